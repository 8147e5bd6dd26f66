package dev.brim.engine;

import dev.brim.engine.book.Rehearsal;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.demand.Days;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a book will do in the coming days if its items sell as they are expected to and its proposals are approved, worked out on a copy. It is the
 * service's own seam.
 *
 * @param items those that are ordered ahead or will have waste, by name
 */
public record BookOutlook(long nowMillis, List<Order> orders, List<Item> items) {
    /**
     * One item's prospects. A moment that does not come is {@link Times#NEVER}.
     *
     * @param shortUnits the expected sales that will find the shelf empty, the first of them at {@code runsOutMillis}
     * @param onShelf what a customer will find at the end of each day, from today
     */
    public record Item(
            String name,
            long shortUnits,
            long runsOutMillis,
            long wastedUnits,
            long expiresMillis,
            List<Long> onShelf) {}

    /** From what is stored of a book, for today and the following days. Only {@code tracked} gets its daily stock. */
    public static BookOutlook of(
            BookId id,
            TermsTable terms,
            BookState state,
            List<PastRequest> history,
            List<OpenRequest> open,
            Stocked stocked,
            long nowMillis,
            int days,
            String tracked) {
        Rehearsal copy =
                new Rehearsal(id, terms.forBook(id), state, history, open, stocked, nowMillis, Engine::policyOf);
        copy.approveAll();
        long fromMillis = copy.book.clockMillis();
        Days calendar = Days.of(copy.book.terms());
        List<Long> onShelf = new ArrayList<>();
        for (int day = 1; day <= days; day++) {
            long endMillis = Math.min(Times.MAX_MILLIS, calendar.startOf(calendar.dayOf(fromMillis) + day) - 1);
            boolean goesOn = true;
            while (goesOn) {
                goesOn = copy.step(endMillis, endMillis);
            }
            onShelf.add(tracked.isEmpty() ? 0 : copy.unitsForSale(tracked, endMillis));
        }
        Map<String, Item> items = new TreeMap<>(Names.ORDER);
        for (Rehearsal.Seller seller : copy.sellers()) {
            items.put(
                    seller.name,
                    new Item(seller.name, seller.shortUnits(), seller.runsOutMillis(), 0, Times.NEVER, List.of()));
        }
        for (StockMovement moved : copy.movements()) {
            if (moved.kind() == StockMovement.Kind.EXPIRY) {
                Item old = items.getOrDefault(moved.item(), nothingOf(moved.item()));
                items.put(
                        old.name,
                        new Item(
                                old.name,
                                old.shortUnits,
                                old.runsOutMillis,
                                old.wastedUnits - moved.units(),
                                Math.min(old.expiresMillis, moved.atMillis()),
                                List.of()));
            }
        }
        if (!tracked.isEmpty()) {
            Item old = items.getOrDefault(tracked, nothingOf(tracked));
            items.put(
                    tracked,
                    new Item(tracked, old.shortUnits, old.runsOutMillis, old.wastedUnits, old.expiresMillis, onShelf));
        }
        return new BookOutlook(fromMillis, copy.orders(), List.copyOf(items.values()));
    }

    private static Item nothingOf(String name) {
        return new Item(name, 0, Times.NEVER, 0, Times.NEVER, List.of());
    }
}
