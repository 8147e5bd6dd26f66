package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.LineDetails;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.PriceBreak;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Raises lines to a price break: with open units, if that saves more than it costs to hold them, and with surplus, if
 * the larger line is cheaper outright.
 */
final class BreakSeeker {
    /** Requests beyond so many are taken to be due when the last of them is. */
    private static final int MOST_REQUESTS = 256;

    /**
     * A larger quantity for a line.
     *
     * @param pulled those of the added units that would be bought later in any case
     * @param gain an estimate in money, after holding, and after what the order would lose to the minimum
     */
    private record Raise(DraftLine line, long fromUnits, PriceBreak step, long quantity, long pulled, double gain) {}

    private final boolean mayPayFee;
    private final Tariff.Bill bill;
    private final long nowMillis;

    private BreakSeeker(List<DraftLine> lines, Tariff tariff, boolean mayPayFee, long nowMillis) {
        this.mayPayFee = mayPayFee;
        this.nowMillis = nowMillis;
        bill = tariff.bill();
        lines.forEach(line -> bill.add(line.terms().article, line.quantity()));
    }

    /**
     * The line that gains most goes first, as the order may have no room for all.
     *
     * @param mayPayFee whether a lower price may take the order further below its minimum
     */
    static void seek(List<DraftLine> lines, Tariff tariff, boolean mayPayFee, long nowMillis) {
        if (lines.stream().anyMatch(line -> line.terms().price.hasBreaks())) {
            BreakSeeker seeker = new BreakSeeker(lines, tariff, mayPayFee, nowMillis);
            lines.stream()
                    .flatMap(line -> seeker.best(line).stream())
                    .sorted(Comparator.comparingDouble(raise -> -raise.gain))
                    .toList()
                    .forEach(raise -> seeker.best(raise.line).ifPresent(seeker::apply));
        }
    }

    private Optional<Raise> best(DraftLine line) {
        Article article = line.terms().article;
        long most = Math.min(bill.mostUnits(article, line.quantity()), line.roomUnits());
        return article.price().breaks().stream()
                .filter(step ->
                        step.units() > line.quantity() && article.packs().roundUp(step.units()) <= most)
                .map(step -> weigh(line, step))
                .filter(raise -> raise.gain > 0)
                .max(Comparator.comparingDouble(Raise::gain));
    }

    private Raise weigh(DraftLine line, PriceBreak step) {
        ItemTerms terms = line.terms();
        long from = line.quantity();
        long quantity = terms.packs.roundUp(step.units());
        long reached = from;
        double holding = 0;
        for (int requests = 0; reached < quantity && line.forecastUnits() == 0; requests++) {
            Portion next = line.after(reached);
            if (next == null) {
                break;
            }
            long until = Math.min(quantity, terms.packs.roundUp(reached + next.units()));
            if (requests == MOST_REQUESTS && line.after(quantity - 1) != null) {
                next = requireNonNull(line.after(quantity - 1));
                until = quantity;
            } else if (requests == MOST_REQUESTS) {
                break;
            }
            holding += (double) (until - reached)
                    * terms.holding.estimate((double) Math.max(0, next.dueMillis() - nowMillis));
            reached = until;
        }
        // A saving takes surplus to be worth nothing. If it expires, it can cost more than that.
        double disposal = terms.shelfLife == null ? 0 : Math.max(0, terms.wasteMicros - terms.price.micros()) / 1e6;
        double outright = terms.price.savingOf(from, quantity, 0).doubleValue() - disposal * (double) (quantity - from);
        double saving = terms.price.savingOf(from, quantity, reached - from).doubleValue()
                - disposal * (double) (quantity - reached);
        double gain = Math.max(outright, saving - holding);
        if (quantity == line.aim) {
            // The policy has also weighed what the added units would cost in a later order.
            gain = Math.max(gain, Math.min(Double.MIN_NORMAL, saving));
        }
        return new Raise(
                line, from, step, quantity, reached - from, gain - lossToMinimum(terms.article, from, quantity));
    }

    private double lossToMinimum(Article article, long from, long quantity) {
        Tariff.Bill raised = bill.copy();
        raised.change(article, from, quantity);
        return !mayPayFee && raised.missingMicros() > bill.missingMicros()
                ? Double.POSITIVE_INFINITY
                : Math.max(0, raised.fee().subtract(bill.fee()).doubleValue());
    }

    private void apply(Raise raise) {
        Article article = raise.line.terms().article;
        bill.change(article, raise.fromUnits, raise.quantity);
        raise.line.fillTo(raise.quantity);
        raise.line.reachBreak(
                raise.quantity,
                new LineDetails.Break(
                        raise.quantity - raise.fromUnits,
                        raise.step.units(),
                        article.price().savingOf(raise.fromUnits, raise.quantity, raise.pulled)));
    }
}
