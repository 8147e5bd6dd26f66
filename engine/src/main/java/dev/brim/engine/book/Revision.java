package dev.brim.engine.book;

import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Request;
import dev.brim.engine.orders.Holdings;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.stock.Cancellation;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.terms.ItemTerms;
import java.util.List;
import java.util.Map;

/** What a revision does to the units that its request has had, from orders and from stock. */
final class Revision {
    final KnownRequest known;
    final Request before;
    final Request next;
    final long openUnits;

    /** What it had been served beyond its last quantity, and had not given back. */
    final long unwantedBefore;

    private final Book book;
    private final StockLedger stock;
    private final Usage usage;

    private final Draws draws;
    private final Holdings holdings;

    /** By order, its units that never came. They count as had, since other requests stand in for them. */
    final Map<String, Long> missing;

    private long served;

    Revision(Book book, Ledger ledger, Usage usage, KnownRequest known, Request next) {
        this.known = known;
        this.book = book;
        this.stock = StockLedger.of(ledger);
        this.usage = usage;
        this.before = known.request();
        this.next = next;
        openUnits = book.openUnits(before);
        served = known.ordered(openUnits);
        unwantedBefore = Math.max(0, served - before.quantity());
        draws = served == 0 ? Draws.NONE : stock.draws(before);
        holdings = new Holdings(LineLedger.of(ledger), known, book.terms());
        missing = served == 0 ? Map.of() : holdings.missing(orderedUnits());
    }

    /** The units that it has had, after {@link #apply} without those that it has given back. */
    long served() {
        return served;
    }

    /** Whether it opens a request: its own, or one that stands in for it. */
    boolean opensAnew() {
        return openUnits == 0 && next.quantity() > (missing.isEmpty() ? served : before.quantity());
    }

    long missingUnits() {
        return Math.min(
                served, missing.values().stream().mapToLong(Long::longValue).sum());
    }

    /** Takes back what it no longer needs, as far as the terms keep it, and promises the rest for its new deadline. */
    void apply() {
        long had = served - missingUnits();
        ItemTerms terms = book.termsOf(next.item());
        Cancellation cancellation = new Cancellation(
                Math.max(0, had - next.quantity()), draws, terms.stock.keepsCancelled() && stock.whyNoStock() == null);
        usage.cancelledAfterOrderUnits +=
                Math.max(0, Math.min(had, before.quantity()) - next.quantity() - cancellation.drawn());
        if (cancellation.kept() == 0 && (had == 0 || next.deadlineMillis() == before.deadlineMillis())) {
            return;
        }
        List<Claim> held = holdings.held(orderedUnits());
        List<Supply> given = cancellation.supplies(held.stream()
                .map(claim -> new Supply(claim.units(), claim.origin()))
                .toList());
        held.forEach(claim -> follow(
                claim,
                Math.min(
                        claim.units(),
                        given.stream()
                                .filter(supply -> supply.origin().equals(claim.origin()))
                                .mapToLong(Supply::units)
                                .sum())));
        if (cancellation.kept() > 0) {
            book.stockroom()
                    .move(next.item(), book.clockMillis(), own -> own.addCancelled(given, next.id(), revisedMillis()));
        }
        served -= cancellation.kept();
    }

    /** What has been handed over stays so, unless it is given back. */
    private void follow(Claim claim, long given) {
        long atMillis = revisedMillis();
        long oldMillis = Math.max(atMillis, claim.neededMillis());
        long newMillis = Math.max(atMillis, next.deadlineMillis());
        boolean moves = next.deadlineMillis() != before.deadlineMillis()
                && newMillis != oldMillis
                && (claim.neededMillis() > atMillis || claim.origin().isOnWayAt(atMillis));
        if (given > 0 || moves) {
            stock.claim(book.id, next.item(), claim.with(moves ? -claim.units() : -given, oldMillis));
        }
        if (moves && given < claim.units()) {
            stock.claim(book.id, next.item(), claim.with(claim.units() - given, newMillis));
        }
    }

    private long revisedMillis() {
        return Math.min(next.arrivalMillis(), book.clockMillis());
    }

    private long orderedUnits() {
        return draws.ordered(served);
    }
}
