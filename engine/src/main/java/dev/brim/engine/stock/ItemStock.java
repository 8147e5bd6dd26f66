package dev.brim.engine.stock;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.StockMovement.Kind;
import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.StockRule;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;

/** Moves one item's stock at one moment, and tells the ledger of each movement. */
public final class ItemStock {
    private static final int ID_DIGITS = 16;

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
    public void addOrdered(Kind kind, long units, String orderId) {
        if (units > 0) {
            move(movement(kind, units, Exact.ZERO, Exact.ZERO, orderId, ""));
        }
    }

    public void addCancelled(long units, String requestId) {
        move(movement(Kind.CANCELLATION, units, Exact.ZERO, Exact.ZERO, "", requestId));
    }

    /** Sets the stock, unless the latest count had the same id. */
    public void count(long units, String id) {
        if (shelf.lastCount() != hash(id)) {
            writeOffIfOff();
            shelf = shelf.counted(hash(id));
            change(Kind.COUNT, units - shelf.units());
        }
    }

    /** Adds units or takes away as many as there are, unless a recent adjustment had the same id. */
    public void adjust(long units, String id) {
        if (!shelf.lastAdjustments().contains(hash(id))) {
            writeOffIfOff();
            shelf = shelf.adjusted(hash(id));
            change(Kind.ADJUSTMENT, Math.max(units, -shelf.units()));
        }
    }

    /** Forgets the surplus of an item that has {@code stock=off}. */
    public void writeOffIfOff() {
        long units = 0;
        Exact holding = Exact.ZERO;
        for (Shelf.Batch batch : shelf.batches()) {
            if (!batch.orderId().isEmpty()) {
                units += batch.units();
                holding = holding.plus(batch.holding(batch.units(), terms.holding, nowMillis));
            }
        }
        if (units > 0 && terms.stock == StockRule.OFF) {
            move(movement(Kind.WRITE_OFF, -units, holding, Exact.ZERO, "", ""));
        }
    }

    /**
     * Gives a request as much of the oldest batch as it has open, and returns how much that is. Only units that came
     * with an order are priced from {@code orderByMillis}; the others are taken to be on the shelf.
     */
    public int draw(String requestId, long slot, int openUnits, long dueMillis, long orderByMillis) {
        StockMovement drawn = drawing(requestId, openUnits, dueMillis, orderByMillis);
        int units = (int) -drawn.units();
        ledger.draw(drawn, shelf, new Ledger.Remainder(slot, openUnits - units));
        return units;
    }

    /** For a new request that is due, and that the oldest batch can serve whole. */
    public void drawAtOnce(KnownRequest known) {
        Request request = known.request();
        StockMovement drawn = drawing(
                request.id(),
                request.quantity(),
                terms.dueMillis(request.arrivalMillis(), request.deadlineMillis()),
                terms.pricedFromMillis(request.arrivalMillis(), request.deadlineMillis()));
        ledger.drawAtOnce(drawn, shelf, known);
    }

    private StockMovement drawing(String requestId, long openUnits, long dueMillis, long orderByMillis) {
        Shelf.Batch oldest = shelf.batches().get(0);
        long fromMillis = oldest.orderId().isEmpty() ? dueMillis : orderByMillis;
        long units = Math.min(openUnits, oldest.units());
        StockMovement drawn = movement(
                Kind.DRAW,
                -units,
                oldest.holding(units, terms.holding, fromMillis),
                terms.backlog
                        .level(Math.max(0, oldest.sinceMillis() - fromMillis))
                        .times(units),
                oldest.orderId(),
                requestId);
        shelf = shelf.after(drawn);
        return drawn;
    }

    private void change(Kind kind, long units) {
        move(movement(kind, units, shelf.holding(Math.max(0, -units), terms.holding, nowMillis), Exact.ZERO, "", ""));
    }

    private void move(StockMovement movement) {
        shelf = shelf.after(movement);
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

    private static long hash(String id) {
        return Long.parseUnsignedLong(Names.hash(id).substring(0, ID_DIGITS), 16);
    }
}
