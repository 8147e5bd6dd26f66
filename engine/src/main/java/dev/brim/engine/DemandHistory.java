package dev.brim.engine;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * All that a plan or a backtest is told of the past.
 *
 * @param requests put in order of arrival; those that arrive together keep their order
 * @param openingStock counted at the start
 * @param returns put in order of time; those from before the start come at the start
 */
public record DemandHistory(
        List<Request> requests, List<StockEntry> openingStock, List<StockReturn> returns, long startMillis) {
    public DemandHistory {
        requests = Collections.unmodifiableList(Plan.byArrival(requests));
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
}
