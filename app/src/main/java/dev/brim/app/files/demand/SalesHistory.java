package dev.brim.app.files.demand;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Sales;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a demand file has to teach {@code stock=ahead}: its last days, added up as the service keeps them.
 *
 * @param sales by book, item and day
 * @param olderRequests how many requests are from before those days
 */
public record SalesHistory(List<PastSale> sales, long olderRequests) {
    private record Key(BookId book, String item, int day, int noticeDays) {
        static final Comparator<Key> ORDER = Comparator.comparing(Key::book)
                .thenComparing(Key::item)
                .thenComparingInt(Key::day)
                .thenComparingInt(Key::noticeDays);
    }

    /** A request counts as its last revision has it. One with no arrival was a sale at its deadline. */
    public static SalesHistory of(List<DemandFile.Entry> entries) {
        Map<List<String>, Request> latest = new HashMap<>();
        for (DemandFile.Entry entry : entries) {
            Request request = entry.hasArrival()
                    ? entry.request()
                    : entry.request().arrivingAt(entry.request().deadlineMillis());
            latest.merge(
                    List.of(request.book().retailer(), request.id()),
                    request,
                    (known, next) ->
                            next.revision() > known.revision() ? next.arrivingAt(known.arrivalMillis()) : known);
        }
        Map<BookId, Integer> lastDays = new HashMap<>();
        latest.values()
                .forEach(request -> lastDays.merge(request.book(), Sales.dayOf(request.arrivalMillis()), Math::max));
        Map<Key, PastSale> sums = new TreeMap<>(Key.ORDER);
        long older = 0;
        for (Request request : latest.values()) {
            int day = Sales.dayOf(request.arrivalMillis());
            int noticeDays = Sales.noticeDaysOf(request.arrivalMillis(), request.deadlineMillis());
            if (day <= requireNonNull(lastDays.get(request.book())) - Sales.DAYS) {
                older++;
            } else {
                sums.merge(
                        new Key(request.book(), request.item(), day, noticeDays),
                        new PastSale(
                                request.book(),
                                request.item(),
                                request.quantity(),
                                request.arrivalMillis(),
                                request.deadlineMillis()),
                        SalesHistory::sum);
            }
        }
        return new SalesHistory(List.copyOf(sums.values()), older);
    }

    public long lastMillis() {
        return sales.stream().mapToLong(PastSale::arrivalMillis).max().orElse(0);
    }

    /** With the times of the later. */
    private static PastSale sum(PastSale one, PastSale other) {
        PastSale later = one.arrivalMillis() > other.arrivalMillis() ? one : other;
        return new PastSale(
                later.book(),
                later.item(),
                Math.min(Request.MAX_QUANTITY, one.quantity() + other.quantity()),
                later.arrivalMillis(),
                later.deadlineMillis());
    }
}
