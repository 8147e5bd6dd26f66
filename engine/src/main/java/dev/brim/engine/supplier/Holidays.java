package dev.brim.engine.supplier;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The dates on which a supplier neither works nor takes orders. */
public final class Holidays {
    private static final int LONGEST_DAYS = 366;
    private static final int LAST_YEAR = 9998;
    private static final Holidays NONE = new Holidays(new TreeMap<>());

    /** From the first day of each unbroken run to its last, counted from 1970. */
    private final NavigableMap<Long, Long> runs;

    private Holidays(NavigableMap<Long, Long> runs) {
        this.runs = runs;
    }

    /** Reads dates and ranges such as {@code 2026-12-21..2027-01-01}, with commas, semicolons or spaces between them. */
    public static Holidays parse(String text) {
        if (text.strip().equalsIgnoreCase("none")) {
            return NONE;
        }
        NavigableMap<Long, Long> given = new TreeMap<>();
        for (String range : text.strip().replaceAll("\\s*\\.\\.\\s*", "..").split("[,;\\s]+", -1)) {
            String[] ends = range.split("\\.\\.", 2);
            long first = day(ends[0]);
            long last = day(ends[ends.length - 1]);
            if (last < first) {
                throw new IllegalArgumentException("has the range " + range + ", which ends before it begins");
            }
            given.merge(first, last, Math::max);
        }
        NavigableMap<Long, Long> runs = new TreeMap<>();
        given.forEach((first, last) -> {
            long start = runs.isEmpty() || runs.lastEntry().getValue() + 1 < first ? first : runs.lastKey();
            if (runs.merge(start, last, Math::max) - start >= LONGEST_DAYS) {
                throw new IllegalArgumentException(
                        "allows no order for more than a year from " + LocalDate.ofEpochDay(start));
            }
        });
        return new Holidays(runs);
    }

    boolean isEmpty() {
        return runs.isEmpty();
    }

    boolean include(long epochDay) {
        Map.Entry<Long, Long> run = runs.floorEntry(epochDay);
        return run != null && epochDay <= run.getValue();
    }

    private static long day(String text) {
        LocalDate date;
        try {
            date = LocalDate.parse(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "has \"" + text
                            + "\" where a date such as 2026-12-24, or a range such as 2026-12-21..2027-01-01, belongs",
                    e);
        }
        if (date.getYear() > LAST_YEAR) {
            throw new IllegalArgumentException(
                    "reaches beyond the year " + LAST_YEAR + ", and would allow no order after it");
        }
        return date.toEpochDay();
    }
}
