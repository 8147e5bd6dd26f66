package dev.brim.engine.stock;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.StockMovement.Kind;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.List;
import java.util.function.ToLongFunction;

/** Moves one item's stock at one moment, and tells the ledger of each movement. */
public final class ItemStock {

    private final StockLedger ledger;
    private final BookId book;
    private final String item;
    private final ItemTerms terms;
    private final long nowMillis;
    private Shelf shelf;

    public ItemStock(StockLedger ledger, BookId book, String item, ItemTerms terms, Shelf shelf, long nowMillis) {
        this.ledger = ledger;
        this.book = book;
        this.item = item;
        this.terms = terms;
        this.shelf = shelf;
        this.nowMillis = nowMillis;
    }

    public Shelf shelf() {
        return shelf;
    }

    /** Takes in what an order holds for no request, if there is any. */
    public void addOrdered(Kind kind, Supply supply) {
        add(kind, supply, "");
    }

    /** Takes in what a request gave back at some moment. Units that were still on their way then keep their order. */
    public void addCancelled(List<Supply> supplies, String requestId, long atMillis) {
        Cancellation.asStock(supplies, atMillis).forEach(lot -> add(Kind.CANCELLATION, lot, requestId));
    }

    /** Sets the stock, unless the latest count had the same id. */
    public void count(long units, String id) {
        if (shelf.lastCount().id() != Count.idOf(id)) {
            writeOffIfOff();
            count(new Count(Count.idOf(id), nowMillis, Count.Kind.STOCK), units - shelf.units());
        }
    }

    /** Notes a count, and changes the stock by what it has found. */
    public void count(Count count, long change) {
        if (count.isOfShelf()) {
            noteGone(-change, count.atMillis());
        }
        shelf = shelf.counted(count);
        change(Kind.COUNT, change, Origin.NONE);
    }

    /** Adds units or takes away as many as there are, unless a recent adjustment had the same id. */
    public void adjust(long units, String id, long atMillis) {
        if (isNew(id)) {
            long gone = noteGone(-units, atMillis);
            ledger.claim(book, item, Claim.ofChange(gone + change(Kind.ADJUSTMENT, units, Origin.NONE), atMillis));
        }
    }

    /** Whether no recent adjustment had this id. If so, the next movement is taken to have it. */
    public boolean isNew(String id) {
        if (shelf.lastAdjustments().contains(Count.idOf(id))) {
            return false;
        }
        writeOffIfOff();
        shelf = shelf.adjusted(Count.idOf(id));
        return true;
    }

    /** Adds units of an order, or takes away as many as there are, its own first. Returns the change. */
    public long change(Kind kind, long wanted, Origin origin) {
        long units = Math.max(wanted, -shelf.units());
        Exact holding = shelf.holding(Math.max(0, -units), origin.orderId(), terms.holding, nowMillis);
        move(movement(kind, units, holding, Exact.ZERO, origin.orderId(), ""), origin);
        return units;
    }

    /** See {@link Shelf#withOnWay}. It is no movement. */
    public void setOnWay(List<Supply> onWay, ToLongFunction<Origin> arrival, long atMillis) {
        Shelf next = shelf.withOnWay(onWay, arrival, atMillis);
        if (!next.equals(shelf)) {
            shelf = next;
            ledger.rearrange(book, item, shelf);
        }
    }

    /** Forgets the surplus of an item that has {@code stock=off}. */
    public void writeOffIfOff() {
        if (terms.stock != StockRule.OFF || !shelf.hasSurplus()) {
            return;
        }
        long units = 0;
        Exact holding = Exact.ZERO;
        for (Shelf.Batch batch : shelf.batches()) {
            if (batch.isSurplus()) {
                units += batch.units();
                holding = holding.plus(batch.holding(batch.units(), terms.holding, nowMillis));
                ledger.claim(book, item, new Claim("", batch.origin(), batch.units(), nowMillis));
            }
        }
        move(movement(Kind.WRITE_OFF, -units, holding, Exact.ZERO, "", ""), Origin.NONE);
    }

    /**
     * Gives a request as much of the next batch as it has open, and returns how much that is. */
    public int draw(OpenRequest request) {
        Shelf.Batch next = shelf.next();
        // What was counted in or returned while the request waited was still there for that count.
        long countedMillis = shelf.lastCount().isOfShelf() ? shelf.lastCount().atMillis() : 0;
        long earliestMillis = !next.origin().isOrder() && next.sinceMillis() > request.arrivalMillis()
                ? Math.max(next.sinceMillis(), countedMillis + 1)
                : 0;
        StockMovement drawn = drawing(
                request.id(), request.units(), request.arrivalMillis(), request.deadlineMillis(), earliestMillis);
        ledger.draw(drawn, shelf, new Ledger.Remainder(request.slot(), request.units() + drawn.units()));
        return (int) -drawn.units();
    }

    /** For a new request that is due, and that the next batch can serve whole. */
    public void drawAtOnce(KnownRequest known) {
        Request request = known.request();
        StockMovement drawn =
                drawing(request.id(), request.quantity(), request.arrivalMillis(), request.deadlineMillis(), 0);
        ledger.drawAtOnce(drawn, shelf, known);
    }

    /** Only units that came with an order can be priced from before the request arrived. */
    private StockMovement drawing(
            String requestId, long openUnits, long arrivalMillis, long deadlineMillis, long earliestMillis) {
        Shelf.Batch next = shelf.next();
        Origin origin = next.origin();
        long fromMillis = origin.isOrder()
                ? terms.pricedFromMillis(arrivalMillis, deadlineMillis)
                : terms.dueMillis(arrivalMillis, deadlineMillis);
        long units = Math.min(openUnits, next.units());
        StockMovement drawn = movement(
                Kind.DRAW,
                -units,
                next.holding(units, terms.holding, fromMillis),
                terms.backlog
                        .level(Math.max(0, origin.readyMillis(next.sinceMillis(), terms) - fromMillis))
                        .times(units),
                origin.orderId(),
                requestId);
        shelf = shelf.after(drawn, Origin.NONE);
        long neededMillis = Math.max(earliestMillis, terms.neededMillis(arrivalMillis, deadlineMillis));
        ledger.claim(book, item, new Claim(requestId, origin, units, neededMillis));
        return drawn;
    }

    /** What is lost of a part delivery cannot be handed to those who wait for its rest. Returns how much that is. */
    private long noteGone(long units, long atMillis) {
        long gone = 0;
        for (Shelf.Batch batch : shelf.nextOfUnfinished(units)) {
            ledger.claim(book, item, Claim.gone(batch.origin(), batch.units(), atMillis));
            gone += batch.units();
        }
        return gone;
    }

    private void add(Kind kind, Supply supply, String requestId) {
        if (supply.units() > 0) {
            move(
                    movement(
                            kind,
                            supply.units(),
                            Exact.ZERO,
                            Exact.ZERO,
                            supply.origin().orderId(),
                            requestId),
                    supply.origin());
        }
    }

    private void move(StockMovement movement, Origin origin) {
        shelf = shelf.after(movement, origin);
        ledger.move(movement, shelf);
    }

    private StockMovement movement(
            Kind kind, long units, Exact holding, Exact backlog, String orderId, String requestId) {
        return new StockMovement(
                book,
                item,
                shelf.movements(),
                nowMillis,
                kind,
                units,
                shelf.units() + units,
                Money.amount(holding),
                Money.amount(backlog),
                orderId,
                requestId);
    }
}
