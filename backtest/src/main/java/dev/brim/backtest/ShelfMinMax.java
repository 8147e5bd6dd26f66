package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.supplier.Tariff;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * An ERP's rule for a shelf: every so many days, an item with less than some days of its mean sales is raised to more.
 *
 * @param low as a multiple of the lead time and the days between reviews
 * @param heedsExpiry whether stock that expires before the delivery is left out
 */
record ShelfMinMax(int reviewDays, double low, int moreDays, int meanDays, boolean heedsExpiry) {
    private static final int[] REVIEW_DAYS = {1, 2, 3, 4, 7, 14, 21, 28};
    private static final double[] LOWS = {0.4, 0.55, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4};
    private static final int[] MORE_DAYS = {0, 1, 2, 4, 7, 14, 28};
    private static final int[] MEAN_DAYS = {7, 14, 28, 56, 182, MinMaxShelf.MOST_DAYS};
    private static final int MOST_ROUNDS = 4;

    /** The cheapest with hindsight. One setting at a time is changed, until none helps. */
    static ShelfMinMax best(List<ShelfDemand> books, IntConsumer tried) {
        Map<ShelfMinMax, Double> costs = new ConcurrentHashMap<>();
        List<Function<ShelfMinMax, Stream<ShelfMinMax>>> moves = List.of(
                own -> Arrays.stream(LOWS)
                        .mapToObj(low ->
                                new ShelfMinMax(own.reviewDays, low, own.moreDays, own.meanDays, own.heedsExpiry)),
                own -> Arrays.stream(REVIEW_DAYS)
                        .mapToObj(days -> new ShelfMinMax(days, own.low, own.moreDays, own.meanDays, own.heedsExpiry)),
                own -> Arrays.stream(MEAN_DAYS)
                        .mapToObj(
                                days -> new ShelfMinMax(own.reviewDays, own.low, own.moreDays, days, own.heedsExpiry)),
                own -> Arrays.stream(MORE_DAYS)
                        .mapToObj(
                                days -> new ShelfMinMax(own.reviewDays, own.low, days, own.meanDays, own.heedsExpiry)),
                own -> Stream.of(
                        new ShelfMinMax(own.reviewDays, own.low, own.moreDays, own.meanDays, !own.heedsExpiry)));
        ShelfMinMax best = new ShelfMinMax(1, 1.2, 0, 28, false);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (Function<ShelfMinMax, Stream<ShelfMinMax>> move : moves) {
                List<ShelfMinMax> rules =
                        Stream.concat(Stream.of(best), move.apply(best)).toList();
                // One shop is one book, so the settings run side by side too.
                rules.stream().distinct().filter(rule -> !costs.containsKey(rule)).toList().parallelStream()
                        .forEach(rule -> {
                            costs.put(
                                    rule,
                                    books.parallelStream()
                                            .map(rule::run)
                                            .reduce(ShelfTally.ZERO, ShelfTally::plus)
                                            .total());
                            tried.accept(costs.size());
                        });
                best = rules.stream()
                        .min(Comparator.comparingDouble(rule -> requireNonNull(costs.get(rule))))
                        .orElseThrow();
            }
        }
        return best;
    }

    String describe() {
        return "every " + reviewDays + "d, min " + low + " x (lead + review), max " + moreDays + "d more, mean of "
                + meanDays + "d";
    }

    /** It keeps the supplier's terms. Under a hard minimum it waits until the order is large enough. */
    ShelfTally run(ShelfDemand book) {
        Days days = Days.of(book.terms);
        List<MinMaxShelf> shelves = book.items.values().stream()
                .map(item -> new MinMaxShelf(item, book.period, days))
                .toList();
        ShelfTally tally = ShelfTally.ZERO;
        SupplierCalendar calendar = book.terms.calendar;
        for (long now = calendar.atOrAfter(book.period.fromMillis()); now < book.period.untilMillis(); ) {
            long next = calendar.atOrAfter(now + reviewDays * Times.DAY_MILLIS);
            Map<MinMaxShelf, ErpOrders.Line> lines = new LinkedHashMap<>();
            double valueMicros = 0;
            for (MinMaxShelf shelf : shelves) {
                ErpOrders.Line line = lineOf(shelf, wanted(shelf, now, next, book.period), now, next);
                if (line.wanted > 0) {
                    lines.put(shelf, line);
                    valueMicros += shelf.terms.price.estimateMicros((double) line.wanted);
                }
            }
            if (!lines.isEmpty() && book.terms.tariff.paddingMicros(valueMicros) == 0) {
                long nowMillis = now;
                tally = ErpOrders.place(book.terms, lines.values()).stream()
                        .map(ShelfTally::ofOrder)
                        .reduce(tally, ShelfTally::plus);
                lines.forEach((shelf, line) -> shelf.order(line.bought, nowMillis));
            }
            now = next;
        }
        return shelves.stream().map(MinMaxShelf::tally).reduce(tally, ShelfTally::plus);
    }

    /** In whole packs, and within {@code max_stock} unless customers have asked for more. */
    private static ErpOrders.Line lineOf(MinMaxShelf shelf, long wanted, long nowMillis, long nextMillis) {
        Packs packs = shelf.terms.packs;
        if (wanted == 0 || shelf.terms.space.maxUnits() == Tariff.UNLIMITED) {
            return new ErpOrders.Line(shelf.terms, packs.roundUp(wanted), Tariff.UNLIMITED);
        }
        long position = shelf.position(nowMillis, nowMillis, shelf.terms.deliveryMillis(nextMillis));
        long room = shelf.terms.space.roomBeside(position);
        long most = Math.max(packs.roundDown(room), packs.roundUp(Math.max(0, -position)));
        return new ErpOrders.Line(shelf.terms, Math.min(packs.roundUp(wanted), most), room);
    }

    private long wanted(MinMaxShelf shelf, long nowMillis, long nextMillis, ShelfPeriod period) {
        shelf.runTo(nowMillis);
        long deliveryMillis = shelf.terms.deliveryMillis(nowMillis);
        if (deliveryMillis >= period.untilMillis()) {
            return 0;
        }
        long coveredMillis = shelf.terms.deliveryMillis(Math.min(nextMillis, period.untilMillis()));
        double mean = shelf.meanSales(meanDays);
        double least = shelf.terms.space.minUnits() + mean * low * (coveredMillis - nowMillis) / Times.DAY_MILLIS;
        long position = shelf.position(nowMillis, heedsExpiry ? deliveryMillis : nowMillis, coveredMillis);
        return position < least ? Math.max(0, Math.round(least + mean * moreDays) - position) : 0;
    }
}
