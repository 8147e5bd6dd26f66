package dev.brim.engine.supplier;

import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.engine.Times;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import dev.brim.engine.support.Rates;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The terms in force for one item of one book. {@link dev.brim.engine.Terms} is their public face. */
public final class ItemTerms {
    public final BookTerms book;
    public final long itemCostMicros;
    public final Rates holding;

    /** Costs nothing under hard deadlines, which are kept by {@link #maxLateMillis} instead. */
    public final Rates backlog;

    public final boolean isHard;

    /** How long a request may be overdue: zero under hard deadlines, {@link Times#NEVER} without a limit. */
    public final long maxLateMillis;

    /** The level at which the item is mature. */
    public final Exact cupCapacity;

    private final long leadTimeMillis;

    /** Shares the curves of other terms where they are equal, as they are for most items of a book. */
    ItemTerms(BookTerms book, Function<Term, String> text, @Nullable ItemTerms like) {
        this.book = book;
        itemCostMicros = Money.parseMicros(text.apply(Term.ITEM_COST));
        Rates early = Rates.parse(text.apply(Term.HOLDING_COST));
        holding = like != null && like.holding.equals(early) ? like.holding : early;
        Rates soft = parseBacklog(text.apply(Term.BACKLOG_COST));
        isHard = soft == null;
        backlog = soft == null ? Rates.FREE : like != null && like.backlog.equals(soft) ? like.backlog : soft;
        leadTimeMillis = Times.parseSpanMillis(text.apply(Term.LEAD_TIME));
        maxLateMillis = isHard ? 0 : parseMaxLate(text.apply(Term.MAX_LATE));
        cupCapacity = Money.level(itemCostMicros + (book.policy == PolicyName.SINGLE_ITEM ? book.jointCostMicros : 0));
    }

    /** Null stands for hard deadlines. */
    public static @Nullable Rates parseBacklog(String text) {
        if (text.equalsIgnoreCase("hard")) {
            return null;
        }
        Rates curve = Rates.parse(text);
        if (curve.rateMicros(curve.steps() - 1) == 0) {
            throw new IllegalArgumentException(
                    "must be \"hard\" or end in a rate above zero, or nothing would ever be ordered");
        }
        return curve;
    }

    public static long parseMaxLate(String text) {
        return text.equalsIgnoreCase("none") ? Times.NEVER : Times.parseSpanMillis(text);
    }

    /** The ideal moment to order a request. */
    public long dueMillis(long arrivalMillis, long deadlineMillis) {
        return Math.max(arrivalMillis, deadlineMillis - leadTimeMillis);
    }

    public boolean hasRatesOf(ItemTerms other) {
        return holding.equals(other.holding) && backlog.equals(other.backlog);
    }

    /** What an order of this item alone costs, in money. */
    public double loneOrderCost() {
        return (book.jointCostMicros + itemCostMicros) / 1e6;
    }

    /** Roughly what a unit costs when demand spread over a span is served by one well-timed order. */
    public double unitCostOfMerging(long spanMillis) {
        double early = holding.estimate(spanMillis / 2.0);
        double late = backlog.estimate(spanMillis / 2.0);
        return early == 0 || late == 0 ? early + late : early * late / (early + late);
    }
}
