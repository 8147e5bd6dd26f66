package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Limits;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.Conflicts;
import dev.brim.engine.terms.DeliveryRule;
import dev.brim.engine.terms.ItemTerms;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a new request, or a higher revision, into its book if the limits and the terms let it in. */
public final class Admission {

    final Replacements replacements;

    private final Ledger ledger;
    private final StockLedger stock;
    private final Limits limits;
    private final LineLedger lines;
    private final ProposalLedger proposals;
    private final Usage usage;

    public Admission(Ledger ledger, Limits limits, Usage usage) {
        this.ledger = ledger;
        this.lines = LineLedger.of(ledger);
        this.usage = usage;
        this.proposals = ProposalLedger.of(ledger);
        this.stock = StockLedger.of(ledger);
        this.limits = limits;
        replacements = new Replacements(ledger, this::admitOwn);
    }

    /** Why a book's open requests, and the items that it orders ahead, cannot come under other terms. */
    public Optional<String> objection(Book book, BookTerms other) {
        Stream<String> ofOpen = book.cups().stream()
                .flatMap(cup -> objection(book.id, cup.item, other.of(cup.item))
                        .or(() -> Optional.ofNullable(whyTooLarge(book, cup.item, other.of(cup.item))))
                        .stream());
        return ofOpen.findFirst().or(() -> objectionForSold(book, other));
    }

    private static Optional<String> objectionForSold(Book book, BookTerms other) {
        if (book.view().pace().outlook().nextMillis() == Times.NEVER) {
            return Optional.empty();
        }
        return book.view().soldItems().stream()
                .filter(item -> item.isOrderable && other.of(item.name).ordersAhead)
                .flatMap(item -> Stream.ofNullable(other.of(item.name).faultOfLimits())
                        .map(fault -> "retailer \"" + book.id.retailer() + "\" orders item \"" + item.name
                                + "\" ahead, and it " + fault))
                .findFirst();
    }

    /** The same for one open item. */
    public Optional<String> objection(BookId book, String item, ItemTerms terms) {
        return Optional.ofNullable(objection(item, terms))
                .map(objection -> "retailer \"" + book.retailer() + "\" has open requests"
                        + (book.supplier().isEmpty() ? "" : " at \"" + book.supplier() + "\"") + ", and " + objection);
    }

    @Nullable
    String objection(String item, ItemTerms terms) {
        String fault = terms.fault();
        if (fault == null && terms.mayLeaveStock() && stock.whyNoStock() != null) {
            fault = "has terms that can leave stock, and " + stock.whyNoStock() + "; or set stock to off";
        }
        if (fault == null && terms.book.deliveries == DeliveryRule.CONFIRMED && lines.whyNoEvents() != null) {
            fault = "waits for receipts, and " + lines.whyNoEvents() + "; or set deliveries to assumed";
        }
        if (fault == null && terms.book.approval.isOn() && proposals.whyNoProposals() != null) {
            fault = "needs approval, and " + proposals.whyNoProposals() + "; or set approval to none";
        }
        return fault == null ? null : "item \"" + item + "\" " + fault;
    }

    /** The same as the next, for the largest open request of an item. */
    static @Nullable String whyTooLarge(Book book, String item, ItemTerms terms) {
        return terms.mostUnits == Tariff.UNLIMITED
                ? null
                : whyTooLarge(
                        item,
                        terms,
                        book.openRequests(item).stream()
                                .mapToLong(OpenRequest::units)
                                .max()
                                .orElse(0));
    }

    /** Such a request is a slip in its quantity, or in the measure of a load, and would flood the supplier with orders. */
    static @Nullable String whyTooLarge(String item, ItemTerms terms, long units) {
        return terms.mostUnits == 0 || (units - 1) / terms.mostUnits < Conflicts.MOST_ORDERS
                ? null
                : "a request for " + units + " of item \"" + item + "\" would take over " + Conflicts.MOST_ORDERS
                        + " orders, since " + terms.book.tariff.limitOn(terms.article) + " allows " + terms.mostUnits
                        + " in each";
    }

