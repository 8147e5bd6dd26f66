package dev.brim.engine.forecast;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How each week stood against the year around it, and how far that repeats. The book has a slow swell and single weeks;
 * an item departs from the book's swell. Each of the three counts by how well one year has foretold the next.
 */
final class Seasons {
    static final int YEAR = 52;

    /** The swell is a mean over this many weeks on each side. */
    private static final int NEAR = 2;

    /** A swell is judged by its change over so many weeks, since the rate follows anything slower. */
    private static final int STEP = 4;

    /** How much of a pattern beyond chance is thought to repeat until years can be compared, with the weight of some weeks. */
    private record Guess(double trust, double weeks) {}

    private static final Guess SWELL = new Guess(0.7, 24);
    private static final Guess SPIKES = new Guess(0.4, 12);
    private static final Guess ITEMS = new Guess(0.2, 96);

    /** For one item, what the book's items have shown weighs as much as this many of its own weeks. */
    private static final double WEEKS_OF_OTHER_ITEMS = 72;

    /** Chance is taken to be this much larger than measured, since the lumps are only estimated. */
    private static final double NOISE_MARGIN = 1.2;

    /** One item's lumps in each week, beside what its mean over the year around that week would give. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Weeks(double[] sold, double[] usual) {}

    /** Sums for a regression of this year on the last. */
    static final class Repeats {
        private double products;
        private double squares;
        private int pairs;
        private double all;
        private double noise;

        void add(double[] values, double[] noises, int step) {
            for (int week = step; week < values.length; week++) {
                double now = change(values, week, step);
                double then = week - YEAR >= step ? change(values, week - YEAR, step) : Double.NaN;
                if (!Double.isNaN(now)) {
                    all += now * now;
                    noise += noises[week] + (step > 0 ? noises[week - step] : 0);
                }
                if (!Double.isNaN(now * then)) {
                    products += now * then;
                    squares += (now * now + then * then) / 2;
                    pairs++;
                }
            }
        }

        /** The share of the scatter that is beyond chance. */
        double signal() {
            return all == 0 ? 0 : Math.max(0, 1 - NOISE_MARGIN * noise / all);
        }

        double trust(double guess, double guessWeeks) {
            double seen = squares == 0 ? 0 : pairs * products / squares;
            return Math.max(0, Math.min(signal(), (seen + guessWeeks * guess) / (pairs + guessWeeks)));
        }

        private static double change(double[] values, int week, int step) {
            return values[week] - (step > 0 ? values[week - step] : 0);
        }
    }

    private final int firstDay;
    private final Weeks book;
    private double[] swell = {};
    private double[] spikes = {};
    private double swellTrust;
    private double spikeTrust;
    private final Repeats ofItems = new Repeats();

    /** For a span of whole weeks. */
    Seasons(int firstDay, int untilDay) {
        this.firstDay = firstDay;
        int weeks = (untilDay - firstDay) / Trade.WEEK;
        book = new Weeks(new double[weeks], new double[weeks]);
    }

    boolean hasYear() {
        return book.sold.length >= YEAR - 2 * STEP;
    }

    Weeks weeksOf(Series item, double lumpiness) {
        int weeks = book.sold.length;
        double[] sold = new double[weeks];
        double[] chance = new double[weeks];
        int first = item.firstSale();
        for (int at = first; at < item.length; at++) {
            if (item.isUsual(at)) {
                sold[at / Trade.WEEK] += item.sold[at] / lumpiness;
                chance[at / Trade.WEEK] += item.chance[at];
            }
        }
        double[] soldBefore = sums(sold);
        double[] chanceBefore = sums(chance);
        double[] usual = new double[weeks];
        boolean isOldEnough = weeks - first / Trade.WEEK >= YEAR - 2 * STEP;
        for (int week = 0; week < weeks; week++) {
            int low = Math.max(first / Trade.WEEK, Math.min(week - YEAR / 2, weeks - YEAR));
            int high = Math.min(weeks, low + YEAR);
            usual[week] = isOldEnough && chance[week] > 0
                    ? chance[week] * (soldBefore[high] - soldBefore[low]) / (chanceBefore[high] - chanceBefore[low])
                    : 0;
            sold[week] = usual[week] > 0 ? sold[week] : 0;
        }
        return new Weeks(sold, usual);
    }

