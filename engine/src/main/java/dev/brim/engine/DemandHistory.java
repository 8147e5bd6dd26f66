package dev.brim.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * All that a plan or a backtest is told of the past.
 *
 * @param requests put in order of arrival; those that arrive together keep their order. A cancellation that names no supplier gets that of its request
 * @param openingStock counted at the start, or on its way then
 * @param returns put in order of time; those from before the start come at the start
 * @param pastSales from before the start, to forecast from
 */
public record DemandHistory(
        List<Request> requests,
        List<StockEntry> openingStock,
        List<StockReturn> returns,
        long startMillis,
        List<PastSale> pastSales,
        List<Event> events) {
    /** A history with no earlier sales, and no events. */
    public DemandHistory(
            List<Request> requests, List<StockEntry> openingStock, List<StockReturn> returns, long startMillis) {
        this(requests, openingStock, returns, startMillis, List.of(), List.of());
    }

    public DemandHistory {
        pastSales = List.copyOf(pastSales);
        events = List.copyOf(events);
        requests = Collections.unmodifiableList(completed(Plan.byArrival(requests)));
        openingStock = List.copyOf(openingStock);
        returns = returns.stream()
                .map(back -> new StockReturn(back.entry(), back.id(), Math.max(startMillis, back.atMillis())))
                .sorted(Comparator.comparingLong(StockReturn::atMillis))
                .toList();
    }

    /** A history that starts with its first request. */
    public DemandHistory(List<Request> requests, List<StockEntry> openingStock, List<StockReturn> returns) {
        this(requests, openingStock, returns, Plan.startMillis(requests));
    }

    /** The same with all that names no supplier at its item's {@code source}. A revision stays with its request. */
    public DemandHistory sourced(TermsTable terms) {
        if (!terms.sets(Term.SOURCE)) {
            return this;
        }
        Map<List<String>, BookId> books = new HashMap<>();
        List<Request> placed = new ArrayList<>();
        for (Request request : requests) {
            BookId source = terms.sourced(request.book(), request.item());
            BookId first = books.computeIfAbsent(key(request), unused -> source);
            placed.add(source.equals(request.book()) ? request : request.in(first));
        }
        UnaryOperator<StockEntry> stock = entry -> entry.in(terms.sourced(entry.book(), entry.item()));
        return new DemandHistory(
                placed,
                openingStock.stream().map(stock).toList(),
                returns.stream()
                        .map(back -> new StockReturn(stock.apply(back.entry()), back.id(), back.atMillis()))
                        .toList(),
                startMillis,
                pastSales.stream()
                        .map(sale -> sale.in(terms.sourced(sale.book(), sale.item())))
                        .toList(),
                events);
    }

    /** The same with other requests. */
    public DemandHistory with(List<Request> other) {
        return new DemandHistory(other, openingStock, returns, startMillis, pastSales, events);
    }

    /**
     * The opening stock that is not on its way. A book begins to order once it knows the stock of an item that it has past
     * sales of, so one that has no such row gets a count of none.
     */
    public List<StockEntry> counted() {
        List<StockEntry> counted = new ArrayList<>(
                openingStock.stream().filter(entry -> entry.incoming() == null).toList());
        Set<Map.Entry<BookId, String>> stocked = openingStock.stream()
                .map(entry -> Map.entry(entry.book(), entry.item()))
                .collect(Collectors.toSet());
        Set<BookId> begun = pastSales.stream()
                .filter(sale -> sale.quantity() > 0 && stocked.contains(Map.entry(sale.book(), sale.item())))
                .map(PastSale::book)
                .collect(Collectors.toCollection(HashSet::new));
        for (PastSale sale : pastSales) {
            if (sale.quantity() > 0 && begun.add(sale.book())) {
                counted.add(new StockEntry(sale.book(), sale.item(), 0));
            }
        }
        return counted;
    }

    /** The opening stock that is on its way. */
    public List<StockEntry> incoming() {
        return openingStock.stream().filter(entry -> entry.incoming() != null).toList();
    }

    /** Visits the requests and the returns in order of time. Within one millisecond the returns come first. */
    public void forEach(Consumer<Request> onRequest, Consumer<StockReturn> onReturn) {
        int next = 0;
        for (Request request : requests) {
            while (next < returns.size() && returns.get(next).atMillis() <= request.arrivalMillis()) {
                onReturn.accept(returns.get(next++));
            }
            onRequest.accept(request);
        }
        returns.subList(next, returns.size()).forEach(onReturn);
    }

    private static List<Request> completed(List<Request> requests) {
        Set<List<String>> bare = requests.stream()
                .filter(Request::isBareCancellation)
                .map(DemandHistory::key)
                .collect(Collectors.toSet());
        if (!bare.isEmpty()) {
            Map<List<String>, Request> named = new HashMap<>();
            requests.stream()
                    .filter(request -> !request.isBareCancellation() && bare.contains(key(request)))
                    .forEach(request -> named.putIfAbsent(key(request), request));
            requests.replaceAll(request -> request.completedBy(named.getOrDefault(key(request), request)));
        }
        return requests;
    }

    private static List<String> key(Request request) {
        return List.of(request.book().retailer(), request.id());
    }
}