    /** An order time between {@code sentMillis} and now counts as missed for this request. */
    public Outcome apply(Book book, Request request, @Nullable KnownRequest known, long sentMillis, long nowMillis) {
        Revision revision = known == null ? null : new Revision(book, ledger, usage, known, request);
        Outcome refusal = (revision == null ? request.quantity() > 0 : revision.opensAnew())
                ? refusal(book, request.item())
                : null;
        if (refusal == null && revision == null && request.quantity() > 0 && book.termsOf(request.item()).ordersAhead) {
            String full = book.stockroom().sold.whyNoRoomFor(request.item());
            book.weigh();
            refusal = full == null ? null : new Outcome.OverLimit(full);
        }
        String tooLarge = whyTooLarge(request.item(), book.termsOf(request.item()), request.quantity());
        if (refusal == null
                && tooLarge != null
                && (revision == null || request.quantity() > revision.before.quantity())) {
            refusal = new Outcome.Conflict(tooLarge);
        }
        if (refusal != null) {
            return refusal;
        }
        admit(book, request, revision, sentMillis, nowMillis);
        return Outcome.ACCEPTED;
    }

    /** Why an item can have no further open request, or null if it can. */
    @Nullable
    String whyNot(Book book, String item) {
        Outcome refusal = refusal(book, item);
        if (refusal instanceof Outcome.Conflict conflict) {
            return conflict.detail();
        }
        return refusal instanceof Outcome.OverLimit limit ? limit.detail() : null;
    }

    /** For a request of Brim's own, which has been let in with the change that it follows from. */
    private void admitOwn(Book book, Request request, @Nullable KnownRequest known) {
        Revision revision = known == null ? null : new Revision(book, ledger, usage, known, request);
        admit(book, request, revision, book.clockMillis(), book.clockMillis());
    }

    private void admit(Book book, Request request, @Nullable Revision revision, long sentMillis, long nowMillis) {
        KnownRequest known = revision == null ? null : revision.known;
        long units = request.quantity() - (revision == null ? 0 : revision.served());
        SupplierCalendar calendar = book.terms().calendar;
        book.expect(request, nowMillis);
        Request current = request;
        if (revision != null) {
            if (revision.openUnits > 0) {
                // A revision keeps the backlog that its request has gathered; only a closed request starts afresh.
                current = request.arrivingAt(revision.before.arrivalMillis());
                book.withdraw(revision.before);
            } else if (units <= 0 && book.termsOf(request.item()).ordersAhead) {
                // The sale stays on its own day, where a further revision must find it.
                current = request.arrivingAt(revision.before.arrivalMillis());
            }
            revision.apply();
        } else if (!request.id().startsWith(Request.REOPENED)) {
            book.stockroom().allowForCount(request, book.clockMillis());
        }
        boolean isDrawn = known == null
                && units > 0
                && book.stockroom().drawAtOnce(request, book.orderCount(), book.clockMillis());
        ItemTerms terms = book.termsOf(request.item());
        boolean isSold = !isDrawn
                && units > 0
                && terms.isWalkIn(request)
                && (revision == null || (revision.openUnits == 0 && terms.isWalkIn(revision.before)));
        if (!isDrawn) {
            long slot = units > 0 && !isSold ? book.open(current, units) : Ledger.Remainder.NO_SLOT;
            ledger.remember(new KnownRequest(
                    current,
                    (revision == null ? 0 : revision.served()) + (isSold ? units : 0),
                    slot,
                    known == null ? book.orderCount() : known.firstOrder()));
        }
        if (isSold) {
            book.stockroom().move(request.item(), book.clockMillis(), own -> own.sell(request, units));
        }
        book.accepted(current, known == null ? null : known.request());
        if (revision != null) {
            replacements.follow(book, revision);
        }
        if (sentMillis < nowMillis) {
            book.makeUpSince(Math.max(sentMillis, request.arrivalMillis()));
        }
        // A new request's slot carries its arrival, so the usual case needs no write for the book's clock. An order
        // time between the two would look missed after a restart.
        if (known != null
                || units == 0
                || isDrawn
                || isSold
                || !book.isSaved()
                || (calendar.hasGaps
                        && request.arrivalMillis() < book.clockMillis()
                        && calendar.atOrAfter(request.arrivalMillis()) < book.clockMillis())) {
            book.keepClock();
        }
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
