package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.DemandLedger;
import dev.brim.engine.demand.EmptyDays;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.demand.RevisedSale;
import dev.brim.engine.forecast.Forecaster;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A book's items that are ordered ahead. The ledger has all of their memories and shelves, and these are copies: a sale
 * needs one, a review needs them all, and they may be {@linkplain #shed dropped} between any two changes of the book.
 */
final class SoldItems {
    private static final int ITEM_BYTES = 120;

    private final BookId book;
    private final StockLedger stock;
    private final DemandLedger ledger;
    private final Cups cups;
    private final Days days;
    private Map<String, SoldItem> byName = new HashMap<>();

    /** Whether an item that is not at hand has no sales. */
    private boolean isWhole;

    /** In order of name, so that sums over them come out the same after a restart. Null once they have changed. */
    private @Nullable List<SoldItem> sorted;

    private @Nullable Forecaster forecaster;
    private long heapBytes;
    private int sweptDay;

    SoldItems(BookId book, Ledger ledger, Cups cups, Days days) {
        this.book = book;
        this.stock = StockLedger.of(ledger);
        this.ledger = DemandLedger.of(ledger);
        this.cups = cups;
        this.days = days;
    }

    /** Counts a new request as a sale, or corrects the sale of one that had an earlier revision. */
    void revise(@Nullable Request before, Request request, long nowMillis) {
        ItemTerms terms = cups.termsOf(request.item());
        if (!terms.ordersAhead || stock.whyNoStock() != null) {
            return;
        }
        SoldItem item = itemOf(request.item());
        int day = days.dayOf(request.arrivalMillis());
        if (before == null) {
            Memory next = item.memory().plus(request, days);
            if (request.quantity() > 0
                    && terms.isWalkIn(request)
                    && Ages.unitsForSaleAt(item.shelf, terms, nowMillis) == 0) {
                EmptyDays empty = next.empty().with(day, day + 1);
                next = next.with(empty.sinceMillis() == Times.NEVER ? empty.emptyFrom(nowMillis) : empty);
            }
            store(item, next, day);
            return;
        }
        Sales share = stock.shareOfSales(request);
        RevisedSale revised = new RevisedSale(item.memory(), share, before, request, days);
        store(
                item,
                revised.memory(),
                share != null
                        ? 0
                        : Math.min(day, days.dayOf(Math.min(before.arrivalMillis(), request.deadlineMillis()))));
        if (share != null || revised.share() != null) {
            stock.noteShareOfSales(request, revised.share());
        }
    }

    /** Past sales replace what is known of their days, whatever the item's terms are for now. */
    void teach(String name, List<PastSale> past) {
        change(name, memory -> memory.taught(past, days));
    }

    /** Forgets an item's sales, and returns them for another book. */
    Memory takeAway(String name) {
        Memory memory = ledger.memory(book, name);
        if (memory.hasSales()) {
            change(name, unused -> Memory.NONE);
        }
        return memory;
    }

    /** Adds the sales that another book had of an item. */
    void add(String name, Memory other) {
        if (other.hasSales()) {
            change(name, other::plus);
        }
    }

    private void change(String name, UnaryOperator<Memory> change) {
        // A cup must hear of it, since sales decide whether its item is stocked on a forecast.
        if ((isWhole || byName.containsKey(name) || cups.of(name) != null) && cups.termsOf(name).ordersAhead) {
            store(itemOf(name), change.apply(itemOf(name).memory()), 0);
        } else {
            Memory before = ledger.memory(book, name);
            ledger.remember(book, name, before, change.apply(before));
        }
    }

    /** Whether an item is ordered ahead, and there are both sales and a stock to go by. */
    boolean canPlan(String name) {
        return cups.termsOf(name).ordersAhead && shelfOf(name).movements() > 0 && hasSales(name);
    }

    /** Why an item that is ordered ahead cannot have its first sale, or null if it can or has had one. */
    @Nullable
    String whyNoRoomFor(String name) {
        if (!isWhole) {
            // The sale is about to need it, and a review drops it again if that is refused.
            itemOf(name);
        }
        return hasSales(name) ? null : ledger.whyNoFurtherItem(book);
    }

    /** Those with sales or with open requests. */
    List<SoldItem> all() {
        if (!isWhole) {
            isWhole = true;
            drop(item -> !item.memory().hasSales());
            ledger.memories(book).forEach((name, memory) -> {
                if (!byName.containsKey(name) && cups.termsOf(name).ordersAhead) {
                    add(name, memory, stock.shelf(book, name));
                }
            });
            cups.all().stream().filter(cup -> cup.terms.ordersAhead).forEach(cup -> itemOf(cup.item));
        }
        if (sorted == null) {
            sorted = byName.values().stream()
                    .sorted(Comparator.comparing(item -> item.name))
                    .toList();
        }
        return sorted;
    }

    Forecaster forecaster() {
        if (forecaster == null) {
            forecaster = new Forecaster(days, ledger.eventsOf(book));
        }
        return forecaster;
    }

    void eventsChanged() {
        forecaster = null;
    }

    /**
     * Before a review. A shelf that has never had stock is empty from now. At a book's first review, nothing is known of
     * the time since its history ended.
     */
    void watch(long nowMillis, boolean isFirst) {
        int today = days.dayOf(nowMillis);
        int unknownDay = !isFirst
                ? today
                : 1
                        + all().stream()
                                .mapToInt(item -> item.memory().lastDayBefore(today))
                                .filter(day -> day >= 0)
                                .max()
                                .orElse(today);
        int knownDay = isFirst && days.timeOfDay(nowMillis) > 0 ? today + 1 : today;
        for (SoldItem item : all()) {
            EmptyDays empty = item.memory().empty().with(unknownDay, knownDay);
            if (item.terms.losesSales && empty.sinceMillis() == Times.NEVER && item.filledMillis() > nowMillis) {
                empty = empty.emptyFrom(nowMillis);
            }
            note(item, empty, unknownDay);
        }
    }

    void cupChanged(ItemCup cup) {
        cup.isForecast = cup.terms.ordersAhead && itemOf(cup.item).isForecast();
    }

    /** From the heap, if the item is one of these. */
    Shelf shelfOf(String item) {
        SoldItem sold = byName.get(item);
        if (sold != null) {
            return sold.shelf;
        }
        Shelf stored = stock.shelf(book, item);
        return stored.batches().isEmpty() ? stored : stored.dated(cups.termsOf(item));
    }

    /** Where sales are lost, this also notes when the shelf was empty. */
    void stockMoved(String name, ItemTerms terms, Shelf before, Shelf after, long nowMillis) {
        SoldItem item = terms.ordersAhead && !isWhole ? itemOf(name) : byName.get(name);
        if (item == null) {
            return;
        }
        boolean isWatched = terms.losesSales && item.memory().hasSales();
        heapBytes += after.heapBytes() - item.shelf.heapBytes();
        item.shelf = after;
        EmptyDays empty = item.memory().empty();
        long wasFilledMillis = before.firstArrivalMillis();
        long filledMillis = after.firstArrivalMillis();
        long endMillis = Math.min(wasFilledMillis, filledMillis);
        int changedDay = days.dayOf(nowMillis);
        if (empty.sinceMillis() != Times.NEVER && endMillis <= nowMillis) {
            // Goods that were only assumed to have come, and are on their way again, have filled nothing.
            boolean isPutOff = after.units() >= before.units() && filledMillis > nowMillis;
            empty = isPutOff ? empty : empty.filledAt(endMillis, days);
            changedDay = wasFilledMillis == filledMillis ? changedDay : days.dayOf(endMillis);
        }
        if (isWatched && empty.sinceMillis() == Times.NEVER && filledMillis > nowMillis) {
            empty = empty.emptyFrom(nowMillis);
        }
        note(item, empty, changedDay);
    }

    /** Drops the items that have not sold for as long as sales are kept, and have nothing open. */
    void forgetDead(long nowMillis) {
        int today = days.dayOf(nowMillis);
        if (!isWhole || sweptDay == today) {
            return;
        }
        sweptDay = today;
        drop(item -> item.memory().isOverBy(today));
    }

    /** Drops those that pass a test and have nothing open, with any sales that they have. */
    private void drop(Predicate<SoldItem> test) {
        for (Iterator<SoldItem> items = byName.values().iterator(); items.hasNext(); ) {
            SoldItem item = items.next();
            if (test.test(item) && cups.of(item.name) == null) {
                items.remove();
                sorted = null;
                heapBytes -= bytesOf(item);
                if (item.memory().hasSales()) {
                    ledger.remember(book, item.name, item.memory(), Memory.NONE);
                }
            }
        }
    }

    /** Drops all that is at hand. The fit goes too, since it is a function of what the ledger has. */
    void shed() {
        byName = new HashMap<>();
        isWhole = false;
        sorted = null;
        forecaster = null;
        heapBytes = 0;
    }

    long heapBytes() {
        return heapBytes + (forecaster == null ? 0 : forecaster.heapBytes());
    }

    private boolean hasSales(String name) {
        SoldItem item = byName.get(name);
        return item == null
                ? !isWhole && ledger.memory(book, name).hasSales()
                : item.memory().hasSales();
    }

    private void note(SoldItem item, EmptyDays empty, int changedDay) {
        if (item.memory().hasSales()) {
            if (!empty.equals(item.memory().empty())) {
                store(item, item.memory().with(empty), changedDay);
            } else if (forecaster != null) {
                forecaster.changedSince(changedDay);
            }
        }
    }

    private void store(SoldItem item, Memory next, int changedDay) {
        // Sales that were all taken back leave no trace, as they leave none in the ledger.
        Memory kept = next.hasSales() ? next : Memory.NONE;
        ledger.remember(book, item.name, item.memory(), kept);
        heapBytes += kept.heapBytes() - item.memory().heapBytes();
        item.remember(kept);
        if (forecaster != null) {
            forecaster.changedSince(changedDay);
        }
        ItemCup cup = cups.of(item.name);
        if (cup != null && cup.isForecast != item.isForecast()) {
            cups.lift(cup);
            cups.putBack(cup);
        }
    }

    private SoldItem itemOf(String name) {
        SoldItem item = byName.get(name);
        return item != null
                ? item
                : add(name, isWhole ? Memory.NONE : ledger.memory(book, name), stock.shelf(book, name));
    }

    private SoldItem add(String name, Memory memory, Shelf shelf) {
        ItemTerms terms = cups.termsOf(name);
        SoldItem item = new SoldItem(name, terms, memory, shelf.dated(terms), cups);
        byName.put(name, item);
        sorted = null;
        heapBytes += bytesOf(item);
        return item;
    }

    private long bytesOf(SoldItem item) {
        return ITEM_BYTES
                + 2L * item.name.length()
                + item.memory().heapBytes()
                + item.shelf.heapBytes()
                + cups.bytesOf(item.terms);
    }
}
