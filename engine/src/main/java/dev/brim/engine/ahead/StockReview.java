package dev.brim.engine.ahead;

import dev.brim.engine.BookState.Outlook;
import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.SoldItem;
import dev.brim.engine.demand.Days;
import dev.brim.engine.forecast.Forecaster;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.supplier.LeadTime;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One look at the items that a book orders ahead. Each has a steady cost a day, and joins an order if it would cost
 * more than that until the next. The book orders when waiting would cost those items more than its orders cost a day.
 */
final class StockReview {
    /** The time between orders is chosen anew once in so many days, and daily while a book is younger. */
    private static final int RENEWAL_DAYS = 7;
    /** A book with one selling day waits for a second, if that costs less than this share of its order. */
    private static final double WATCHING_SHARE = 0.5;

    /** An order is padded at will if at least this share of as much padding has sold since the last order. */
    private static final double SOLD_SHARE = 0.5;

    private final OpenBook book;
    private final long nowMillis;
    private final List<ItemOutlook> items = new ArrayList<>();
    private final Forecaster.Forecasts forecasts;
    private final Cycles cycles;
    private final ReviewTimes times;
    private int cycleDays;
    private final Span cycle;
    private final List<Wish> wishes;

    /** An item that {@code hasJoined} an order already is filled up, whether or not it would have joined. */
    StockReview(OpenBook book, long nowMillis, Predicate<ItemCup> hasJoined) {
        this.book = book;
        this.nowMillis = nowMillis;
        forecasts = book.forecasts(nowMillis);
        int today = forecasts.today();
        List<SoldItem> all = book.soldItems();
        int[] places = IntStream.range(0, all.size())
                .filter(at -> all.get(at).isForecast()
                        && all.get(at).isOrderable
                        && (!all.get(at).memory().isOverBy(today) || book.cup(all.get(at).name) != null))
                .toArray();
        List<SoldItem> sold = Arrays.stream(places).mapToObj(all::get).toList();
        times = new ReviewTimes(sold, book.terms().calendar, nowMillis);
        cycles = new Cycles(book.terms(), nowMillis, times.wait.lagDays());
        int lastDays = book.pace().outlook().cycleDays();
        cycleDays = lastDays == 0 ? Cycles.FIRST_DAYS : lastDays;
        Map<LeadTime, Double> leadDays = new HashMap<>();
        LeadTimes.Delay delay = book.delay(nowMillis);
        for (int i = 0; i < sold.size(); i++) {
            SoldItem item = sold.get(i);
            items.add(new ItemOutlook(
                    item,
                    book.cup(item.name),
                    forecasts.items().get(places[i]),
                    leadDays.computeIfAbsent(
                            item.terms.leadTime, unused -> Math.max(0, leadDays(item.terms) + delay.meanDays())),
                    delay,
                    cycleDays,
                    nowMillis));
        }
        if (lastDays == 0
                || forecasts.sellingDays() <= RENEWAL_DAYS
                || today % RENEWAL_DAYS == 0
                || times.wait.days() > 1) {
            cycleDays = cycles.best(items, cycleDays);
        }
        cycle = cycles.answered(cycleDays);
        // Breaks make for long cycles. Holding a full shelf then costs more a day than the mean, which is no reason to
        // order.
        boolean hasBreaks = items.stream().anyMatch(item -> item.terms.price.hasBreaks());
        wishes = items.stream()
                .map(item -> item.stocking.wish(cycle, times.wait, item.cup != null && hasJoined.test(item.cup)))
                .filter(Objects::nonNull)
                .filter(Wish::fitsShelf)
                .map(wish -> hasBreaks && wish.item().hasAmpleStock(times.wait) ? wish.notUrgent() : wish)
                .toList();
    }

    boolean favoursOrdering() {

        double gainPerDay = 0;
        double valueMicros = 0;
        double lineCosts = 0;
        for (Wish wish : wishes) {
            gainPerDay += wish.gainPerDay();
            valueMicros += valueMicros(wish.item().terms, wish.units());
            lineCosts += wish.item().lineCost;
        }
        if (!canSellPadding(missingMicros(valueMicros))) {
            return false;
        }
        double orderCost = book.terms().tariff.orderCost(valueMicros);
        if (forecasts.isFirstDay() && times.quietDays() == 0) {
            double waiting = wishes.stream()
                    .mapToDouble(wish -> wish.item().stocking.costOfWatching(times.wait))
                    .sum();
            return waiting > 0 && waiting >= WATCHING_SHARE * (orderCost + lineCosts);
        }
        // With no demand to come, customers who wait have no later order to wait for.
        boolean isLast = items.stream().allMatch(item -> item.perDay(cycle) == 0)
                && wishes.stream().anyMatch(wish -> !wish.item().terms.losesSales || wish.units() > wish.spareUnits());
        return !wishes.isEmpty()
                && (isLast
                        || gainPerDay
                                >= orderCost / cycles.whole(cycleDays).days() + paddingPerDay(gainPerDay, valueMicros));
    }

