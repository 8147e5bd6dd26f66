package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.PastSale;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.forecast.Spread;
import dev.brim.engine.orders.Line;
import dev.brim.engine.terms.BookTerms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sets Brim beside a tuned min-max rule where sales are lost or goods expire. Ordering on request has no place there. */
public final class ShelfBacktest {
    /** Live, the baseline is given so many days of an item's mean sales to begin with. */
    private static final int GIVEN_DAYS = 28;

    private ShelfBacktest() {}

    /** Whether some requested item loses sales, or is ordered ahead and expires. */
    public static boolean isNeeded(List<Request> requests, TermsTable table) {
        Map<BookId, BookTerms> books = new HashMap<>();
        return (table.sets(Term.LOST_SALE_COST) || table.sets(Term.SHELF_LIFE))
                && requests.stream()
                        .map(request -> books.computeIfAbsent(request.book(), id -> new BookTerms(table, id))
                                .of(request.item()))
                        .anyMatch(terms -> terms.losesSales || (terms.shelfLife != null && terms.ordersAhead));
    }

    /** The history's requests are what customers wanted. */
    public static ShelfReport run(DemandHistory named, TermsTable given, Consumer<String> progress) {
        DemandHistory history = named.sourced(given);
        TermsTable terms = Backtest.allAhead(given.withDeliveriesAssumed());
        List<ShelfDemand> books = ShelfDemand.of(history, terms, Times.NEVER);
        Plan plan = Plan.of(history, terms, done -> {
            if (done % 256 == 1) {
                progress.accept("Running " + Backtest.STOCK_AHEAD);
            }
        });
        Map<List<Object>, List<Line.Arrival>> incoming = new HashMap<>();
        for (StockEntry entry : history.incoming()) {
            StockEntry.Incoming own = requireNonNull(entry.incoming());
            incoming.put(
                    List.of(entry.book(), own.orderId(), entry.item()),
                    List.of(new Line.Arrival(entry.quantity(), own.arrivesMillis())));
        }
        Map<BookId, PlannedShelves> shelves = shelves(
                books,
                plan.orders(),
                plan.movements(),
                id -> (orderId, item) -> incoming.get(List.of(id, orderId, item)));
        return report(Backtest.STOCK_AHEAD, history, books, shelves, List.of(), progress);
    }

    /**
     * The same for what a service did until some moment. Its till has told only of sales, so what the empty shelves have
     * lost is estimated, and the baseline is offered that demand too.
     */
    public static ShelfReport ofService(
            List<Request> requests,
            Plan actual,
            RealDeliveries deliveries,
            TermsTable terms,
            Consumer<String> progress) {
        DeliveryLog log = deliveries.log;
        Rebooking folded = Rebooking.toLastBook(requests, actual);
        Map<String, Order> orders =
                actual.orders().stream().collect(Collectors.toMap(Order::id, order -> order, (a, b) -> a));
        List<Request> demand = folded.requests().stream()
                .filter(request -> !request.id().startsWith(Request.REOPENED))
                .toList();
        DemandHistory history = new DemandHistory(demand, List.of(), List.of());
        long lastMillis = history.requests().get(demand.size() - 1).arrivalMillis();
        // A till that has been silent for days says nothing of them.
        List<ShelfDemand> books = ShelfDemand.of(
                history,
                terms,
                log.nowMillis > lastMillis + Times.DAY_MILLIS ? Times.NEVER : Math.max(lastMillis, log.nowMillis));
        Function<BookId, PlannedShelves.Arrivals> arrivals = id -> (orderId, item) -> {
            Order order = orders.get(orderId);
            BookId from = order == null ? id : order.book();
            DeliveryLog.Life life = log.life(from, orderId, item);
            if (life != null || order == null || from.equals(id)) {
                return life == null ? null : log.arrivals(life);
            }
            long millis = new BookTerms(terms, from).of(item).deliveryMillis(order.placedAtMillis());
            return List.of(new Line.Arrival(Request.MAX_QUANTITY, millis));
        };
        Map<BookId, PlannedShelves> shelves =
                shelves(books, folded.plan().orders(), folded.plan().movements(), arrivals);
        for (ShelfDemand book : books) {
            PlannedShelves own = requireNonNull(shelves.get(book.id));
            book.items.forEach((name, item) -> {
                item.opening.addAll(own.openingOf(name));
                addLost(book, name, item, own.daysOf(name));
            });
            book.settle();
        }
        return report(Backtest.ACTUAL, history, books, shelves, SupplierRecord.of(deliveries, terms), progress);
    }

