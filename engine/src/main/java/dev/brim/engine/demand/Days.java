package dev.brim.engine.demand;

import dev.brim.engine.Times;
import dev.brim.engine.terms.BookTerms;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A book's own days, as numbers from 1 January 1970. */
public record Days(ZoneId zone) {
    public static Days of(BookTerms terms) {
        return new Days(terms.calendar.zone.normalized());
    }

    public int dayOf(long millis) {
        return (int) Math.max(0, Math.floorDiv(local(millis), Times.DAY_MILLIS));
    }

    /** The same for a moment from a file, where midnight in UTC is a date alone. */
    public int dateOf(long millis) {
        return millis % Times.DAY_MILLIS == 0 ? (int) (millis / Times.DAY_MILLIS) : dayOf(millis);
    }

    public long timeOfDay(long millis) {
        return Math.floorMod(local(millis), Times.DAY_MILLIS);
    }

    public long startOf(int day) {
        return LocalDate.ofEpochDay(day).atStartOfDay(zone).toInstant().toEpochMilli();
    }

    private long local(long millis) {
        if (zone instanceof ZoneOffset offset) {
            return Math.min(millis, Times.MAX_MILLIS) + 1_000L * offset.getTotalSeconds();
        }
        long bounded = Math.min(millis, Times.MAX_MILLIS);
        return bounded
                + 1_000L
                        * zone.getRules()
                                .getOffset(Instant.ofEpochMilli(bounded))
                                .getTotalSeconds();
    }
}
