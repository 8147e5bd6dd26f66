package dev.brim.engine.book;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.Quote;
import dev.brim.engine.terms.Declarations;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has happened to a book since its {@link Proposals} were last reviewed, and what that leaves of each. */
final class Doubts {
    private final Book book;
    private final Set<String> changedItems = new HashSet<>();
    private final Set<String> goneItems = new HashSet<>();

    /** By item, the units that a count has found, which a forecast need not buy. */
    private final Map<String, Long> foundUnits = new HashMap<>();

    private boolean hasNewTerms;

    Doubts(Book book) {
        this.book = book;
    }

    void termsChanged() {
        hasNewTerms = true;
    }

    void changed(String item) {
        changedItems.add(item);
    }

    void gone(String item) {
        goneItems.add(item);
    }

    void found(String item, long units) {
        foundUnits.merge(item, units, Math::max);
    }

    boolean areNone() {
        return !hasNewTerms && changedItems.isEmpty() && goneItems.isEmpty() && foundUnits.isEmpty();
    }

    void clear() {
        hasNewTerms = false;
        changedItems.clear();
        goneItems.clear();
        foundUnits.clear();
    }

    /** Whether a proposal that waits must be replaced. {@code covered} is what the earlier ones cover. */
    boolean overturn(Proposal proposal, Map<String, Long> covered) {
        return proposal.order().lines().stream().anyMatch(line -> lack(line, covered) > 0 || isOverstocked(line))
                || (hasNewTerms && !fitsTerms(proposal));
    }

    Map<String, Long> foundUnits() {
        return foundUnits;
    }

    /** What a replaced order's lines have taken of the units that were found is not there for the next. */
    void spend(Order replaced) {
        replaced.lines()
                .forEach(line -> foundUnits.computeIfPresent(
                        line.item(), (item, units) -> units > line.quantity() ? units - line.quantity() : null));
    }

    boolean isOrderable(String item) {
        return !goneItems.contains(item) && book.termsOf(item).fault() == null;
    }

    /** How many of a line's units are no longer wanted, where earlier proposals cover some. */
    long lack(Order.Line line, Map<String, Long> covered) {
        if (goneItems.contains(line.item())) {
            return line.quantity();
        }
        if (!changedItems.contains(line.item()) && !hasNewTerms) {
            return 0;
        }
        ItemCup cup = book.openCups().of(line.item());
        long open = cup == null
                ? 0
                : Math.min(
                        cup.unstockedDueBy(Proposal.lastDueMillis(line)),
                        cup.unstockedWithinMaxEarly(book.clockMillis()));
        return Math.max(
                0,
                Proposal.units(line, Proposal::isRequested)
                        - Math.max(0, open - covered.getOrDefault(line.item(), 0L)));
    }

    /** Whether more urgent units have come before those of a cut that are not due yet. */
    boolean isOvertaken(Order.Line line, Map<String, Long> covered) {
        ItemCup cup = book.openCups().of(line.item());
        long lastMillis = Proposal.lastDueMillis(line);
        return cup != null
                && lastMillis > book.clockMillis()
                && cup.unstockedDueBy(lastMillis - 1) - covered.getOrDefault(line.item(), 0L)
                        > Proposal.units(line, part -> Proposal.isRequested(part) && part.dueMillis() < lastMillis);
    }

    private boolean isOverstocked(Order.Line line) {
        return line.forecast() != null && foundUnits.containsKey(line.item());
    }

    private boolean fitsTerms(Proposal proposal) {
        Order order = proposal.order();
        Quote quote = Quote.of(proposal.quantities(Map.of()), book.terms());
        return quote.objections().isEmpty()
                && quote.fee().compareTo(order.fee()) == 0
                && order.currency().equals(book.terms().nameOf("", Declarations.CURRENCY))
                && order.lines().stream()
                        .allMatch(line -> goods(line.details())
                                .equals(goods(Placement.details(
                                        line.item(), line.quantity(), book.termsOf(line.item()), 0, null))));
    }

    /** What a line says of its goods, if anything. */
    private static List<Object> goods(@Nullable LineDetails line) {
        return line == null || !line.describesGoods()
                ? List.of()
                : List.of(
                        Optional.ofNullable(line.unitPrice()),
                        line.packSize(),
                        line.supplierItem(),
                        line.itemName(),
                        line.unit());
    }
}
