package dev.brim.backtest;

import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.stock.Serving;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * What some orders cost and how punctual they were. Sums are in floating point, which is ample for a comparison.
 *
 * <p>Most figures count from when a request is due, which is never before it arrives. The full ones count from its
 * deadline and the delivery, so they include what short notice costs.
 */
public final class Tally {
    /** The time and the full cost of an order, or of stock that was used or left. */
    record Placed(long millis, double cost, boolean isOrder) {}

    final List<Placed> placed = new ArrayList<>();
    private int orders;
    private long unitsLeftInStock;
    private double joint;
    private double item;
    private double premium;
    private double goods;
    private double holding;
    private double backlog;
    private double shortNotice;
    /** The part of the holding for which stock was still on its way. */
    private double inTransit;

    private final OnTime ordered = new OnTime();
    private final OnTime delivered = new OnTime();
    private long unitsLeftOpen;
    private long worstLateMillis;
    private long worstDeliveryMillis;
    private double hardLatenessAsHolding;
    private boolean boughtAhead;

    Tally() {}

    static Tally of(Plan plan, List<Request> requests, BookDemand book) {
        Tally tally = new Tally();
        tally.add(plan, requests, book, serving -> tally.serve(book, serving));
        return tally;
    }

    /** The same for goods that need not have come as they were ordered. */
    static Tally of(Plan plan, List<Request> requests, BookDemand book, RealDeliveries deliveries) {
        Tally tally = new Tally();
        List<Serving> planned = new ArrayList<>();
        tally.add(plan, requests, book, planned::add);
        deliveries.of(book, planned).forEach(serving -> tally.serve(book, serving));
        return tally;
    }

    private void add(Plan plan, List<Request> requests, BookDemand book, Consumer<Serving> visitor) {
        for (Order order : plan.orders()) {
            order(order.placedAtMillis(), Spend.of(order, book::termsOf));
        }
        Serving.forEach(plan, requests, book.incoming, (id, item) -> book.termsOf(item), visitor)
                .forEach((key, shelf) -> leftInStock(book, book.termsOf(key.getValue()), shelf));
        unitsLeftOpen = plan.openUnits();
        boughtAhead = plan.movements().stream().anyMatch(moved -> moved.kind() == StockMovement.Kind.FORECAST);
    }

    private void serve(BookDemand book, Serving serving) {
        serve(book, book.termsOf(serving.request().item()), serving);
    }

    static Tally sum(Collection<Tally> parts) {
        Tally sum = new Tally();
        for (Tally part : parts) {
            sum.placed.addAll(part.placed);
            sum.orders += part.orders;
            sum.unitsLeftInStock += part.unitsLeftInStock;
            sum.joint += part.joint;
            sum.item += part.item;
            sum.premium += part.premium;
            sum.goods += part.goods;
            sum.holding += part.holding;
            sum.backlog += part.backlog;
            sum.shortNotice += part.shortNotice;
            sum.inTransit += part.inTransit;
            sum.ordered.add(part.ordered);
            sum.delivered.add(part.delivered);
            sum.unitsLeftOpen += part.unitsLeftOpen;
            sum.worstLateMillis = Math.max(sum.worstLateMillis, part.worstLateMillis);
            sum.worstDeliveryMillis = Math.max(sum.worstDeliveryMillis, part.worstDeliveryMillis);
            sum.hardLatenessAsHolding += part.hardLatenessAsHolding;
            sum.boughtAhead |= part.boughtAhead;
        }
        return sum;
    }

    void order(long millis, Spend spend) {
        placed.add(new Placed(millis, spend.joint() + spend.item() + spend.premium(), true));
        orders++;
        joint += spend.joint();
        item += spend.item();
        premium += spend.premium();
        goods += spend.goods();
    }

