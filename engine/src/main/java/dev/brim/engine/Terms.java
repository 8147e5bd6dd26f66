package dev.brim.engine;

import dev.brim.engine.support.Money;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.util.Optional;

/** The terms in force for one item of one book. */
public final class Terms {
    private final ItemTerms terms;

    Terms(ItemTerms terms) {
        this.terms = terms;
    }

    public PolicyName policy() {
        return terms.book.policy;
    }

    public BigDecimal jointCost() {
        return Money.amount(terms.book.jointCostMicros);
    }

    public BigDecimal itemCost() {
        return Money.amount(terms.itemCostMicros);
    }

    public Curve holding() {
        return new Curve(terms.holding);
    }

    /** Costs nothing under hard deadlines, which are kept by {@link #maxLateMillis} instead. */
    public Curve backlog() {
        return new Curve(terms.backlog);
    }

    public boolean isHard() {
        return terms.isHard;
    }

    /** How long a request may be overdue: zero under hard deadlines, {@link Times#NEVER} without a limit. */
    public long maxLateMillis() {
        return terms.maxLateMillis;
    }

    /** The ideal moment to order a request. */
    public long dueMillis(long arrivalMillis, long deadlineMillis) {
        return terms.dueMillis(arrivalMillis, deadlineMillis);
    }

    /** Whether holding and backlog cost the same under both terms, as the paper's proof needs within a book. */
    public boolean hasRatesOf(Terms other) {
        return terms.hasRatesOf(other.terms);
    }

    /** By how much a request misses its deadline even if it is ordered as it arrives; zero if it does not. */
    public long shortNoticeMillis(long arrivalMillis, long deadlineMillis) {
        return terms.shortNoticeMillis(arrivalMillis, deadlineMillis);
    }

    /** Why the item cannot be ordered under these terms, as words that follow its name. */
    public Optional<String> fault() {
        return Optional.ofNullable(terms.fault());
    }
}
