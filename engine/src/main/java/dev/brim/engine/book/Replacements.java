package dev.brim.engine.book;

import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Holdings;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.StandIns;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.StockLedger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the requests that stand in for units which never came. A request still counts such units as served, so its
 * stand-ins hold as many as it has missed and still wants.
 */
final class Replacements {
    /** Puts a stand-in, or its next revision, into its book. */
    interface Door {
        void admit(Book book, Request request, @Nullable KnownRequest known);
    }

    private final Ledger ledger;
    private final LineLedger lines;
    private final StockLedger stock;
    private final Door door;

    Replacements(Ledger ledger, Door door) {
        this.ledger = ledger;
        this.lines = LineLedger.of(ledger);
        this.stock = StockLedger.of(ledger);
        this.door = door;
    }

    /** Notes that a claim's request has not got its units, and returns how many of them are planned again. A customer who has left gets none. */
    long replace(Book book, String item, Claim lost) {
        KnownRequest known = find(book, item, lost.requestId());
        if (known != null && book.termsOf(item).isWalkIn(known.request())) {
            return 0;
        }
        long wanted = lost.units();
        if (known != null) {
            Request request = known.request();
            long served = known.ordered(book.openUnits(request));
            long missed = new Holdings(lines, known, book.terms())
                    .missing(stock.draws(request).ordered(served)).values().stream()
                            .mapToLong(Long::longValue)
                            .sum();
            // It first misses the units that it no longer wants.
            wanted -= Math.max(0, Math.min(wanted, served - request.quantity() - missed));
            Map<String, Long> missing = new TreeMap<>(lines.missing(request));
            missing.merge(lost.origin().orderId(), lost.units(), Long::sum);
            lines.noteMissing(request, missing);
            for (String orderId : missing.keySet()) {
                wanted -= wantAgain(book, item, StandIns.id(orderId, item, request.id()), wanted);
            }
        }
        if (wanted > 0) {
            String id = StandIns.id(lost.origin().orderId(), item, lost.requestId());
            KnownRequest standIn = find(book, item, id);
            long deadlineMillis =
                    known == null ? lost.neededMillis() : known.request().deadlineMillis();
            revise(book, id, item, standIn, wanted, book.clockMillis(), Math.min(deadlineMillis, Times.MAX_MILLIS));
        }
        return wanted;
    }

    /**
     * Has the stand-ins follow a revision. They shrink to what is still needed, and grow only by what the revision has
     * added, since a buyer may have lowered them on purpose.
     */
    void follow(Book book, Revision revision) {
        if (revision.missing.isEmpty()) {
            return;
        }
        Request next = revision.next;
        List<String> ids = revision.missing.keySet().stream()
                .map(orderId -> StandIns.id(orderId, next.item(), next.id()))
                .toList();
        List<KnownRequest> standIns = ids.stream()
                .map(id -> find(book, next.item(), id))
                .filter(Objects::nonNull)
                .toList();
        long unwanted = Math.max(0, revision.served() - next.quantity());
        long standing =
                standIns.stream().mapToLong(own -> own.request().quantity()).sum();
        long change = Math.min(
                Math.max(0, revision.missingUnits() - unwanted) - standing,
                Math.max(0, revision.unwantedBefore - unwanted));
        boolean hasMoved = next.deadlineMillis() != revision.before.deadlineMillis();
        // What changes no order goes first: open units are given up, and dropped ones are wanted again.
        long[] easy = new long[standIns.size()];
        for (int at = 0; at < easy.length; at++) {
            KnownRequest standIn = standIns.get(at);
            easy[at] = change < 0
                    ? Math.max(change, -book.openUnits(standIn.request()))
                    : Math.min(change, dropped(book, standIn));
            change -= easy[at];
        }
        for (int at = 0; at < easy.length; at++) {
            KnownRequest standIn = standIns.get(at);
            Request old = standIn.request();
            long own = Math.max(easy[at] + change, -old.quantity());
            change -= own - easy[at];
            if (own != 0 || hasMoved) {
                revise(
                        book,
                        old.id(),
                        old.item(),
                        standIn,
                        own,
                        next.arrivalMillis(),
                        (hasMoved ? next : old).deadlineMillis());
            }
        }
        if (change > 0) {
            revise(book, ids.get(0), next.item(), null, change, next.arrivalMillis(), next.deadlineMillis());
        }
    }

    /** Raises a stand-in by the units that it has dropped, up to so many. Returns how many. */
    private long wantAgain(Book book, String item, String id, long most) {
        KnownRequest standIn = find(book, item, id);
        if (standIn == null) {
            return 0;
        }
        long units = Math.min(most, dropped(book, standIn));
        if (units > 0) {
            revise(
                    book,
                    id,
                    item,
                    standIn,
                    units,
                    book.clockMillis(),
                    standIn.request().deadlineMillis());
        }
        return units;
    }

    /** The units that were ordered for a stand-in, and that it no longer wants. */
    private static long dropped(Book book, KnownRequest standIn) {
        Request request = standIn.request();
        return Math.max(0, standIn.ordered(book.openUnits(request)) - request.quantity());
    }

    private void revise(
            Book book,
            String id,
            String item,
            @Nullable KnownRequest known,
            long change,
            long atMillis,
            long deadlineMillis) {
        Request old = known == null ? null : known.request();
        door.admit(
                book,
                new Request(
                        book.id,
                        id,
                        item,
                        Math.min(Request.MAX_QUANTITY, change + (old == null ? 0 : old.quantity())),
                        Math.min(Math.min(atMillis, book.clockMillis()), Times.MAX_MILLIS),
                        deadlineMillis,
                        old == null ? 0 : (int) Math.min(Integer.MAX_VALUE, old.revision() + 1L)),
                known);
    }

    /** An id that was forgotten may have been used again, for something else. */
    private @Nullable KnownRequest find(Book book, String item, String id) {
        KnownRequest known = ledger.request(book.id.retailer(), id);
        return known != null
                        && known.request().book().equals(book.id)
                        && known.request().item().equals(item)
                ? known
                : null;
    }
}
