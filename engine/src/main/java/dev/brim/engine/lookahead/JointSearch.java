package dev.brim.engine.lookahead;

/** Finds good joint order times for a scenario by adding, dropping and shifting one at a time. Sets are bit masks. */
final class JointSearch {
    /** A set of joint orders and what its best plan costs. */
    record Result(int set, double cost) {}

    /** The next moment comes some time after the one aimed at, so the first plan aims a little short. */
    private static final int EIGHTHS_OF_A_GAP = 7;

    /** Bounds the time of a search; a few sweeps over a scenario's moments fit. */
    private static final int MAX_TRIALS = 100;

    /** In orders. A smaller gain is rounding. */
    private static final double TOLERANCE = 1e-4;

    private final Scenario scenario;
    private int set;
    private double cost;
    private int trialsLeft = MAX_TRIALS;

    private JointSearch(Scenario scenario, int start) {
        this.scenario = scenario;
        set = start;
        cost = scenario.cost(start);
    }

    /** Whether there is an order now, bit 0, stays as it is in the start. */
    static Result improve(Scenario scenario, int start) {
        JointSearch search = new JointSearch(scenario, start);
        boolean improved = true;
        while (improved) {
            improved = search.sweep();
        }
        return new Result(search.set, search.cost);
    }

    /** Orders about a gap apart, starting now. */
    static int evenlySpaced(Scenario scenario, long gapMillis) {
        int set = 0;
        long nextMillis = scenario.time(0);
        for (int i = 0; i < scenario.head(); i++) {
            if (scenario.time(i) >= nextMillis) {
                set |= 1 << i;
                nextMillis = scenario.time(i) + gapMillis * EIGHTHS_OF_A_GAP / 8 + 1;
            }
        }
        return set;
    }

    private boolean sweep() {
        double before = cost;
        for (int i = 1; i < scenario.head(); i++) {
            int bit = 1 << i;
            if ((set & bit) == 0) {
                // A new order here, or the one before or after moved here.
                int earlier = Integer.highestOneBit(set & (bit - 1) & ~1);
                int later = Integer.lowestOneBit(set & -bit);
                int base = set | bit;
                consider(base);
                if (earlier != 0) {
                    consider(base & ~earlier);
                }
                if (later != 0) {
                    consider(base & ~later);
                }
                if (earlier != 0 && later != 0) {
                    consider(base & ~earlier & ~later);
                }
            } else {
                consider(set & ~bit);
            }
        }
        return cost < before && trialsLeft > 0;
    }

    private void consider(int other) {
        if (trialsLeft-- > 0) {
            double otherCost = scenario.cost(other);
            if (otherCost < cost - TOLERANCE) {
                set = other;
                cost = otherCost;
            }
        }
    }
}
