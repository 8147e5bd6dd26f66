package dev.brim.backtest;

import dev.brim.engine.supplier.ItemTerms;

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

    /** Order at fixed intervals. A request goes in the order before it is due or the one after, whichever is cheaper. */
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