    /** Gives the items their lines. An order that the review does not favour may wait before it is padded. */
    void fill(Draft order) {
        Map<ItemOutlook, DraftLine> lines = new HashMap<>();
        Function<ItemOutlook, DraftLine> join =
                item -> order.join(item.cup == null ? book.emptyCup(item.sold.name) : item.cup);
        wishes.forEach(wish -> fill(lines.computeIfAbsent(wish.item(), join), wish));
        double missingMicros = missingMicros(order.lines().stream()
                .mapToDouble(line -> valueMicros(line.terms(), line.wanted()))
                .sum());
        if (missingMicros > 0 && order.hasUnits()) {
            Padding padding = new Padding(
                    items, item -> lines.containsKey(item) ? lines.get(item).wanted() : 0, missingMicros);
            padding.units.forEach(
                    (item, units) -> lines.computeIfAbsent(item, join).pad(units));
            if (!favoursOrdering()) {
                order.mayWait(canSellPadding(missingMicros) ? padding.worthWaiting() : padding.holding(), (long)
                        missingMicros);
            }
        }
    }

    /** When to look again, once the book has dealt with the order. */
    Outlook next() {
        return times.next(items, cycleDays, book.events(), Days.of(book.terms()));
    }

    /**
     * Padding is only stock bought early if the forecast will use it. If no item has shown a rate, or orders follow each
     * other much faster than it sells, it piles up. Such an order waits for company, as it would with no forecast.
     */
    private boolean canSellPadding(double missingMicros) {
        if (missingMicros == 0) {
            return true;
        }
        double microsPerDay = 0;
        long stockedMillis = 0;
        for (ItemOutlook item : items) {
            microsPerDay += item.forecast.isProven() ? item.terms.price.estimateMicros(item.perDay(cycle)) : 0;
            stockedMillis = Math.max(stockedMillis, item.sold.lastStockedMillis());
        }
        return microsPerDay * (nowMillis - stockedMillis) / Times.DAY_MILLIS >= SOLD_SHARE * missingMicros;
    }

    private double paddingPerDay(double gainPerDay, double valueMicros) {
        if (gainPerDay <= 0 || missingMicros(valueMicros) == 0) {
            return 0;
        }
        Map<ItemOutlook, Long> bought = wishes.stream().collect(Collectors.toMap(Wish::item, Wish::units));
        return new Padding(items, item -> bought.getOrDefault(item, 0L), missingMicros(valueMicros)).holdingPerDay();
    }

    /** What an order of some value lacks for a hard minimum. */
    private double missingMicros(double valueMicros) {
        return book.terms().tariff.paddingMicros(valueMicros);
    }

    private static double valueMicros(ItemTerms terms, long units) {
        return terms.price.estimateMicros((double) terms.packs.roundUp(units));
    }

    private void fill(DraftLine line, Wish wish) {
        ItemOutlook item = wish.item();
        line.takeOverdue(Reason.LOOKAHEAD);
        line.takeUpTo(wish.dueUnits() - item.sold.stockUnits(), Reason.LOOKAHEAD);
        long spare = Math.max(0, Math.min(wish.spareUnits() + item.displayUnits, wish.units() - line.taken()));
        // To the nearest pack. Rounding up is left to the terms, which call it surplus.
        Packs packs = item.terms.packs;
        long over = (line.taken() + spare) % packs.size();
        boolean roundsDown = 2 * over < packs.size()
                && over <= Math.min(spare, wish.spareUnits())
                && line.taken() + spare - over >= packs.least();
        line.expect(roundsDown ? spare - over : spare, item.expected(wish.lastsDays()));
        new Bulk(item, cycle).raise(line, wish.lastsDays());
    }

    /** Working days make it vary. What counts is how late the goods would be if the order waited. */
    private double leadDays(ItemTerms terms) {
        return (double) Math.max(
                        terms.deliveryMillis(nowMillis) - nowMillis,
                        terms.deliveryMillis(times.tickMillis) - times.tickMillis)
                / Times.DAY_MILLIS;
    }
}
