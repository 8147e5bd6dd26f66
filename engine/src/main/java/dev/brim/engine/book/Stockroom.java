package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Count;
import dev.brim.engine.stock.ItemStock;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.function.Consumer;

/** A book's stock beside its open requests: it keeps the cups' cover up to date, and draws what falls due. */
public final class Stockroom {
    /** Keeps one step short when a large stock meets many small requests. */
    private static final int MAX_DRAWS_IN_A_STEP = 200;

    final SoldItems sold;

    private final BookId book;
    private final StockLedger ledger;
    private final Cups cups;

    private final Expiries expiries;
    private final CupTimes draws = new CupTimes();

    /** {@code expiryMillis} is when the first of its goods expire, as the book's state has it. */
    Stockroom(BookId book, Ledger ledger, Cups cups, Days days, long expiryMillis) {
        this.book = book;
        this.ledger = StockLedger.of(ledger);
        this.cups = cups;
        sold = new SoldItems(book, ledger, cups, days);
        expiries = new Expiries(book, this.ledger, cups, expiryMillis);
    }

    /** Sets an item's stock, unless its latest count had the same id. */
    public void count(StockEntry count, String id, long nowMillis) {
        move(count.item(), nowMillis, stock -> stock.count(count, id));
    }

    /** {@code atMillis} is when the units came or went, which may be a little before now. */
    public void adjust(StockEntry change, String id, long atMillis, long nowMillis) {
        move(change.item(), nowMillis, stock -> stock.adjust(change, id, atMillis));
    }

    public Shelf shelfOf(String item) {
        ItemCup cup = cups.of(item);
        return cup == null ? sold.shelfOf(item) : cup.shelf();
    }

    /** The units on the shelf that requests have needed by a moment, and that only wait for their draw. */
    long undrawnBy(String item, long millis) {
        ItemCup cup = cups.of(item);
        return cup == null ? 0 : cup.neededAmongFirst(cup.shelf().unitsThereAt(millis), millis);
    }

    /**
     * A till may tell of a sale only after a count that was taken later. That count has allowed for it, so its units
     * are put back for it to draw. A count from before the clock had started is fresh from this request on.
     */
    void allowForCount(Request sale, long nowMillis) {
        ItemTerms terms = cups.termsOf(sale.item());
        if (terms.shelfLife != null && Ages.lacksDate(shelfOf(sale.item()), terms, nowMillis)) {
            move(sale.item(), nowMillis, stock -> {});
        }
        if ((terms.ordersAhead || terms.isWalkIn(sale)) && sale.quantity() > 0) {
            Count count = shelfOf(sale.item()).lastCount();
            if (count.kind() == Count.Kind.DATED_SHELF
                    && terms.neededMillis(sale.arrivalMillis(), sale.deadlineMillis()) < count.atMillis()) {
                move(
                        sale.item(),
                        nowMillis,
                        stock -> stock.change(StockMovement.Kind.COUNT, sale.quantity(), Origin.NONE));
            }
        }
    }

    /**
     * Most sales of an item that is ordered ahead are due as they come, and in stock. Such a one is drawn without ever
     * opening, which spares half its writes. Returns whether this was one.
     */
    boolean drawAtOnce(Request request, long firstOrder, long nowMillis) {
        ItemTerms terms = cups.termsOf(request.item());
        if (!terms.isWalkIn(request)
                && (!terms.ordersAhead
                        || cups.of(request.item()) != null
                        || terms.dueMillis(request.arrivalMillis(), request.deadlineMillis()) > nowMillis)) {
            return false;
        }
        KnownRequest closed = new KnownRequest(request, request.quantity(), Ledger.Remainder.NO_SLOT, firstOrder);
        boolean[] isDrawn = {false};
        move(request.item(), nowMillis, stock -> isDrawn[0] = stock.drawAtOnce(closed));
        return isDrawn[0];
    }

