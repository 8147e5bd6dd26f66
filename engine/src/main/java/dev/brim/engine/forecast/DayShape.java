package dev.brim.engine.forecast;

import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Hours;
import java.util.List;

/** How a book's sales spread over the hours of a day. With none to go by, they spread evenly. */
final class DayShape {
    final Days days;

    /** The share of a day's sales before each slot. */
    private final double[] before = new double[Hours.SLOTS + 1];

    DayShape(List<? extends Forecaster.Item> items, Days days) {
        this.days = days;
        double[] counts = new double[Hours.SLOTS];
        for (Forecaster.Item item : items) {
            Hours hours = item.memory().hours();
            for (int slot = 0; slot < Hours.SLOTS; slot++) {
                counts[slot] += hours.count(slot);
            }
        }
        double sum = Sums.of(counts);
        for (int slot = 0; slot < Hours.SLOTS; slot++) {
            double guess = sum > 0 || slot % 2 == 0 ? 0 : 2.0 / Hours.SLOTS;
            before[slot + 1] = before[slot] + (sum > 0 ? counts[slot] / sum : guess);
        }
    }

    /** The share of its day's sales that has come by a moment. */
    double seenBy(long millis) {
        return Math.min(1, before[Hours.slotOf(days.timeOfDay(millis)) + 1]);
    }

    /** The share that a delivery at some moment is too late for. */
    double missedBy(long millis) {
        return Math.min(1, before[Hours.slotOf(days.timeOfDay(millis))]);
    }
}
