package dev.brim.engine;

import java.util.Arrays;
import java.util.List;

/**
 * One possible future as an offline problem: lots, and a few moments at which an order could be placed. The first
 * moment is now. Those up to the horizon each cost the joint cost if used. Those after it, the tail, are open to every
 * item at its own cost alone, which prices what a plan leaves undone.
 *
 * <p>Given the joint orders, each item is a Wagner-Whitin problem with backlog. Costs are laid out with the item as the
 * last index, so that one pass over an array takes a step for all items. Sets of moments are bit masks.
 */
final class Scenario {
    /** Stands for "not allowed". Costs are scaled so that an order costs about 1. */
    private static final float BARRED = 1e4f;

    /** So that one extreme scenario cannot outvote all the others. */
    static final float MOST_SWAY = 4;

    /** An imagined lot that a plan serves badly would get an order of its own, which others would share. */
    private static final float OWN_ORDER_SHARE = 0.5f;

    private final long[] times;
    private final int head;
    private final int tailSet;
    private final int items;
    private final double unit;
    private final float jointCost;
    private final float[] itemCost;

    /** {@code [i + 1][j][item]}: the lots between the item's orders at i and j, where -1 is "no earlier order". */
    private final float[][][] between;

    /** {@code [i + 1][item]}: all the lots after the item's last order at i. */
    private final float[][] afterLast;

    /** {@code [i + 1][item]}: the same, if the item may go on to order in the tail. */
    private final float[][] viaTail;

    /** {@code [j][item]}: the cheapest way to an order at j, under {@link #reachSet}. */
    private final float[][] reach;

    private final float[] best;
    private int reachSet;

    Scenario(long[] times, long horizonMillis, List<Lot> lots, List<Terms> terms, long jointCostMicros) {
        this.times = times;
        head = (int) Arrays.stream(times).filter(time -> time <= horizonMillis).count();
        tailSet = (1 << times.length) - (1 << head);
        items = terms.size();
        double unitMicros = Math.max(1, jointCostMicros + terms.stream().mapToLong(Terms::itemCostMicros).max().orElse(0));
        unit = unitMicros / 1e6;
        jointCost = (float) (jointCostMicros / unitMicros);
        itemCost = new float[items];
        for (int v = 0; v < items; v++) {
            itemCost[v] = (float) (terms.get(v).itemCostMicros() / unitMicros);
        }
        between = new float[times.length + 1][times.length][];
        for (int i = -1; i < times.length; i++) {
            for (int j = i + 1; j < times.length; j++) {
                between[i + 1][j] = new float[items];
            }
        }
        afterLast = new float[times.length + 1][items];
        double[] raw = new double[times.length];
        float[] cost = new float[times.length];
        for (Lot lot : lots) {
            add(lot.item(), cost, price(lot, terms.get(lot.item()), raw, cost));
        }
        viaTail = costsToGo(tailSet);
        reach = new float[head][items];
        best = new float[items];
    }

    long time(int index) {
        return times[index];
    }

    /** How many of the moments are up to the horizon. */
    int head() {
        return head;
    }

    /** The first order after now in a set or, failing that, in the tail; {@link Times#NEVER} if there is none. */
    long nextOrderMillis(int set) {
        int later = (set | tailSet) & ~1;
        return later == 0 ? Times.NEVER : times[Integer.numberOfTrailingZeros(later)];
    }

