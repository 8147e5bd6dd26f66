package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One possible future as an offline problem: lots, and a few moments at which an order could be placed. The first
 * moment is now. Those up to the horizon each cost the joint cost if used. Those after it, the tail, are open to every
 * item at its own cost alone, which prices what a plan leaves undone.
 *
 * <p>Given the joint orders, each item is a Wagner-Whitin problem with backlog. Sets of moments are bit masks.
 */
final class Scenario {
    /** In orders, so that one extreme scenario cannot outvote all the others. */
    static final double MOST_SWAY = 4;

    private final long[] times;
    private final int head;
    private final int tailSet;
    private final Stretches costs;

    /** {@code [i + 1][item]}: all the lots after the item's order at i, if it may go on to order in the tail. */
    private final int[][] viaTail;

    /** {@code [j][item]}: the cheapest way to an order at j, under {@link #reachSet}. */
    private final int[][] reach;

    private final int[] best;
    private int reachSet;

    Scenario(long[] times, long horizonMillis, List<Lot> lots, List<ItemTerms> terms, BookTerms book) {
        this.times = times;
        head = (int) Arrays.stream(times).filter(time -> time <= horizonMillis).count();
        tailSet = (1 << times.length) - (1 << head);
        costs = new Stretches(times, lots, terms, book);
        viaTail = costsToGo(tailSet);
        reach = new int[head][terms.size()];
        best = new int[terms.size()];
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

    /** The moments after now at which an item could be ordered, under a set of joint orders. */
    long[] laterMoments(int set) {
        int later = (set | tailSet) & ~1;
        return IntStream.range(0, times.length)
                .filter(at -> (later & (1 << at)) != 0)
                .mapToLong(at -> times[at])
                .toArray();
    }

    /** The cost, in orders, of the best plan with a set of joint orders up to the horizon. */
    double cost(int set) {
        // Up to the first order in which it differs from the last set asked about, the work stands.
        int stale = -Integer.lowestOneBit(set ^ reachSet);
        reachSet = set;
        for (int rest = set & stale; rest != 0; rest &= rest - 1) {
            int j = Integer.numberOfTrailingZeros(rest);
            System.arraycopy(costs.between(-1, j), 0, reach[j], 0, best.length);
            for (int before = set & ((1 << j) - 1); before != 0; before &= before - 1) {
                int i = Integer.numberOfTrailingZeros(before);
                lower(reach[j], reach[i], costs.between(i, j));
            }
        }
        System.arraycopy(viaTail[0], 0, best, 0, best.length);
        for (int rest = set; rest != 0; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            lower(best, reach[i], viaTail[i + 1]);
        }
        long total = (long) costs.joint * Integer.bitCount(set);
        for (int own : best) {
            total += own;
        }
        return (total + costs.sizes.cost(set, head)) / Stretches.ORDER;
    }

    /**
     * For each of the first items: adds what it saves by joining an order now, given the later joint orders in a set,
     * and notes when it would next be ordered if it joined.
     */
    void judge(int set, double[] savings, long[] nextMillis) {
        int later = (set | tailSet) & ~1;
        int[][] toGo = costsToGo(later);
        for (int v = 0; v < savings.length; v++) {
            double saving = (double) (toGo[0][v] - costs.between(-1, 0)[v] - toGo[1][v]) / Stretches.ORDER;
            savings[v] += Math.max(-MOST_SWAY, Math.min(MOST_SWAY, saving));
            int least = costs.afterLast(0)[v];
            nextMillis[v] = Times.NEVER;
            for (int rest = later; rest != 0; rest &= rest - 1) {
                int j = Integer.numberOfTrailingZeros(rest);
                int cost = costs.between(0, j)[v] + toGo[j + 1][v];
                if (cost < least) {
                    least = cost;
                    nextMillis[v] = times[j];
                }
            }
        }
    }

    /** {@code [i + 1][item]}: the cheapest way on from an order at i, using only the moments in a set. */
    private int[][] costsToGo(int set) {
        int[][] toGo = new int[times.length + 1][];
        Arrays.setAll(toGo, i -> costs.afterLast(i - 1).clone());
        for (int j = times.length - 1; j >= 0; j--) {
            for (int i = -1; i < j && (set & (1 << j)) != 0; i++) {
                lower(toGo[i + 1], toGo[j + 1], costs.between(i, j));
            }
        }
        return toGo;
    }

    private static void lower(int[] least, int[] first, int[] second) {
        for (int v = 0; v < least.length; v++) {
            least[v] = Stretches.min(least[v], first[v] + second[v]);
        }
    }
}