    void add(Weeks item) {
        for (int week = 0; week < book.sold.length; week++) {
            book.sold[week] += item.sold[week];
            book.usual[week] += item.usual[week];
        }
    }

    /** Once every item has been added. */
    void weighBook() {
        double[] noises = new double[book.sold.length];
        swell = swellOf(book.sold, book.usual, noises);
        Repeats slow = new Repeats();
        slow.add(swell, noises, STEP);
        swellTrust = slow.trust(SWELL.trust * slow.signal(), SWELL.weeks);
        spikes = new double[swell.length];
        for (int week = 0; week < swell.length; week++) {
            double expected = book.usual[week] * StrictMath.exp(swell[week]);
            spikes[week] =
                    expected > 0 ? Logs.log((book.sold[week] + 1 + expected / 10) / (1 + 1.1 * expected)) : Double.NaN;
            noises[week] = 1 / (1 + expected);
        }
        Repeats single = new Repeats();
        single.add(spikes, noises, 0);
        spikeTrust = single.trust(SPIKES.trust * single.signal(), SPIKES.weeks);
    }

    /** Also counts the item among those whose departures show what to expect of one. */
    Departure departureOf(Weeks item) {
        double[] usual = new double[item.usual.length];
        Arrays.setAll(usual, week -> item.usual[week] == 0 ? 0 : item.usual[week] * StrictMath.exp(swell[week]));
        double[] noises = new double[usual.length];
        double[] own = swellOf(item.sold, usual, noises);
        Repeats repeats = new Repeats();
        repeats.add(own, noises, STEP);
        ofItems.add(own, noises, STEP);
        return new Departure(own, repeats);
    }

    /** How one item has differed from its book. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Departure(double[] swell, Repeats repeats) {}

    /** A factor for each of some weeks, past or to come, from the same week of other years alone. */
    float[] factors(@Nullable Departure item, int fromDay, int weeks) {
        double itemTrust = item == null
                ? 0
                : item.repeats.trust(
                        ofItems.trust(ITEMS.trust * ofItems.signal(), ITEMS.weeks)
                                * Math.min(2, item.repeats.signal() / Math.max(0.01, ofItems.signal())),
                        WEEKS_OF_OTHER_ITEMS);
        float[] factors = new float[weeks];
        for (int at = 0; at < weeks; at++) {
            int week = (fromDay - firstDay) / Trade.WEEK + at;
            double log = inOtherYears(swell, week, swellTrust)
                    + inOtherYears(spikes, week, spikeTrust)
                    + (item == null ? 0 : inOtherYears(item.swell, week, itemTrust));
            factors[at] = (float) Logs.exp(log);
        }
        return factors;
    }

    /** Two years that agree are worth more than one. */
    private static double inOtherYears(double[] values, int week, double trust) {
        double sum = 0;
        int years = 0;
        for (int other = Math.floorMod(week, YEAR); trust > 0 && other < values.length; other += YEAR) {
            if (other != week && !Double.isNaN(values[other])) {
                sum += values[other];
                years++;
            }
        }
        return years == 0 ? 0 : sum * trust / (1 + (years - 1) * trust);
    }

    /** The logarithm of the sales over the usual ones around each week; not a number where nothing is known. */
    private static double[] swellOf(double[] sold, double[] usual, double[] noises) {
        double[] swell = new double[sold.length];
        for (int week = 0; week < sold.length; week++) {
            double some = 0;
            double expected = 0;
            for (int other = Math.max(0, week - NEAR); other <= Math.min(sold.length - 1, week + NEAR); other++) {
                double share = Math.abs(other - week) == NEAR ? 0.5 : 1;
                some += share * sold[other];
                expected += share * usual[other];
            }
            swell[week] = expected > 0 ? Logs.log((some + 1 + expected / 10) / (1 + 1.1 * expected)) : Double.NaN;
            noises[week] = 0.75 * expected / ((1 + expected) * (1 + expected));
        }
        return swell;
    }

    private static double[] sums(double[] values) {
        double[] before = new double[values.length + 1];
        for (int at = 0; at < values.length; at++) {
            before[at + 1] = before[at] + values[at];
        }
        return before;
    }
}
