package dev.brim.engine.supplier;

import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Reads days of the week, such as {@code Mon,Thu}, {@code Sun-Thu} or {@code daily}. */
public final class Weekdays {
    private static final int SHORTEST_NAME = 3;

    private Weekdays() {}

    public static Set<DayOfWeek> parse(String text) {
        if (text.strip().equalsIgnoreCase("daily")) {
            return EnumSet.allOf(DayOfWeek.class);
        }
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range : text.split(",", -1)) {
            String[] ends = range.split("[-\u2013]", 2);
            DayOfWeek last = day(ends[ends.length - 1]);
            for (DayOfWeek day = day(ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek day(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT);
        for (DayOfWeek day : DayOfWeek.values()) {
            if (name.length() >= SHORTEST_NAME && day.name().startsWith(name)) {
                return day;
            }
        }
        throw new IllegalArgumentException(
                "has \"" + text.strip() + "\" where a day belongs; write days as Mon,Thu or Mon-Fri or daily");
    }
}
