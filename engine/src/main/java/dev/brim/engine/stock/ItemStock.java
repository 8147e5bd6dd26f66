package dev.brim.engine.stock;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.StockMovement.Kind;
import dev.brim.engine.Times;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Moves one item's stock at one moment, and tells the ledger of each movement. */
public final class ItemStock {

    private final StockLedger ledger;
    private final BookId book;
    private final String item;
    private final ItemTerms terms;
    private final long nowMillis;
    private Shelf shelf;
    private boolean isRearranged;
    private boolean hasNewDates;

    public ItemStock(StockLedger ledger, BookId book, String item, ItemTerms terms, Shelf shelf, long nowMillis) {
        this.ledger = ledger;
        this.book = book;
        this.item = item;
        this.terms = terms;
        hasNewDates = Ages.lacksDate(shelf, terms, nowMillis);
        this.shelf = Ages.inOrderOfUse(shelf, terms, nowMillis);
        this.nowMillis = nowMillis;
    }

    public Shelf shelf() {
        return shelf;
    }

    /** Whether the ledger has been given another shelf with no movement. */
    public boolean isRearranged() {
        return isRearranged;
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
    public void count(StockEntry count, String id) {
        if (shelf.lastCount().id() != Count.idOf(id)) {
            writeOffIfOff();
            count(new Count(Count.idOf(id), nowMillis, Count.Kind.STOCK), count.quantity() - shelf.units());
            setDates(count.lots());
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
    public void adjust(StockEntry entry, String id, long atMillis) {
        if (isNew(id)) {
            long units = entry.quantity();
            long gone = noteGone(-units, atMillis);
            ledger.claim(book, item, Claim.ofChange(gone + change(Kind.ADJUSTMENT, units, Origin.NONE), atMillis));
            entry.lots().forEach(lot -> setDate("", lot.units(), lot.expiresMillis()));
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
        Exact holding = shelf.holding(Math.max(0, -units), origin.orderId(), terms, nowMillis);
        move(movement(kind, units, holding, Exact.ZERO, origin.orderId(), ""), origin);
        return units;
    }

    /** See {@link Shelf#withOnWay}. It is no movement. */
    public void setOnWay(List<Supply> onWay, ToLongFunction<Origin> arrival, long atMillis) {
        Shelf next = shelf.withOnWay(onWay, arrival, atMillis);
        if (!next.equals(shelf)) {
            rearrange(next);
        }
    }

    /** For a copy of a book: what waits for a receipt, and is expected by a moment, comes then, or now if it is overdue. */
    public void assumeArrivals(long untilMillis) {
        Shelf next = shelf.withArrivals(nowMillis, untilMillis);
        if (!next.equals(shelf)) {
            rearrange(next);
        }
    }

    /** Gives a date to the latest so many units that have come with an order or, if it is empty, with none. */
    public void setDate(String orderId, long units, long expiresMillis) {
        if (expiresMillis != Times.NEVER && units > 0) {
            rearrange(Ages.withDate(
                    shelf,
                    batch -> batch.isOf(orderId)
                            && (!batch.origin().isAwaited()
                                    || shelf.nextOf(orderId).origin().isAwaited()),
                    units,
                    expiresMillis));
        }
    }

    /** Takes the dates that a count has seen on the shelf. */
    public void setDates(List<StockEntry.Lot> lots) {
        if (!lots.isEmpty()) {
            rearrange(Ages.withDates(shelf, lots, nowMillis));
        }
    }

    /** Takes out what has reached the end of its life, and stores the date of what has only now begun it. */
    public void expire() {
        if (hasNewDates) {
            hasNewDates = false;
            rearrange(shelf);
        }
        for (int at = 0; at < shelf.batches().size(); at++) {
            Shelf.Batch batch = shelf.batches().get(at);
            long expiryMillis = batch.expiryMillis(terms);
            if (expiryMillis <= nowMillis) {
                StockMovement movement = movement(
                        Kind.EXPIRY,
                        -batch.units(),
                        batch.holding(batch.units(), terms, nowMillis),
                        Exact.ZERO,
                        batch.origin().orderId(),
                        "");
                shelf = shelf.minusAt(at--, batch.units());
                ledger.move(movement, shelf);
                // A count has seen goods that were still in stock, however old.
                long goneMillis = Math.max(
                        expiryMillis, Math.min(nowMillis, shelf.lastCount().atMillis() + 1));
                ledger.claim(book, item, Claim.expired(batch.origin(), batch.units(), goneMillis));
            }
        }
    }

    /** Gives up every batch to another book. Their holding is charged there, from when they came in. */
    public void leave() {
        while (!shelf.batches().isEmpty()) {
            StockMovement movement = switching(-shelf.next().units(), shelf.next());
            shelf = shelf.minusAt(0, shelf.next().units());
            ledger.move(movement, shelf);
        }
    }

    /** Takes in the stock of another book, with its latest count. Goods keep the life that they had there. */
    public void takeOver(Shelf other, ItemTerms otherTerms) {
        shelf = shelf.knowing(other);
        if (other.batches().isEmpty()) {
            change(Kind.SWITCH, 0, Origin.NONE);
        }
        for (Shelf.Batch batch : other.batches()) {
            boolean isDated = !Objects.equals(otherTerms.shelfLife, terms.shelfLife)
                    && batch.expiryMillis(otherTerms) != Times.NEVER;
            StockMovement movement = switching(batch.units(), batch);
            shelf = shelf.plus(isDated ? batch.expiringAt(batch.expiryMillis(otherTerms)) : batch);
            ledger.move(movement, shelf);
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
                holding = holding.plus(batch.holding(batch.units(), terms, nowMillis));
                ledger.claim(book, item, new Claim("", batch.origin(), batch.units(), nowMillis));
            }
        }
        move(movement(Kind.WRITE_OFF, -units, holding, Exact.ZERO, "", ""), Origin.NONE);
    }

    /** Gives a request as much as it has open of the next batch that lasts long enough, and returns how much that is. */
    public int draw(OpenRequest request) {
        int place = placeFor(terms.neededMillis(request.arrivalMillis(), request.deadlineMillis()));
        Shelf.Batch next = shelf.batches().get(place);
        // What was counted in or returned while the request waited was still there for that count.
        long countedMillis = shelf.lastCount().isOfShelf() ? shelf.lastCount().atMillis() : 0;
        long earliestMillis = !next.origin().isOrder() && next.sinceMillis() > request.arrivalMillis()
                ? Math.max(next.sinceMillis(), countedMillis + 1)
                : 0;
        StockMovement drawn = drawing(
                place,
                request.id(),
                request.units(),
                request.arrivalMillis(),
                request.deadlineMillis(),
                earliestMillis);
        ledger.draw(drawn, shelf, new Ledger.Remainder(request.slot(), request.units() + drawn.units()));
        return (int) -drawn.units();
    }

    /** Serves a new request that is due, if the next batch can do that by itself. Returns whether it could. */
    public boolean drawAtOnce(KnownRequest known) {
        Request request = known.request();
        if (shelf.batches().isEmpty()
                || shelf.next().units() < request.quantity()
                || shelf.next().expiryMillis(terms) <= request.deadlineMillis()
                || (terms.isWalkIn(request) && shelf.next().origin().isOnWayAt(nowMillis))) {
            return false;
        }
        StockMovement drawn =
                drawing(0, request.id(), request.quantity(), request.arrivalMillis(), request.deadlineMillis(), 0);
        ledger.drawAtOnce(drawn, shelf, known);
        return true;
    }

    /**
     * Takes what a till has sold, for a request that is remembered as closed. What the shelf lacks came from a delivery
     * that is due and has had no receipt, or else was there unknown to Brim.
     */
    public void sell(Request request, long units) {
        for (long left = units; left > 0; ) {
            int place = IntStream.range(0, shelf.batches().size())
                    .filter(at -> shelf.batches().get(at).arrivesMillis() <= nowMillis)
                    .findFirst()
                    .orElse(-1);
            if (place < 0) {
                shelf = shelf.found(left);
                change(Kind.FOUND, left, Origin.NONE);
                long neededMillis = terms.neededMillis(request.arrivalMillis(), request.deadlineMillis());
                ledger.claim(book, item, Claim.ofChange(left, neededMillis));
            } else {
                StockMovement drawn =
                        drawing(place, request.id(), left, request.arrivalMillis(), request.deadlineMillis(), 0);
                ledger.move(drawn, shelf);
                left += drawn.units();
            }
        }
    }

    private StockMovement switching(long units, Shelf.Batch batch) {
        return movement(
                Kind.SWITCH, units, Exact.ZERO, Exact.ZERO, batch.origin().orderId(), "");
    }

    private void rearrange(Shelf next) {
        shelf = next;
        isRearranged = true;
        ledger.rearrange(book, item, shelf);
    }

    private int placeFor(long neededMillis) {
        int place = 0;
        while (shelf.batches().get(place).expiryMillis(terms) <= neededMillis) {
            place++;
        }
        return place;
    }

    /** Only units that came with an order can be priced from before the request arrived. */
    private StockMovement drawing(
            int place, String requestId, long openUnits, long arrivalMillis, long deadlineMillis, long earliestMillis) {
        Shelf.Batch next = shelf.batches().get(place);
        Origin origin = next.origin();
        long fromMillis = origin.isOrder()
                ? terms.pricedFromMillis(arrivalMillis, deadlineMillis)
                : terms.dueMillis(arrivalMillis, deadlineMillis);
        long neededMillis = Math.max(earliestMillis, terms.neededMillis(arrivalMillis, deadlineMillis));
        long units = Math.min(openUnits, next.units());
        long waitMillis = terms.isWalkIn(requestId, arrivalMillis, deadlineMillis)
                ? 0
                : Math.max(0, origin.readyMillis(next.sinceMillis(), terms) - fromMillis);
        StockMovement drawn = movement(
                Kind.DRAW,
                -units,
                next.holding(units, terms, terms.losesSales ? neededMillis : fromMillis),
                terms.backlog.level(waitMillis).times(units),
                origin.orderId(),
                requestId);
        shelf = shelf.minusAt(place, units);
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

    /** Units that turn up on the shelf are no fresher than the freshest there. */
    private void move(StockMovement movement, Origin origin) {
        boolean turnsUp = terms.shelfLife != null
                && !origin.isOrder()
                && (movement.kind() == Kind.COUNT || movement.kind() == Kind.CANCELLATION);
        shelf = shelf.after(movement, origin, turnsUp ? Ages.lastExpiryMillis(shelf, terms, nowMillis) : Times.NEVER);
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