    void serve(BookDemand book, ItemTerms terms, Serving serving) {
        long dueMillis = serving.dueMillis();
        long count = serving.units();
        long sinceMillis = serving.sinceMillis();
        long readyMillis = serving.origin().readyMillis(sinceMillis, terms);
        long orderByMillis = serving.origin().isOrder()
                ? Math.min(dueMillis, terms.orderByMillis(serving.request().deadlineMillis()))
                : dueMillis;
        double late = count * terms.backlog.estimate((double) Math.max(0, readyMillis - dueMillis));
        double fullyLate = count * terms.backlog.estimate((double) Math.max(0, readyMillis - orderByMillis));
        backlog += late;
        shortNotice += fullyLate - late;
        spend(
                serving.isDraw() ? Math.max(sinceMillis, dueMillis) : sinceMillis,
                fullyLate + hold(terms, count, sinceMillis, dueMillis, orderByMillis));

        long deliveryMillis = serving.lateMillis(terms);
        ordered.add(book, serving.request(), count, readyMillis <= dueMillis);
        delivered.add(book, serving.request(), count, deliveryMillis == 0);
        worstLateMillis = Math.max(worstLateMillis, readyMillis - dueMillis);
        worstDeliveryMillis = Math.max(worstDeliveryMillis, deliveryMillis);
        hardLatenessAsHolding += terms.isHard ? count * terms.holding.estimate((double) deliveryMillis) : 0;
    }

    void leftInStock(BookDemand book, ItemTerms terms, Shelf shelf) {
        for (Shelf.Batch batch : shelf.batches()) {
            unitsLeftInStock += batch.units();
            long untilMillis =
                    batch.origin().isOrder() ? Math.min(book.endMillis, book.lastOrderByMillis) : book.endMillis;
            spend(book.endMillis, hold(terms, batch.units(), batch.sinceMillis(), book.endMillis, untilMillis));
        }
    }

    /** Stock that left with no request has cost its holding all the same. */
    void wasted(long millis, double holdingCost) {
        holding += holdingCost;
        spend(millis, holdingCost);
    }

    void noteBoughtAhead() {
        boughtAhead = true;
    }

    /** The full cost, with a price on missing a hard deadline, which has none in the report. */
    double costToTuneBy() {
        return fullCost() + ItemTerms.HARD_AS_HOLDINGS * hardLatenessAsHolding;
    }

    /** Returns the full cost. */
    private double hold(ItemTerms terms, long count, long sinceMillis, long dueMillis, long orderByMillis) {
        double held = count * terms.holding.estimate((double) Math.max(0, dueMillis - sinceMillis));
        double fullyHeld = count * terms.holding.estimate((double) Math.max(0, orderByMillis - sinceMillis));
        holding += held;
        inTransit += held - fullyHeld;
        return fullyHeld;
    }

    private void spend(long millis, double cost) {
        Placed last = placed.isEmpty() ? null : placed.get(placed.size() - 1);
        if (cost > 0 && last != null && last.millis == millis) {
            placed.set(placed.size() - 1, new Placed(millis, last.cost + cost, last.isOrder));
        } else if (cost > 0) {
            placed.add(new Placed(millis, cost, false));
        }
    }

    public double total() {
        return joint + item + premium + holding + backlog;
    }

    /** What a buyer would have paid, lateness from short notice included. */
    public double fullCost() {
        return joint + item + premium + fullHolding() + backlog + shortNotice;
    }

    public double joint() {
        return joint;
    }

    public double item() {
        return item;
    }

    /** What the goods cost above their lowest prices. */
    public double premium() {
        return premium;
    }

    /** What the goods cost in all, stock that is left included. Only the {@link #premium} is in the totals. */
    public double goods() {
        return goods;
    }

    public double holding() {
        return holding;
    }

    /** Only from delivery until the deadline. */
    public double fullHolding() {
        return Math.max(0, holding - inTransit);
    }

    public double backlog() {
        return backlog;
    }

    /** The further backlog of the units whose notice was shorter than the lead time. */
    public double shortNoticeBacklog() {
        return shortNotice;
    }

    public int orders() {
        return orders;
    }

    /** The share of the units that were ordered, or in stock, no later than they were due. */
    public double onTimeShare() {
        return ordered.share(unitsLeftOpen);
    }

    /** The share of the units that were delivered by their deadline. */
    public double deliveredOnTimeShare() {
        return delivered.share(unitsLeftOpen);
    }

    public long worstLateMillis() {
        return worstLateMillis;
    }

    /** The most by which a delivery missed its deadline. */
    public long worstDeliveryLateMillis() {
        return worstDeliveryMillis;
    }

    /** Whether anything was bought on a forecast, so that the best possible on request is no bound on this. */
    public boolean boughtAhead() {
        return boughtAhead;
    }

    /** The stock at the end. Its holding until the last request was due is in the total, and its price is not. */
    public long unitsLeftInStock() {
        return unitsLeftInStock;
    }

    /** Units whose order would fall after the year 9999. They are not priced, so with any the total is too low. */
    public long unitsLeftOpen() {
        return unitsLeftOpen;
    }
}
