package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.stock.RevisedSale;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A book's items that are ordered ahead. Their sales are read from the ledger when one of them is first needed. */
final class SoldItems {
    private static final int ITEM_BYTES = 120;

    private final BookId book;
    private final StockLedger ledger;
    private final Cups cups;
    private @Nullable Map<String, SoldItem> byName;
    /** In order of name, so that sums over them come out the same after a restart. Null once they have changed. */
    private @Nullable List<SoldItem> sorted;

    private long heapBytes;
    private int sweptDay;

    SoldItems(BookId book, StockLedger ledger, Cups cups) {
        this.book = book;
        this.ledger = ledger;
        this.cups = cups;
    }

    /** Counts a new request as a sale, or corrects the sale of one that had an earlier revision. */
    void revise(@Nullable Request before, Request request) {
        if (!cups.termsOf(request.item()).ordersAhead || ledger.whyNoStock() != null) {
            return;
        }
        Sales sales = itemOf(request.item()).sales;
        if (before == null) {
            store(request.item(), sales.plus(request.quantity(), request.arrivalMillis(), request.deadlineMillis()));
            return;
        }
        Sales share = ledger.shareOfSales(request);
        RevisedSale revised = new RevisedSale(sales, share, before, request);
        store(request.item(), revised.sales());
        if (share != null || revised.share() != null) {
            ledger.noteShareOfSales(request, revised.share());
        }
    }

    /** Past sales replace what is known of their days, whatever the item's terms are for now. */
    void teach(String item, List<PastSale> past) {
        Sales sales = ledger.sales(book, item);
        for (PastSale sale : past) {
            sales = sales.without(Sales.dayOf(sale.arrivalMillis()));
        }
        for (PastSale sale : past) {
            sales = sales.plus(sale.quantity(), sale.arrivalMillis(), sale.deadlineMillis());
        }
        store(item, sales);
    }

    /** Those with sales or with open requests. */
    Collection<SoldItem> all() {
        Collection<SoldItem> items = loaded().values();
        if (sorted == null) {
            sorted = items.stream()
                    .sorted(Comparator.comparing(item -> item.name))
                    .toList();
        }
        return sorted;
    }

    void cupChanged(ItemCup cup) {
        cup.isForecast = cup.terms.ordersAhead && itemOf(cup.item).isForecast();
    }

    /** From the heap, if the item is one of these. */
    Shelf shelfOf(String item) {
        SoldItem sold = byName == null ? null : byName.get(item);
        if (sold != null) {
            return sold.shelf;
        }
        Shelf stored = ledger.shelf(book, item);
        return stored.batches().isEmpty() ? stored : stored.dated(cups.termsOf(item));
    }

    void stockMoved(String item, Shelf shelf) {
        SoldItem sold = byName == null ? null : byName.get(item);
        if (sold != null) {
            heapBytes += shelf.heapBytes() - sold.shelf.heapBytes();
            sold.shelf = shelf;
        }
    }

    /** Drops the items that have not sold for as long as sales are kept, and have nothing open. */
    void forgetDead(long nowMillis) {
        if (byName == null || sweptDay == Sales.dayOf(nowMillis)) {
            return;
        }
        sweptDay = Sales.dayOf(nowMillis);
        for (Iterator<SoldItem> items = byName.values().iterator(); items.hasNext(); ) {
            SoldItem item = items.next();
            if (item.sales.areOverBy(Sales.dayOf(nowMillis)) && cups.of(item.name) == null) {
                items.remove();
                sorted = null;
                heapBytes -= bytesOf(item);
                if (item.sales.size() > 0) {
                    ledger.sell(book, item.name, Sales.NONE);
                }
            }
        }
    }

    long heapBytes() {
        return heapBytes;
    }

    private void store(String name, Sales sales) {
        if (byName != null && cups.termsOf(name).ordersAhead) {
            SoldItem item = itemOf(name);
            // Sales that were all taken back leave no trace, as they leave none in the ledger.
            Sales kept = sales.size() == 0 ? Sales.NONE : sales;
            heapBytes += kept.heapBytes() - item.sales.heapBytes();
            item.sell(kept);
            ItemCup cup = cups.of(name);
            if (cup != null && cup.isForecast != item.isForecast()) {
                cups.lift(cup);
                cups.putBack(cup);
            }
        }
        ledger.sell(book, name, sales);
    }

    private SoldItem itemOf(String name) {
        SoldItem item = loaded().get(name);
        return item != null ? item : add(loaded(), name, Sales.NONE);
    }

    private Map<String, SoldItem> loaded() {
        if (byName == null) {
            Map<String, SoldItem> items = new HashMap<>();
            ledger.sales(book).forEach((name, sales) -> {
                if (cups.termsOf(name).ordersAhead) {
                    add(items, name, sales);
                }
            });
            byName = items;
        }
        return byName;
    }

    private SoldItem add(Map<String, SoldItem> items, String name, Sales sales) {
        SoldItem item = new SoldItem(
                name, cups.termsOf(name), sales, ledger.shelf(book, name).dated(cups.termsOf(name)));
        items.put(name, item);
        sorted = null;
        heapBytes += bytesOf(item);
        return item;
    }

    private long bytesOf(SoldItem item) {
        return ITEM_BYTES
                + 2L * item.name.length()
                + item.sales.heapBytes()
                + item.shelf.heapBytes()
                + cups.bytesOf(item.terms);
    }
}
