package dev.brim.backtest;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What some orders cost and how punctual they were. Sums are in floating point, which is ample for a comparison. */
public final class Tally {
    /** An order's time and its whole cost. */
    record Placed(long millis, double cost) {}

    final List<Placed> placed = new ArrayList<>();

    private double joint;
    private double item;
    private double holding;
    private double backlog;
    private long units;
    private long unitsOnTime;
    private long unitsLeftOpen;
    private long worstLateMillis;

    Tally() {}

    static Tally sum(Collection<Tally> parts) {
        Tally sum = new Tally();
        for (Tally part : parts) {
            sum.placed.addAll(part.placed);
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
        placed.add(new Placed(millis, jointCost + itemCost + holdingCost + backlogCost));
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
        return placed.size();
    }

    /** The share of the units that were ordered no later than they were due. */
    public double onTimeShare() {
        return units + unitsLeftOpen == 0 ? 1 : (double) unitsOnTime / (units + unitsLeftOpen);
    }

    public long worstLateMillis() {
        return worstLateMillis;
    }

    /** Units whose order would fall after the year 9999. They are not priced, so with any the total is too low. */
    public long unitsLeftOpen() {
        return unitsLeftOpen;
    }
}
