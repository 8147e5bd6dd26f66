package dev.brim.backtest;

import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.StockMovement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What some orders cost and how punctual they were. Sums are in floating point, which is ample for a comparison. */
public final class Tally {
    /** The time and the whole cost of an order, or of stock that was used or left. */
    record Placed(long millis, double cost, boolean isOrder) {}

    final List<Placed> placed = new ArrayList<>();

    private int orders;
    private long unitsLeftInStock;
    private double joint;
    private double item;
    private double holding;
    private double backlog;
    private long units;
    private long unitsOnTime;
    private long unitsLeftOpen;
    private long worstLateMillis;

    Tally() {}

    static Tally of(Plan plan) {
        Tally tally = new Tally();
        for (Order order : plan.orders()) {
            Costs costs = order.costs();
            tally.order(
                    order.placedAtMillis(),
                    costs.joint().doubleValue(),
                    costs.item().doubleValue(),
                    costs.holding().doubleValue(),
                    costs.backlog().doubleValue());
            order.lines().stream()
                    .flatMap(line -> line.allocations().stream())
                    .filter(part -> !part.requestId().isEmpty())
                    .forEach(part -> tally.allocation(part.quantity(), order.placedAtMillis() - part.dueMillis()));
        }
        for (StockMovement moved : plan.movements()) {
            tally.stock(
                    moved.atMillis(),
                    moved.holding().doubleValue(),
                    moved.backlog().doubleValue());
            if (moved.kind() == StockMovement.Kind.DRAW) {
                tally.allocation(-moved.units(), moved.backlog().signum());
            }
        }
        tally.leftOpen(plan.openUnits());
        return tally;
    }

    static Tally sum(Collection<Tally> parts) {
        Tally sum = new Tally();
        for (Tally part : parts) {
            sum.placed.addAll(part.placed);
            sum.orders += part.orders;
            sum.unitsLeftInStock += part.unitsLeftInStock;
            sum.joint += part.joint;
            sum.item += part.item;
            sum.holding += part.holding;
            sum.backlog += part.backlog;
            sum.units += part.units;
            sum.unitsOnTime += part.unitsOnTime;
            sum.unitsLeftOpen += part.unitsLeftOpen;
            sum.worstLateMillis = Math.max(sum.worstLateMillis, part.worstLateMillis);
        }
        return sum;
    }

    void order(long millis, double jointCost, double itemCost, double holdingCost, double backlogCost) {
        placed.add(new Placed(millis, jointCost + itemCost + holdingCost + backlogCost, true));
        orders++;
        joint += jointCost;
        item += itemCost;
        holding += holdingCost;
        backlog += backlogCost;
    }

    void allocation(long quantity, long lateMillis) {
        units += quantity;
        unitsOnTime += lateMillis <= 0 ? quantity : 0;
        worstLateMillis = Math.max(worstLateMillis, lateMillis);
    }

    void stock(long millis, double holdingCost, double backlogCost) {
        if (holdingCost + backlogCost > 0) {
            placed.add(new Placed(millis, holdingCost + backlogCost, false));
        }
        holding += holdingCost;
        backlog += backlogCost;
    }

    void leftInStock(long quantity, long endMillis, double holdingCost) {
        unitsLeftInStock += quantity;
        stock(endMillis, holdingCost, 0);
    }

    void leftOpen(long quantity) {
        unitsLeftOpen += quantity;
    }

    public double total() {
        return joint + item + holding + backlog;
    }

    public double joint() {
        return joint;
    }

    public double item() {
        return item;
    }

    public double holding() {
        return holding;
    }

    public double backlog() {
        return backlog;
    }

    public int orders() {
        return orders;
    }

    /** The share of the units that were ordered, or in stock, no later than they were due. */
    public double onTimeShare() {
        return units + unitsLeftOpen == 0 ? 1 : (double) unitsOnTime / (units + unitsLeftOpen);
    }

    public long worstLateMillis() {
        return worstLateMillis;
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
