package dev.brim.engine.supplier;

import dev.brim.engine.ClockType;
import dev.brim.engine.Times;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** When a supplier takes orders, and on which days it works. Thread-safe. */
public final class SupplierCalendar {
    /** What {@link #atOrBefore} gives when there is no such moment since 1970. */
    public static final long NO_MOMENT = -1;

    /** On the wall clock an order is written a little after it is due, and must still be inside its window. */
    private static final long CLOSING_MARGIN_MILLIS = 5_000;

    /** The margin takes at most one part in this many of a window. */
    private static final int CLOSING_MARGIN_SHARE = 4;

    private static final int DAYS_AT_HAND = 64;
    private static final int CALENDARS_AT_HAND = 256;

    /** A book is opened anew whenever it has been empty, and most books share a few calendars. */
    private static final Map<List<Object>, SupplierCalendar> RECENT = new LinkedHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Day(long number, long[] windows) {}

    /** False if every moment is allowed. */
    public final boolean hasGaps;

    public final ZoneId zone;
    private final OrderHours hours;
    private final Set<DayOfWeek> workingDays;
    private final Holidays holidays;
    private final ClockType clock;

    // Threads may overwrite each other's entries, which are unchangeable and equally right.
    private final @Nullable Day[] days = new Day[DAYS_AT_HAND];

    public SupplierCalendar(
            OrderHours hours, ZoneId zone, Set<DayOfWeek> workingDays, Holidays holidays, ClockType clock) {
        this.clock = clock;
        this.hours = hours;
        this.zone = zone;
        this.workingDays = workingDays;
        this.holidays = holidays;
        hasGaps = !hours.isAnyTime() || !holidays.isEmpty();
    }

    /** The one that was recently made for an equal key, or else a new one. */
    public static SupplierCalendar shared(List<Object> key, Supplier<SupplierCalendar> maker) {
        synchronized (RECENT) {
            if (RECENT.size() > CALENDARS_AT_HAND) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
            return RECENT.computeIfAbsent(key, unused -> maker.get());
        }
    }

    public boolean allows(long millis) {
        return atOrAfter(millis) == millis;
    }

    /** The first allowed moment from one on. After the year 9999 every moment counts as allowed. */
    public long atOrAfter(long millis) {
        if (!hasGaps || millis > Times.MAX_MILLIS) {
            return millis;
        }
        long found = Times.NEVER;
        // A local date is within a day of the date in UTC.
        for (long day = Math.floorDiv(millis, Times.DAY_MILLIS) - 1; found == Times.NEVER; day++) {
            long[] windows = windowsOf(day);
            for (int i = 0; i < windows.length; i += 2) {
                if (windows[i + 1] >= millis) {
                    found = Math.min(found, Math.max(millis, windows[i]));
                }
            }
        }
        return Math.min(found, Times.MAX_MILLIS + 1);
    }

    /** The last allowed moment up to one. */
    public long atOrBefore(long millis) {
        if (!hasGaps || millis > Times.MAX_MILLIS) {
            return millis;
        }
        long found = NO_MOMENT;
        for (long day = Math.floorDiv(millis, Times.DAY_MILLIS) + 1; found == NO_MOMENT && day >= -1; day--) {
            long[] windows = windowsOf(day);
            for (int i = 0; i < windows.length; i += 2) {
                if (windows[i] <= millis) {
                    found = Math.max(found, Math.min(millis, windows[i + 1]));
                }
            }
        }
        return found;
    }

    /** The last moment that an order placed at this one must answer for: the moment itself, or the end of a gap. */
    public long reachOf(long millis) {
        return hasGaps ? atOrAfter(millis + 1) - 1 : millis;
    }

    /** When to order for a need at some moment: by then if an allowed moment is still to come, or else soon after. */
    public long inTimeFor(long millis, long nowMillis) {
        long beforeMillis = atOrBefore(millis);
        return beforeMillis >= nowMillis ? beforeMillis : atOrAfter(Math.max(millis, nowMillis));
    }

    /** When orders are next taken after a pause, or a day later if they are taken at any time. */
    public long nextOrderTime(long millis) {
        if (hours.isAnyTime() || millis > Times.MAX_MILLIS) {
            return atOrAfter(millis + Times.DAY_MILLIS);
        }
        for (long day = Math.floorDiv(millis, Times.DAY_MILLIS) - 1; ; day++) {
            long[] windows = windowsOf(day);
            long found = Times.NEVER;
            for (int i = 0; i < windows.length; i += 2) {
                found = windows[i] > millis ? Math.min(found, windows[i]) : found;
            }
            if (found != Times.NEVER) {
                return Math.min(found, Times.MAX_MILLIS + 1);
            }
        }
    }

    /** A moment itself or, if it is on a holiday, the start of the next day that is none. */
    public long afterHolidays(long millis) {
        long next = millis;
        while (next <= Times.MAX_MILLIS && isHoliday(next)) {
            next = LocalDate.ofInstant(Instant.ofEpochMilli(next), zone)
                    .plusDays(1)
                    .atStartOfDay(zone)
                    .toInstant()
                    .toEpochMilli();
        }
        return next;
    }

    public boolean isHoliday(long millis) {
        return holidays.include(
                LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone).toEpochDay());
    }

    boolean isWorkingDay(LocalDate date) {
        return workingDays.contains(date.getDayOfWeek()) && !holidays.include(date.toEpochDay());
    }

    private long[] windowsOf(long number) {
        int place = Math.floorMod(number, DAYS_AT_HAND);
        Day day = days[place];
        if (day == null || day.number != number) {
            day = new Day(number, clock == ClockType.WALL ? closingEarly(number) : stated(number));
            days[place] = day;
        }
        return day.windows;
    }

    private long[] stated(long day) {
        return holidays.include(day) ? new long[0] : hours.on(LocalDate.ofEpochDay(day), zone);
    }

    /** A window that another continues keeps its end. */
    private long[] closingEarly(long day) {
        long[] windows = stated(day);
        long[] near = windows.length == 0
                ? windows
                : LongStream.concat(Arrays.stream(windows), Arrays.stream(stated(day + 1)))
                        .toArray();
        for (int i = 0; i < windows.length; i += 2) {
            boolean goesOn = false;
            for (int k = 0; k < near.length; k += 2) {
                goesOn |= near[k] <= windows[i + 1] + 1 && near[k + 1] > windows[i + 1];
            }
            windows[i + 1] -=
                    goesOn ? 0 : Math.min(CLOSING_MARGIN_MILLIS, (windows[i + 1] - windows[i]) / CLOSING_MARGIN_SHARE);
        }
        return windows;
    }
}
