package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Limits;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.supplier.BookTerms;
import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.SupplierCalendar;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a new request, or a higher revision, into its book if the limits and the terms let it in. */
public final class Admission {
    private final Ledger ledger;
    private final StockLedger stock;
    private final Limits limits;

    public Admission(Ledger ledger, Limits limits) {
        this.ledger = ledger;
        this.stock = StockLedger.of(ledger);
        this.limits = limits;
    }

    /** Why a book's open requests cannot come under other terms. */
    public Optional<String> objection(Book book, BookTerms other) {
        return book.cups().stream()
                .flatMap(cup -> objection(book.id, cup.item, other.of(cup.item)).stream())
                .findFirst();
    }

    /** The same for one open item. */
    public Optional<String> objection(BookId book, String item, ItemTerms terms) {
        return Optional.ofNullable(objection(item, terms))
                .map(objection -> "retailer \"" + book.retailer() + "\" has open requests"
                        + (book.supplier().isEmpty() ? "" : " at \"" + book.supplier() + "\"") + ", and " + objection);
    }

    private @Nullable String objection(String item, ItemTerms terms) {
        String fault = terms.fault();
        if (fault == null && terms.mayLeaveStock() && stock.whyNoStock() != null) {
            fault = "has terms that can leave stock, and " + stock.whyNoStock() + "; or set stock to off";
        }
        return fault == null ? null : "item \"" + item + "\" " + fault;
    }

    /** An order time between {@code sentMillis} and now counts as missed for this request. */
    public Outcome apply(Book book, Request request, @Nullable KnownRequest known, long sentMillis, long nowMillis) {
        long openBefore = known == null ? 0 : book.openUnits(known.request());
        long served = known == null ? 0 : known.ordered(openBefore);
        long units = request.quantity() - served;
        Outcome refusal = units > 0 && openBefore == 0 ? refusal(book, request.item()) : null;
        if (refusal != null) {
            return refusal;
        }
        SupplierCalendar calendar = book.terms().calendar;
        book.expect(request, nowMillis);
        Request current = request;
        if (known != null) {
            if (openBefore > 0) {
                // A revision keeps the backlog that its request has gathered; only a closed request starts afresh.
                current = request.arrivingAt(known.request().arrivalMillis());
                book.withdraw(known.request());
            } else if (units <= 0 && book.termsOf(request.item()).ordersAhead) {
                // The sale stays on its own day, where a further revision must find it.
                current = request.arrivingAt(known.request().arrivalMillis());
            }
            served -= book.stockroom().takeBack(known.request(), request, served, book.clockMillis());
        }
        boolean isDrawn = known == null
                && units > 0
                && book.stockroom().drawAtOnce(request, book.orderCount(), book.clockMillis());
        if (!isDrawn) {
            long slot = units > 0 ? book.open(current, units) : Ledger.Remainder.NO_SLOT;
            ledger.remember(
                    new KnownRequest(current, served, slot, known == null ? book.orderCount() : known.firstOrder()));
        }
        book.accepted(current, known == null ? null : known.request());
        if (sentMillis < nowMillis) {
            book.makeUpSince(Math.max(sentMillis, request.arrivalMillis()));
        }
        // A new request's slot carries its arrival, so the usual case needs no write for the book's clock. An order
        // time between the two would look missed after a restart.
        if (known != null
                || units == 0
                || isDrawn
                || !book.isSaved()
                || (calendar.hasGaps
                        && request.arrivalMillis() < book.clockMillis()
                        && calendar.atOrAfter(request.arrivalMillis()) < book.clockMillis())) {
            book.save();
        }
        return Outcome.ACCEPTED;
    }

    private @Nullable Outcome refusal(Book book, String item) {
        String objection = objection(item, book.termsOf(item));
        if (objection != null) {
            return new Outcome.Conflict(objection);
        }
        String shortage = book.openCount() >= limits.maxOpenPerBook()
                ? "the book has " + book.openCount() + " open requests; the limit is " + limits.maxOpenPerBook()
                : limits.shortage().get();
        return shortage == null ? null : new Outcome.OverLimit(shortage);
    }
}
