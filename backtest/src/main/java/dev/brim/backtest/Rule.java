package dev.brim.backtest;

import dev.brim.engine.Times;
import dev.brim.engine.terms.ItemTerms;

/** A baseline. Like a policy it sees only what has arrived, and it keeps hard deadlines and {@code max_late}. */
sealed interface Rule {
    /** When a request, seen now, causes an order if none takes it earlier. */
    default long triggerMillis(ItemTerms terms, long dueMillis, long nowMillis) {
        return Math.max(dueMillis, nowMillis);
    }

    /** When something is due, take all that is due within a span. With no span, this is lot for lot. */
    record Window(long spanMillis) implements Rule {}

    /**
     * When an item is due, add its later requests while their holding cost comes closer to a share of an order's cost.
     */
    record PartPeriod(double share) implements Rule {}

    /**
     * At fixed intervals, an item whose stock is under what falls due by the next, plus {@code lowDays} of its mean
     * sales, is raised to {@code highDays}. The mean is that of the last {@code meanDays}.
     */
    record MinMax(long startMillis, int periodDays, int lowDays, int highDays, int meanDays) implements Rule {
        @Override
        public long triggerMillis(ItemTerms terms, long dueMillis, long nowMillis) {
            long periodMillis = periodDays * Times.DAY_MILLIS;
            long millis = reviewAtOrAfter(Math.max(nowMillis, dueMillis - periodMillis));
            return millis - dueMillis > terms.maxLateMillis
                    ? Math.max(nowMillis, dueMillis + terms.maxLateMillis)
                    : millis;
        }

        private long reviewAtOrAfter(long millis) {
            return millis + Math.floorMod(startMillis - millis, periodDays * Times.DAY_MILLIS);
        }

        String describe() {
            return "every " + periodDays + " d, " + lowDays + " to " + highDays + " d, mean of " + meanDays + " d";
        }
    }

    /**
     * Order at fixed intervals. A request goes in the order before it is due or the one after, whichever is cheaper.
     */
    record FixedPeriod(long startMillis, long periodMillis) implements Rule {
        @Override
        public long triggerMillis(ItemTerms terms, long dueMillis, long nowMillis) {
            long wanted = Math.max(dueMillis, nowMillis);
            long before = wanted - Math.floorMod(wanted - startMillis, periodMillis);
            long after = before + periodMillis;
            boolean tooLate = after - dueMillis > terms.maxLateMillis;
            if (before >= nowMillis
                    && (tooLate
                            || before >= dueMillis
                            || terms.holding.estimate((double) (dueMillis - before))
                                    <= terms.backlog.estimate((double) (after - dueMillis)))) {
                return before;
            }
            return tooLate ? Math.max(nowMillis, dueMillis + terms.maxLateMillis) : after;
        }
    }
}
