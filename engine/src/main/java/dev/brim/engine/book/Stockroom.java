package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.stock.ItemStock;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.StockRule;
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
    private final Usage usage;
    private final CupTimes draws = new CupTimes();

    Stockroom(BookId book, StockLedger ledger, Cups cups, Usage usage) {
        this.book = book;
        this.ledger = ledger;
        this.cups = cups;
        this.usage = usage;
        sold = new SoldItems(book, ledger, cups);
    }

    public void count(String item, long units, String id, long nowMillis) {
        move(item, nowMillis, stock -> stock.count(units, id));
    }

    public void adjust(String item, long units, String id, long nowMillis) {
        move(item, nowMillis, stock -> stock.adjust(units, id));
    }

    /**
     * Takes back what a revision no longer needs, as far as the terms keep it, and returns how many units that is.
     *
     * @param served the units that the request has had, from orders and from stock
     */
    public long takeBack(Request before, Request revision, long served, long nowMillis) {
        long spare = served - revision.quantity();
        if (spare <= 0) {
            return 0;
        }
        long drawn = Math.min(spare, ledger.drawnUnits(before));
        usage.cancelledAfterOrderUnits +=
                Math.max(0, Math.min(served, before.quantity()) - revision.quantity() - drawn);
        long kept = cups.termsOf(before.item()).stock.keepsCancelled() && ledger.whyNoStock() == null ? spare : drawn;
        if (kept > 0) {
            move(before.item(), nowMillis, stock -> stock.addCancelled(kept, before.id()));
        }
        return kept;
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
            stock.addOrdered(StockMovement.Kind.FORECAST, line.forecastUnits(), order.id());
            stock.addOrdered(StockMovement.Kind.SURPLUS, line.surplus(), order.id());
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
            cups.take(
                    cup,
                    request,
                    stock.draw(
                            request.id(),
                            request.slot,
                            request.units,
                            request.dueMillis,
                            request.pricedFromMillis(cup.terms)));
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

    private void move(String item, long nowMillis, Consumer<ItemStock> movement) {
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
