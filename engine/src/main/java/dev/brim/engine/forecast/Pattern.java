package dev.brim.engine.forecast;

import dev.brim.engine.demand.Events;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a {@link Fit} has found of one item. */
final class Pattern {
    static final double[] NO_WEEKDAYS = {1, 1, 1, 1, 1, 1, 1};

    final List<Events.Spell> spells;
    final Lifts lifts;
    Map<String, Lifts.Tally> tallies = Map.of();

    /** Its departure from the book's weekdays. */
    double[] weekdays = NO_WEEKDAYS;

    /** For each week from {@link #seasonDay}; none without a year's sales. */
    float[] seasons = {};

    int seasonDay;

    /** As they stood when the latest weeks began. */
    Means means = new Means();

    double[] paces = {};
    double doubt;

    /** Over its whole past, with the number of days with a sale. */
    double lumpiness = 1;

    int sellingDays;

    /** The most that a day of ordinary trade has counted for. */
    double limit;

    Pattern(List<Events.Spell> spells, Lifts lifts) {
        this.spells = spells;
        this.lifts = lifts;
    }

    double seasonOn(int day) {
        int week = Math.max(0, (day - seasonDay) / Trade.WEEK);
        return seasons.length == 0
                ? 1
                : seasons[
                        week < seasons.length
                                ? week
                                : seasons.length - 1 - Math.floorMod(seasons.length - 1 - week, Seasons.YEAR)];
    }

    /**
     * The factor of the events on each day of a span. Events of different names multiply; of one name, the first counts.
     *
     * @param isBrief gets true for each day with a brief event
     * @param learns whether to use the lifts of events that state no factor
     */
    double[] eventsOn(int firstDay, boolean[] isBrief, boolean learns) {
        double[] factors = new double[isBrief.length];
        Arrays.fill(factors, 1);
        Map<String, BitSet> done = new HashMap<>();
        for (Events.Spell spell : spells) {
            int from = Math.max(0, spell.firstDay() - firstDay);
            int until = (int) Math.min(factors.length, spell.lastDay() + 1L - firstDay);
            if (from < until) {
                Double stated = spell.factor();
                double factor = stated != null && (learns || stated == 0 || !spell.isBrief())
                        ? stated
                        : learns && spell.isBrief() ? lifts.of(spell.name(), tallies) : 1;
                BitSet days = done.computeIfAbsent(spell.name(), name -> new BitSet());
                for (int at = from; at < until; at++) {
                    factors[at] *= days.get(at) ? 1 : factor;
                    isBrief[at] |= spell.isBrief();
                }
                days.set(from, until);
            }
        }
        return factors;
    }

    /** Gives a series its events and seasons. */
    void applyTo(Series series) {
        applyEventsTo(series, true);
        for (int at = 0; seasons.length > 0 && at < series.length; at++) {
            series.chance[at] *= seasonOn(series.firstDay + at);
        }
    }

    void applyEventsTo(Series series, boolean learns) {
        if (!spells.isEmpty()) {
            double[] factors = eventsOn(series.firstDay, series.isEvent, learns);
            Arrays.setAll(series.chance, at -> series.chance[at] * factors[at]);
        }
    }
}
