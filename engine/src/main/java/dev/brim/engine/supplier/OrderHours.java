package dev.brim.engine.supplier;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The local times of the week at which a supplier takes orders. */
public final class OrderHours {
    /** Both ends count. A null end is the end of the day. */
    private record Window(
            Set<DayOfWeek> days, LocalTime from, @Nullable LocalTime to) {}

    private static final OrderHours ANY =
            new OrderHours(List.of(new Window(Weekdays.parse("daily"), LocalTime.MIDNIGHT, null)));
    private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d))?");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    private final List<Window> windows;

    private OrderHours(List<Window> windows) {
        this.windows = windows;
    }

    /** Reads {@code Mon,Thu 11:00}, {@code Mon-Fri 08:00-17:00} or {@code daily 06:00}, or several with semicolons. */
    public static OrderHours parse(String text) {
        return text.strip().matches("(?i)any( time)?")
                ? ANY
                : new OrderHours(Arrays.stream(text.strip().split(";", -1))
                        .map(OrderHours::window)
                        .toList());
    }

    boolean isAnyTime() {
        return this == ANY;
    }

    /**
     * The first and the last millisecond of each of a day's windows, in pairs. A local time that a clock change skips
     * comes as much later as the clock jumps, and one that it repeats comes the first time.
     */
    long[] on(LocalDate day, ZoneId zone) {
        LongStream.Builder ends = LongStream.builder();
        for (Window window : windows) {
            if (window.days.contains(day.getDayOfWeek())) {
                long fromMillis = millis(day, window.from, zone);
                long toMillis = window.to == null
                        ? millis(day.plusDays(1), LocalTime.MIDNIGHT, zone) - 1
                        : millis(day, window.to, zone);
                ends.add(fromMillis).add(Math.max(fromMillis, toMillis));
            }
        }
        return ends.build().toArray();
    }

    private static long millis(LocalDate day, LocalTime time, ZoneId zone) {
        return ZonedDateTime.of(day, time, zone).toInstant().toEpochMilli();
    }

    private static Window window(String text) {
        Matcher digit = DIGIT.matcher(text);
        if (!digit.find()) {
            return new Window(Weekdays.parse(text), LocalTime.MIDNIGHT, null);
        }
        if (text.substring(0, digit.start()).isBlank()) {
            throw new IllegalArgumentException(
                    "must name the days before the time, as in \"daily 06:00\" or \"Mon,Thu 11:00\"");
        }
        Set<DayOfWeek> days = Weekdays.parse(text.substring(0, digit.start()));
        String[] ends = text.substring(digit.start()).split("[-\u2013]", 2);
        LocalTime from = time(ends[0]);
        LocalTime to = ends.length == 1 ? from : ends[1].strip().equals("24:00") ? null : time(ends[1]);
        if (to != null && to.isBefore(from)) {
            throw new IllegalArgumentException(
                    "ends before it begins; write a night as \"Mon 22:00-24:00; Tue 00:00-02:00\"");
        }
        return new Window(days, from, to);
    }

    private static LocalTime time(String text) {
        Matcher time = TIME.matcher(text.strip());
        if (!time.matches()) {
            throw new IllegalArgumentException("has \"" + text.strip()
                    + "\" where a time such as 11:00 belongs; put ; between several order times");
        }
        return LocalTime.of(
                Integer.parseInt(time.group(1)),
                Integer.parseInt(time.group(2)),
                time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
    }
}
