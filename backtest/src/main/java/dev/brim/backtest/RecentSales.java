package dev.brim.backtest;

import dev.brim.engine.Times;
import java.util.Arrays;

/** Each item's mean sales over the days before any moment of a book's history, as they were known then. */
final class RecentSales {
    private final long startMillis;
    // For each item, at each of its requests and revisions: the arrival, and the units requested before it.
    private final long[][] arrivals;
    private final long[][] unitsBefore;

    RecentSales(BookDemand book) {
        startMillis = book.changes.get(0).version().arrivalMillis();
        int[] counts = new int[book.items.size()];
        book.changes.forEach(change -> counts[change.item()]++);
        arrivals = Arrays.stream(counts).mapToObj(long[]::new).toArray(long[][]::new);
        unitsBefore =
                Arrays.stream(counts).mapToObj(count -> new long[count + 1]).toArray(long[][]::new);
        Arrays.fill(counts, 0);
        long[] quantities = new long[book.requestCount()];
        for (BookDemand.Change change : book.changes) {
            int at = counts[change.item()]++;
            arrivals[change.item()][at] = change.version().arrivalMillis();
            unitsBefore[change.item()][at + 1] =
                    unitsBefore[change.item()][at] + change.version().quantity() - quantities[change.request()];
            quantities[change.request()] = change.version().quantity();
        }
    }

    /** A book that is younger than so many days goes by those that it has. */
    double perDay(int item, long nowMillis, int days) {
        long units = unitsBy(item, nowMillis) - unitsBy(item, nowMillis - days * Times.DAY_MILLIS);
        return (double) Math.max(0, units) / Math.min(days, (nowMillis - startMillis) / Times.DAY_MILLIS + 1);
    }

    private long unitsBy(int item, long millis) {
        int low = 0;
        int high = arrivals[item].length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (arrivals[item][middle] <= millis) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return unitsBefore[item][low];
    }
}