    void keepSpare(DraftLine line, Order order) {
        if (line.surplus() + line.forecastUnits() > 0 && line.terms().stock != StockRule.OFF) {
            Origin origin = Standing.originOf(order, line.terms());
            move(line.cup.item, order.placedAtMillis(), stock -> {
                stock.addOrdered(StockMovement.Kind.FORECAST, new Supply(line.forecastUnits(), origin));
                stock.addOrdered(StockMovement.Kind.SURPLUS, new Supply(line.surplus(), origin));
            });
        }
    }

    long nextExpiryMillis() {
        return expiries.firstMillis();
    }

    /** Reads when the goods expire, as terms that may have changed have it. */
    void readExpiries() {
        expiries.load();
    }

    /** Takes out some or all of what has expired by a moment. */
    void expire(long nowMillis) {
        String item = expiries.dueBy(nowMillis);
        for (int i = 0; i < MAX_DRAWS_IN_A_STEP && item != null; i++) {
            move(item, nowMillis, stock -> {});
            item = expiries.dueBy(nowMillis);
        }
    }

    long spare(String item) {
        ItemCup cup = cups.of(item);
        return cup == null ? ledger.shelf(book, item).units() + cups.proposedUnits(item) : cup.spareStock();
    }

    void cupChanged(ItemCup cup) {
        sold.cupChanged(cup);
        Waiting first = cup.firstCovered();
        draws.put(cup, first == null ? Times.NEVER : mustWriteOff(cup) ? 0 : first.dueMillis);
    }

    long nextDrawMillis() {
        return draws.firstMillis();
    }

    /** Draws some or all of the covered units that are due by a moment. */
    void draw(long dueMillis, long nowMillis) {
        for (int i = 0; i < MAX_DRAWS_IN_A_STEP && draws.firstMillis() <= dueMillis; i++) {
            ItemCup cup = draws.first();
            if (mustWriteOff(cup)
                    || Ages.lacksDate(cup.shelf(), cup.terms, nowMillis)
                    || Ages.firstExpiryMillis(cup.shelf(), cup.terms) <= nowMillis) {
                move(cup.item, nowMillis, ItemStock::writeOffIfOff);
                continue;
            }
            Waiting request = requireNonNull(cup.firstCovered());
            Shelf before = cup.shelf();
            ItemStock stock = new ItemStock(ledger, book, cup.item, cup.terms, before, nowMillis);
            cups.lift(cup);
            cups.take(cup, request, stock.draw(request.toOpen(cup.item)));
            cups.cover(cup, stock.shelf());
            cups.putBack(cup);
            moved(cup.item, cup.terms, before, stock.shelf(), nowMillis);
        }
    }

    long heapBytes() {
        return (long) CupTimes.BYTES_PER_CUP * draws.size() + sold.heapBytes() + expiries.heapBytes();
    }

    /** Surplus from before an item had {@code stock=off} would otherwise be counted twice. */
    private static boolean mustWriteOff(ItemCup cup) {
        return cup.terms.stock == StockRule.OFF && cup.shelf().hasSurplus();
    }

    /** The one way to change an item's stock, which keeps its cup, its forecast and its timer in step. Goods expire first. */
    void move(String item, long nowMillis, Consumer<ItemStock> movement) {
        moveAsItIs(item, nowMillis, stock -> {
            stock.expire();
            movement.accept(stock);
        });
    }

    /** The same, but what has expired waits for its timer. */
    void moveAsItIs(String item, long nowMillis, Consumer<ItemStock> movement) {
        ItemCup cup = cups.of(item);
        ItemTerms terms = cups.termsOf(item);
        Shelf before = shelfOf(item);
        ItemStock stock = new ItemStock(ledger, book, item, terms, before, nowMillis);
        movement.accept(stock);
        if (stock.shelf().movements() == before.movements() && !stock.isRearranged()) {
            return;
        }
        moved(item, terms, before, stock.shelf(), nowMillis);
        if (cup != null) {
            cups.lift(cup);
            cups.cover(cup, stock.shelf());
            cups.putBack(cup);
        }
    }

    private void moved(String item, ItemTerms terms, Shelf before, Shelf after, long nowMillis) {
        sold.stockMoved(item, terms, before, after, nowMillis);
        expiries.stockMoved(item, terms, after);
    }
}
