package dev.brim.app.files.demand;

import static java.util.Objects.requireNonNull;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.stock.Sales;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What a demand file has to teach {@code stock=ahead}: its last two years, added up as the service keeps them.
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

        Key ofDay() {
            return new Key(book, item, day, 0);
        }
    }

    /** A request counts as its last revision has it. One with no arrival was a sale at its deadline. */
    public static SalesHistory of(
            List<DemandFile.Entry> entries, UnaryOperator<Request> sourced, Function<BookId, ZoneId> zoneOf) {
        Map<List<String>, Request> latest = new HashMap<>();
        Map<BookId, Days> days = new HashMap<>();
        Function<Request, Key> keyOf = request -> new Key(
                request.book(),
                request.item(),
                days.computeIfAbsent(
                                request.book(),
                                book -> new Days(zoneOf.apply(book).normalized()))
                        .dateOf(request.arrivalMillis()),
                Sales.noticeDaysOf(request.arrivalMillis(), request.deadlineMillis()));
        Map<Key, PastSale> sums = new TreeMap<>(Key.ORDER);
        Map<BookId, Integer> lastDays = new HashMap<>();
        Set<Key> empty = new HashSet<>();
        for (DemandFile.Entry entry : entries) {
            Request request = sourced.apply(
                    entry.hasArrival()
                            ? entry.request()
                            : entry.request().arrivingAt(entry.request().deadlineMillis()));
            latest.merge(
                    List.of(request.book().retailer(), request.id()),
                    request,
                    (known, next) ->
                            next.revision() > known.revision() ? next.arrivingAt(known.arrivalMillis()) : known);
            lastDays.merge(request.book(), keyOf.apply(request).day, Math::max);
            if (!wasInStock(entry)) {
                empty.add(keyOf.apply(request).ofDay());
            }
        }
        long older = 0;
        Map<Key, Long> lastMillis = new HashMap<>();
        for (Request request : latest.values()) {
            Key key = keyOf.apply(request);
            if (key.day <= requireNonNull(lastDays.get(request.book())) - Memory.DAYS) {
                older++;
            } else {
                lastMillis.merge(key.ofDay(), request.arrivalMillis(), Math::max);
                sums.merge(
                        key,
                        new PastSale(
                                request.book(),
                                request.item(),
                                request.quantity(),
                                request.arrivalMillis(),
                                request.deadlineMillis()),
                        SalesHistory::sum);
            }
        }
        // The rows of one day share one time, by which a sender keeps them in one record.
        List<PastSale> sales = new ArrayList<>();
        sums.forEach((key, sum) -> {
            long millis = requireNonNull(lastMillis.get(key.ofDay()));
            sales.add(new PastSale(
                    key.book,
                    key.item,
                    sum.quantity(),
                    millis,
                    Math.min(Times.MAX_MILLIS, sum.deadlineMillis() + millis - sum.arrivalMillis()),
                    !empty.contains(key.ofDay())));
        });
        return new SalesHistory(sales, older);
    }

    public long lastMillis() {
        return sales.stream().mapToLong(PastSale::arrivalMillis).max().orElse(0);
    }

    /** A number of units will do as well as a word. */
    private static boolean wasInStock(DemandFile.Entry entry) {
        String text = entry.inStock().toLowerCase(Locale.ROOT);
        if (text.matches("false|f|no|n|0([.,]0*)?|-[\\d.,]+")) {
            return false;
        }
        if (text.isEmpty() || text.matches("true|t|yes|y|[\\d.,]+")) {
            return true;
        }
        throw new BadInputException("row " + entry.row() + " of the past sales: in_stock " + Text.quote(entry.inStock())
                + " is neither true nor false");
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
