package dev.brim.engine.cups;

import dev.brim.engine.book.Draft;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.Portion;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Heap;
import dev.brim.engine.support.Rates;
import dev.brim.engine.terms.ItemTerms;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The order of the global holding phase. Units rank by the moment at which being late would cost what holding them
 * costs now: {@code due + (h/b)(due - t)} for plain rates. Between items with equal rates, that is by due time.
 */
final class HoldingQueue {
    /** A moment as an exact fraction of milliseconds. */
    private record Rank(Exact numerator, long denominator) implements Comparable<Rank> {
        @Override
        public int compareTo(Rank other) {
            return numerator.times(other.denominator).compareTo(other.numerator.times(denominator));
        }
    }

    private record Head(DraftLine line, long dueMillis) {}

    private final Draft order;
    private final Heap<ItemCup>.Walk weightless;
    private final @Nullable ItemCup firstLeftOut;
    private final PriorityQueue<Head> heads = new PriorityQueue<>(this::compare);

    HoldingQueue(Draft order, Heap<ItemCup>.Walk weightless, @Nullable ItemCup firstLeftOut) {
        this.order = order;
        this.weightless = weightless;
        this.firstLeftOut = firstLeftOut;
        order.lines().forEach(this::add);
    }

    void add(DraftLine line) {
        Portion next = line.next();
        if (next != null) {
            heads.add(new Head(line, next.dueMillis()));
        }
    }

    /** Removes the line whose first request ranks first. */
    @Nullable
    DraftLine next() {
        while (mayRankFirst(weightless.peek())) {
            add(order.join(weightless.next()));
        }
        return heads.isEmpty() ? null : heads.remove().line();
    }

    /** A weightless item matures when its first request is due, and no unit ranks before its due time. */
    private boolean mayRankFirst(@Nullable ItemCup cup) {
        if (cup == null || (firstLeftOut != null && ItemCup.BY_MATURITY.compare(cup, firstLeftOut) > 0)) {
            return false;
        }
        return heads.isEmpty() || new Rank(Exact.of(cup.maturesMillis()), 1).compareTo(rank(heads.element())) <= 0;
    }

    private int compare(Head a, Head b) {
        int byRank = a.line().cup.terms.hasRatesOf(b.line().cup.terms)
                ? Long.compare(a.dueMillis(), b.dueMillis())
                : rank(a).compareTo(rank(b));
        return byRank != 0 ? byRank : ItemCup.BY_NAME.compare(a.line().cup, b.line().cup);
    }

    private Rank rank(Head head) {
        ItemTerms terms = head.line().cup.terms;
        Exact holding = terms.holding.level(Math.max(0, head.dueMillis() - order.nowMillis));
        if (terms.isHard || holding.signum() == 0) {
            return new Rank(Exact.of(head.dueMillis()), 1);
        }
        Rates backlog = terms.backlog;
        int step = backlog.stepReaching(holding);
        long startMillis = backlog.startMillis(step);
        Exact atStart = Exact.of(head.dueMillis() + startMillis).times(backlog.rateMicros(step));
        return new Rank(atStart.plus(holding).minus(backlog.level(startMillis)), backlog.rateMicros(step));
    }
}
