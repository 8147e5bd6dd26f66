package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Count;
import dev.brim.engine.stock.ItemStock;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.List;
import java.util.function.Consumer;

/** A book's stock beside its open requests: it keeps the cups' cover up to date, and draws what falls due. */
public final class Stockroom {
    /** Keeps one step short when a large stock meets many small requests. */
    private static final int MAX_DRAWS_IN_A_STEP = 200;

    final SoldItems sold;

    private final BookId book;
    private final StockLedger ledger;
    private final Cups cups;

    private final CupTimes draws = new CupTimes();

    Stockroom(BookId book, StockLedger ledger, Cups cups) {
        this.book = book;
        this.ledger = ledger;
        this.cups = cups;

        sold = new SoldItems(book, ledger, cups);
    }

    /** Sets an item's stock, unless its latest count had the same id. */
    public void count(String item, long units, String id, long nowMillis) {
        move(item, nowMillis, stock -> stock.count(units, id));
    }

    /** {@code atMillis} is when the units came or went, which may be a little before now. */
    public void adjust(String item, long units, String id, long atMillis, long nowMillis) {
        move(item, nowMillis, stock -> stock.adjust(units, id, atMillis));
    }

    Shelf shelfOf(String item) {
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
     * are put back for it to draw.
     */
    void allowForCount(Request sale, long nowMillis) {
        ItemTerms terms = cups.termsOf(sale.item());
        if (terms.ordersAhead && sale.quantity() > 0) {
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
        if (!terms.ordersAhead
                || cups.of(request.item()) != null
                || terms.dueMillis(request.arrivalMillis(), request.deadlineMillis()) > nowMillis) {
            return false;
        }
        List<Shelf.Batch> batches = sold.shelfOf(request.item()).batches();
        if (batches.isEmpty() || batches.get(0).units() < request.quantity()) {
            return false;
        }
        move(
                request.item(),
                nowMillis,
                stock -> stock.drawAtOnce(
                        new KnownRequest(request, request.quantity(), Ledger.Remainder.NO_SLOT, firstOrder)));
        return true;
    }

    void keepSpare(DraftLine line, Order order) {
        if (line.surplus() + line.forecastUnits() > 0 && line.terms().stock != StockRule.OFF) {
            ItemStock stock = stockOf(line.cup, order.placedAtMillis());
            Origin origin = Standing.originOf(order, line.terms());
            stock.addOrdered(StockMovement.Kind.FORECAST, new Supply(line.forecastUnits(), origin));
            stock.addOrdered(StockMovement.Kind.SURPLUS, new Supply(line.surplus(), origin));
            sold.stockMoved(line.cup.item, stock.shelf());
            if (line.cup.requests() > 0) {
                cover(line.cup, stock);
            }
        }
    }

    long spare(String item) {
        ItemCup cup = cups.of(item);
        return cup == null ? ledger.shelf(book, item).units() : cup.spareStock();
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
            if (mustWriteOff(cup)) {
                move(cup.item, nowMillis, ItemStock::writeOffIfOff);
                continue;
            }
            Waiting request = requireNonNull(cup.firstCovered());
            ItemStock stock = stockOf(cup, nowMillis);
            cups.lift(cup);
            cups.take(cup, request, stock.draw(request.toOpen(cup.item)));
            sold.stockMoved(cup.item, stock.shelf());
            cups.cover(cup, stock.shelf());
            cups.putBack(cup);
        }
    }

    long heapBytes() {
        return (long) CupTimes.BYTES_PER_CUP * draws.size() + sold.heapBytes();
    }

    /** Surplus from before an item had {@code stock=off} would otherwise be counted twice. */
    private static boolean mustWriteOff(ItemCup cup) {
        return cup.terms.stock == StockRule.OFF && cup.shelf().hasSurplus();
    }

    /** The one way to change an item's stock, which keeps its cup and its forecast in step. */
    void move(String item, long nowMillis, Consumer<ItemStock> movement) {
        ItemCup cup = cups.of(item);
        ItemStock stock = cup == null
                ? new ItemStock(ledger, book, item, cups.termsOf(item), sold.shelfOf(item), nowMillis)
                : stockOf(cup, nowMillis);
        movement.accept(stock);
        sold.stockMoved(item, stock.shelf());
        if (cup != null) {
            cover(cup, stock);
        }
    }

    private ItemStock stockOf(ItemCup cup, long nowMillis) {
        return new ItemStock(ledger, book, cup.item, cup.terms, cup.shelf(), nowMillis);
    }

    private void cover(ItemCup cup, ItemStock stock) {
        cups.lift(cup);
        cups.cover(cup, stock.shelf());
        cups.putBack(cup);
    }
}
