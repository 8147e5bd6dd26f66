package dev.brim.engine.orders;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.LeadTime;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How long a book's latest deliveries have really taken, oldest first. */
public record LeadTimes(List<Sample> samples) {
    public static final LeadTimes NONE = new LeadTimes(List.of());

    private static final int KEPT = 24;

    /** One delivery says nothing of the next. */
    private static final int FEWEST = 2;

    /** A delivery counts as late by no more than its lead time and this, since its receipt may just have been late. */
    private static final double MOST_EXTRA_DAYS = 7;

    /**
     * What came of one order under one lead time.
     *
     * @param item one of those that came, by which the lead time now in force is found
     * @param termMillis the lead time as it was then
     * @param tookMillis the mean over the units
     */
    public record Sample(String orderId, String item, long termMillis, long units, long tookMillis) {}

    /** By how many days deliveries come after the lead time now in force: the mean, and the standard deviation. */
    public record Delay(double meanDays, double deviationDays) {
        public static final Delay NONE = new Delay(0, 0);
    }

    /** With some units of a line, which have come. */
    public LeadTimes after(Line line, long units, long atMillis, ItemTerms terms) {
        long termMillis = terms.leadTime.count() == 0 ? 0 : spanOf(terms, line.placedMillis());
        long tookMillis = atMillis - line.placedMillis();
        List<Sample> next = new ArrayList<>(samples);
        for (int at = 0; at < next.size(); at++) {
            Sample old = next.get(at);
            if (old.orderId.equals(line.orderId()) && old.termMillis == termMillis) {
                double share = (double) units / (old.units + units);
                long meanMillis = old.tookMillis + Math.round(share * (tookMillis - old.tookMillis));
                next.set(at, new Sample(old.orderId, old.item, termMillis, old.units + units, meanMillis));
                return new LeadTimes(next);
            }
        }
        next.add(new Sample(line.orderId(), line.item(), termMillis, units, tookMillis));
        return new LeadTimes(List.copyOf(next.subList(Math.max(0, next.size() - KEPT), next.size())));
    }

    /** Zero with no samples. */
    public long meanMillis() {
        return Math.round(
                samples.stream().mapToLong(Sample::tookMillis).average().orElse(0));
    }

    public long deviationMillis() {
        return Math.round(
                deviation(samples.stream().mapToDouble(Sample::tookMillis).toArray()));
    }

    /** A buyer who raises the term to the real lead time must not get the difference twice. */
    public Delay delay(BookTerms terms, long nowMillis) {
        if (samples.size() < FEWEST) {
            return Delay.NONE;
        }
        double[] days = samples.stream()
                .mapToDouble(sample -> {
                    ItemTerms own = terms.of(sample.item);
                    // Working days take as long as they took then, since the span depends on the weekday.
                    double termDays = (double)
                                    (own.leadTime.unit() == LeadTime.Unit.WORKING_DAYS
                                            ? sample.termMillis
                                            : spanOf(own, nowMillis))
                            / Times.DAY_MILLIS;
                    return Math.min(
                            (double) sample.tookMillis / Times.DAY_MILLIS - termDays, termDays + MOST_EXTRA_DAYS);
                })
                .toArray();
        return new Delay(Arrays.stream(days).average().orElse(0), deviation(days));
    }

    private static long spanOf(ItemTerms terms, long fromMillis) {
        return terms.deliveryMillis(fromMillis) - fromMillis;
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / Math.max(1, values.length - 1));
    }
}
