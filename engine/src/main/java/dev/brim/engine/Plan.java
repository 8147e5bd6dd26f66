package dev.brim.engine;

import dev.brim.engine.book.MemoryLedger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The orders for a whole list of requests, on the event clock.
 *
 * @param orders in {@link Order#CHRONOLOGICAL} order
 * @param openRequests how many requests stay open because their order would fall after the year 9999
 * @param movements those of stock, in {@link StockMovement#BY_ITEM} order
 */
public record Plan(List<Order> orders, long openRequests, long openUnits, List<StockMovement> movements) {
    /** A plan with no stock. */
    public Plan(List<Order> orders, long openRequests, long openUnits) {
        this(orders, openRequests, openUnits, List.of());
    }

    /**
     * Runs the requests in order of arrival; those that arrive together keep the order of the list.
     *
     * @throws IllegalArgumentException if two requests contradict each other, a cost is set nowhere, or the terms allow
     *     an item no order
     */
    public static Plan of(List<Request> requests, TermsTable terms) {
        return of(requests, terms, done -> {});
    }

    /** As {@link #of(List, TermsTable)}, reporting after each request how many are done. */
    public static Plan of(List<Request> requests, TermsTable terms, IntConsumer progress) {
        return of(requests, terms, List.of(), progress);
    }

    /** As {@link #of(List, TermsTable, IntConsumer)}, with stock that is counted when the first request arrives. */
    public static Plan of(
            List<Request> requests, TermsTable terms, List<StockEntry> openingStock, IntConsumer progress) {
        return of(requests, terms, openingStock, startMillis(requests), progress);
    }

    /** The same for part of a history, which may have begun before these requests. */
    public static Plan of(
            List<Request> requests,
            TermsTable terms,
            List<StockEntry> openingStock,
            long startMillis,
            IntConsumer progress) {
        return of(new DemandHistory(requests, openingStock, List.of(), startMillis), terms, progress);
    }

    /**
     * The same for a whole history. Its requests are what customers wanted: under {@code lost_sale_cost}, the engine hears
     * only of what the shelf could sell.
     */
    public static Plan of(DemandHistory history, TermsTable terms, IntConsumer progress) {
        return of(history, terms, progress, sale -> {});
    }

    /** The history as a till would have told of it, with the plan's orders on the shelf. */
    public static DemandHistory asSold(DemandHistory history, TermsTable terms) {
        if (!terms.sets(Term.LOST_SALE_COST)) {
            return history;
        }
        List<Request> sales = new ArrayList<>();
        Plan unused = of(history, terms, done -> {}, sales::add);
        return history.with(sales);
    }

    private static Plan of(DemandHistory given, TermsTable terms, IntConsumer progress, Consumer<Request> heard) {
        DemandHistory history = given.sourced(terms);
        MemoryLedger ledger = new MemoryLedger();
        ledger.demand().setEvents(history.events());
        Engine engine = new Engine(terms, ClockType.EVENT, ledger, Limits.NONE);
        engine.teach(history.pastSales());
        history.counted().forEach(count -> engine.countStock(count, "opening", history.startMillis()));
        history.incoming().forEach(entry -> engine.adjustStock(entry, "opening", history.startMillis()));
        Till till = terms.sets(Term.LOST_SALE_COST) ? new Till(engine) : null;
        PrimitiveIterator.OfInt done =
                IntStream.rangeClosed(1, history.requests().size()).iterator();
        history.forEach(
                wanted -> {
                    Request request = till == null ? wanted : till.ringUp(wanted);
                    if (request != null) {
                        if (engine.accept(request, request.arrivalMillis()) instanceof Outcome.Conflict conflict) {
                            throw new IllegalArgumentException(conflict.detail());
                        }
                        heard.accept(request);
                    }
                    progress.accept(done.nextInt());
                },
                back -> engine.adjustStock(back.entry(), back.id(), back.atMillis()));
        while (engine.nextWakeMillis() != Times.NEVER) {
            engine.wakeNext();
        }
        ledger.orders.sort(Order.CHRONOLOGICAL);
        ledger.movements.sort(StockMovement.BY_ITEM);
        return new Plan(
                List.copyOf(ledger.orders),
                engine.load().requests(),
                engine.load().units(),
                List.copyOf(ledger.movements));
    }

    /** When a history begins: at its first arrival. */
    public static long startMillis(List<Request> requests) {
        return requests.stream().mapToLong(Request::arrivalMillis).min().orElse(0);
    }

    /** The order in which a plan applies requests. */
    public static List<Request> byArrival(List<Request> requests) {
        List<Request> sorted = new ArrayList<>(requests);
        sorted.sort(Comparator.comparingLong(Request::arrivalMillis));
        return sorted;
    }

    /** What the orders cost, and the stock that has been used. {@link StockLeft} prices the rest. */
    public Costs costs() {
        return Stream.concat(
                        orders.stream().map(Order::costs), movements.stream().map(StockMovement::costs))
                .reduce(Costs.ZERO, Costs::plus);
    }
}