    /** The cost of the best plan with a set of joint orders up to the horizon. */
    float cost(int set) {
        // Up to the first order in which it differs from the last set asked about, the work stands.
        int stale = -Integer.lowestOneBit(set ^ reachSet);
        reachSet = set;
        for (int rest = set & stale; rest != 0; rest &= rest - 1) {
            int j = Integer.numberOfTrailingZeros(rest);
            float[] toHere = reach[j];
            System.arraycopy(between[0][j], 0, toHere, 0, items);
            for (int before = set & ((1 << j) - 1); before != 0; before &= before - 1) {
                int i = Integer.numberOfTrailingZeros(before);
                lower(toHere, reach[i], between[i + 1][j]);
            }
            for (int v = 0; v < items; v++) {
                toHere[v] += itemCost[v];
            }
        }
        System.arraycopy(viaTail[0], 0, best, 0, items);
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            lower(best, reach[i], viaTail[i + 1]);
        }
        float total = jointCost * Integer.bitCount(set);
        for (int v = 0; v < items; v++) {
            total += best[v];
        }
        return total;
    }

    /**
     * For each of the first items: adds what it saves by joining an order now, given the later joint orders in a set,
     * and notes when it would next be ordered if it joined.
     */
    void judge(int set, double[] savings, long[] nextMillis) {
        int later = (set | tailSet) & ~1;
        float[][] toGo = costsToGo(later);
        for (int v = 0; v < savings.length; v++) {
            float saving = toGo[0][v] - (between[0][0][v] + itemCost[v] + toGo[1][v]);
            savings[v] += Math.max(-MOST_SWAY, Math.min(MOST_SWAY, saving));
            float least = afterLast[1][v];
            nextMillis[v] = Times.NEVER;
            for (int rest = later; rest != 0; rest &= rest - 1) {
                int j = Integer.numberOfTrailingZeros(rest);
                float cost = between[1][j][v] + itemCost[v] + toGo[j + 1][v];
                if (cost < least) {
                    least = cost;
                    nextMillis[v] = times[j];
                }
            }
        }
    }

    /** {@code [i + 1][item]}: the cheapest way on from an order at i, using only the moments in a set. */
    private float[][] costsToGo(int set) {
        float[][] toGo = new float[times.length + 1][];
        Arrays.setAll(toGo, i -> afterLast[i].clone());
        float[] onward = new float[items];
        for (int j = times.length - 1; j >= 0; j--) {
            if ((set & (1 << j)) != 0) {
                for (int v = 0; v < items; v++) {
                    onward[v] = itemCost[v] + toGo[j + 1][v];
                }
                for (int i = -1; i < j; i++) {
                    lower(toGo[i + 1], onward, between[i + 1][j]);
                }
            }
        }
        return toGo;
    }

    private static void lower(float[] least, float[] first, float[] second) {
        for (int v = 0; v < least.length; v++) {
            least[v] = Math.min(least[v], first[v] + second[v]);
        }
    }

    /** Fills in what a lot costs at each moment beyond its cheapest, and returns the cheapest. */
    private int price(Lot lot, Terms terms, double[] raw, float[] cost) {
        int first = 0;
        while (first + 1 < times.length && times[first] < lot.arrivalMillis()) {
            first++;
        }
        long latestMillis = terms.maxLateMillis() == Times.NEVER ? Times.NEVER : lot.dueMillis() + terms.maxLateMillis();
        int cheapest = first;
        for (int j = 0; j < times.length; j++) {
            long lateMillis = times[j] - lot.dueMillis();
            // With so few moments, a lot may have none in its window. It then gets the first after its arrival.
            raw[j] = j < first || (j > first && times[j] > latestMillis)
                    ? Double.MAX_VALUE
                    : lot.units() / unit * (lateMillis < 0 ? terms.holding() : terms.backlog()).estimate((double) Math.abs(lateMillis));
            cheapest = j > first && raw[j] < raw[cheapest] ? j : cheapest;
        }
        boolean isImagined = lot.arrivalMillis() > times[0];
        float most = isImagined && latestMillis != Times.NEVER ? OWN_ORDER_SHARE * (jointCost + itemCost[lot.item()]) : BARRED;
        for (int j = 0; j < times.length; j++) {
            cost[j] = (float) Math.min(most, raw[j] - raw[cheapest]);
        }
        return cheapest;
    }

    /** A lot's cost falls to its cheapest moment and rises after, so only the orders on either side of that matter. */
    private void add(int item, float[] cost, int cheapest) {
        for (int i = -1; i < cheapest; i++) {
            float early = i < 0 ? BARRED : cost[i];
            float[][] from = between[i + 1];
            for (int j = cheapest; j < times.length; j++) {
                from[j][item] += cost[j] < early ? cost[j] : early;
            }
            afterLast[i + 1][item] += early;
        }
    }
}
