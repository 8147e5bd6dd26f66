package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.Overdue;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How long overdue requests wait for company. A review replays the past, and so takes for granted that demand goes on.
 * A book with few arrivals has not shown that: its next may be far off or never come, the more so the longer it is
 * quiet.
 *
 * @param untilMillis when the wait for the next arrival is expected to cost a whole order; {@link Times#NEVER} if a
 *     known request falls due before it would
 * @param decidesAlone whether the book has too little past to replay, and nothing else to plan for
 */
record Patience(long untilMillis, boolean decidesAlone) {
    static final Patience ENDLESS = new Patience(Times.NEVER, false);

    /** A quiet is expected to last as long again, and this many times more over the number of arrivals so far. */
    private static final double DOUBT = 7;
    /** Up to so many arrivals say too little about the gaps between them. */
    private static final int FEW_ARRIVALS = 3;

    static Patience of(long[] arrivals, List<ItemCup> cups, long nowMillis) {

        double backlogPerMilli = 0;
        long nextDueMillis = Times.NEVER;
        for (ItemCup cup : cups) {
            Overdue overdue = cup.overdueAt(nowMillis);
            double lateMillis = Math.max(0, nowMillis - cup.firstMomentMillis()) + 1.0;
            backlogPerMilli += overdue.units() * cup.terms.backlog.estimate(lateMillis) / lateMillis;
            nextDueMillis = Math.min(nextDueMillis, overdue.nextDueMillis());
        }

        if (arrivals.length == 0 || backlogPerMilli == 0) {
            return ENDLESS;
        }
        double affordedMillis = cups.get(0).terms.loneOrderCost() / backlogPerMilli;
        long lastMillis = arrivals[arrivals.length - 1];
        // The median, since the long quiets between bursts say nothing of the wait within one.
        long[] gaps = IntStream.range(1, arrivals.length)
                .mapToLong(k -> arrivals[k] - arrivals[k - 1])
                .sorted()
                .toArray();
        double usualMillis = gaps.length == 0 ? 0 : (double) gaps[(gaps.length - 1) / 2];
        double quietMillis = (affordedMillis - usualMillis) / (1 + DOUBT / arrivals.length);
        // Before a gap in the order times, only a review can weigh the gap.
        boolean isFree = cups.get(0).terms.book.calendar.reachOf(nowMillis) == nowMillis;
        return nextDueMillis - nowMillis < affordedMillis || quietMillis > Times.MAX_MILLIS
                ? ENDLESS
                : new Patience(
                        lastMillis + (long) quietMillis,
                        isFree && arrivals.length <= FEW_ARRIVALS && nextDueMillis == Times.NEVER);
    }
}
