package dev.brim.engine.supplier;

import dev.brim.engine.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * From an order to its delivery: a plain span, days on the supplier's own clock, or its working days.
 *
 * @param count milliseconds for a span, and otherwise days
 */
public record LeadTime(Unit unit, long count) {
    /** What the count counts. */
    public enum Unit {
        MILLISECONDS,
        LOCAL_DAYS,
        WORKING_DAYS
    }

    /** They are counted one by one for each request. */
    private static final int MAX_WORKING_DAYS = 1_000;

    private static final Pattern WORKING = Pattern.compile("(?i)\\s*(\\S*?)\\s*(wd|working days?)\\s*");
    private static final Pattern DAYS = Pattern.compile("(?i)(\\s*[\\d.]+\\s*(days?|weeks?|d|w))+\\s*");

    /** Whole days and weeks are those of the calendar's zone. */
    public static LeadTime parse(String text) {
        Matcher working = WORKING.matcher(text);
        if (working.matches()) {
            if (!working.group(1).matches("\\d{1,4}") || Integer.parseInt(working.group(1)) > MAX_WORKING_DAYS) {
                throw new IllegalArgumentException(
                        "must be a whole number of working days, at most " + MAX_WORKING_DAYS);
            }
            return new LeadTime(Unit.WORKING_DAYS, Integer.parseInt(working.group(1)));
        }
        long millis = Times.parseSpanMillis(text);
        return millis > 0
                        && millis % Times.DAY_MILLIS == 0
                        && DAYS.matcher(text).matches()
                ? new LeadTime(Unit.LOCAL_DAYS, millis / Times.DAY_MILLIS)
                : new LeadTime(Unit.MILLISECONDS, millis);
    }

    /** With every day of 24 hours, for a book that has no zone of its own. */
    public LeadTime withPlainDays() {
        return unit == Unit.LOCAL_DAYS ? new LeadTime(Unit.MILLISECONDS, count * Times.DAY_MILLIS) : this;
    }

    /** In whole days, whatever the calendar. */
    public int roughDays() {
        return (int) (unit == Unit.MILLISECONDS ? count / Times.DAY_MILLIS : count);
    }

    /** When to order for a delivery by a deadline. */
    public long before(long deadlineMillis, SupplierCalendar calendar) {
        return shift(deadlineMillis, -1, calendar);
    }

    /** When an order is delivered. */
    public long after(long orderMillis, SupplierCalendar calendar) {
        return shift(orderMillis, 1, calendar);
    }

    private long shift(long millis, int direction, SupplierCalendar calendar) {
        if (unit == Unit.MILLISECONDS) {
            return millis + direction * count;
        }
        ZonedDateTime time = Instant.ofEpochMilli(millis).atZone(calendar.zone);
        LocalDate date = time.toLocalDate();
        if (unit == Unit.LOCAL_DAYS) {
            date = date.plusDays(direction * count);
        } else {
            // Nothing is delivered, and no order is read, on a day off: the count begins at the nearest working day.
            for (long left = calendar.isWorkingDay(date) ? count : count + 1; left > 0; ) {
                date = date.plusDays(direction);
                left -= calendar.isWorkingDay(date) ? 1 : 0;
            }
        }
        return ZonedDateTime.of(date, time.toLocalTime(), calendar.zone)
                .toInstant()
                .toEpochMilli();
    }
}