    /** A day that ended empty has lost what the item's other days would sell beyond that day's sales. */
    private static void addLost(ShelfDemand book, String name, ShelfDemand.Item item, List<ShelfLog.Day> days) {
        int first = 0;
        while (first < days.size() && days.get(first).sold() == 0) {
            first++;
        }
        double[] sold = days.stream()
                .skip(first)
                .filter(day -> !day.endsEmpty() || day.sold() > 0)
                .mapToDouble(ShelfLog.Day::sold)
                .toArray();
        double mean = Arrays.stream(sold).average().orElse(0);
        double variance = Arrays.stream(sold)
                .map(units -> (units - mean) * (units - mean))
                .average()
                .orElse(0);
        Spread wanted = new Spread(mean, Math.max(mean, variance));
        double owed = 0;
        for (int at = first; item.terms.losesSales && at < days.size(); at++) {
            ShelfLog.Day day = days.get(at);
            owed += !day.endsEmpty() ? 0 : day.sold() == 0 ? mean : wanted.excessOver((double) day.sold());
            long units = Math.round(owed);
            long millis = book.period.dayEnds().get(at) - 1;
            item.needs.add(new ShelfDemand.Need(millis, millis, units));
            owed -= (double) units;
        }
        for (int back = 1; back <= GIVEN_DAYS; back++) {
            long millis = Math.max(0, book.period.fromMillis() - back * Times.DAY_MILLIS);
            item.past.add(new PastSale(
                    book.id, name, Math.round(mean * back) - Math.round(mean * (back - 1)), millis, millis));
        }
    }

    private static Map<BookId, PlannedShelves> shelves(
            List<ShelfDemand> books,
            List<Order> orders,
            List<StockMovement> movements,
            Function<BookId, PlannedShelves.Arrivals> arrivals) {
        Map<BookId, List<Order>> ordersOf = orders.stream().collect(Collectors.groupingBy(Order::book));
        Map<BookId, List<StockMovement>> movementsOf =
                movements.stream().collect(Collectors.groupingBy(StockMovement::book));
        return books.stream()
                .collect(Collectors.toMap(
                        book -> book.id,
                        book -> new PlannedShelves(
                                book,
                                ordersOf.getOrDefault(book.id, List.of()),
                                movementsOf.getOrDefault(book.id, List.of()),
                                arrivals.apply(book.id))));
    }

    private static ShelfReport report(
            String name,
            DemandHistory history,
            List<ShelfDemand> books,
            Map<BookId, PlannedShelves> shelves,
            List<SupplierRecord> suppliers,
            Consumer<String> progress) {
        ShelfMinMax rule = ShelfMinMax.best(
                books,
                tried -> progress.accept(
                        "Tuning the baseline " + ShelfReport.MIN_MAX + ": " + tried + " settings tried"));
        Report.Extent extent = new Report.Extent(
                history.requests().size(),
                books.stream()
                        .flatMap(book -> book.byRequest.values().stream())
                        .mapToLong(ShelfDemand.Need::units)
                        .sum(),
                history.requests().stream().map(Request::item).distinct().count(),
                books.stream()
                        .mapToInt(book -> book.period.dayEnds().size())
                        .max()
                        .orElse(0));
        return new ShelfReport(
                List.of(
                        row(
                                name,
                                "",
                                books,
                                book -> requireNonNull(shelves.get(book.id)).tally()),
                        row(ShelfReport.MIN_MAX, rule.describe(), books, rule::run)),
                extent,
                name.equals(Backtest.ACTUAL),
                books.stream()
                        .flatMap(book -> book.items.values().stream())
                        .anyMatch(item -> item.terms.price.hasBreaks()),
                suppliers);
    }

    private static ShelfReport.Row row(
            String name, String parameter, List<ShelfDemand> books, Function<ShelfDemand, ShelfTally> tally) {
        SortedMap<String, ShelfTally> byRetailer = new TreeMap<>(Names.ORDER);
        books.forEach(book -> byRetailer.merge(book.id.retailer(), tally.apply(book), ShelfTally::plus));
        return new ShelfReport.Row(name, parameter, byRetailer);
    }
}
