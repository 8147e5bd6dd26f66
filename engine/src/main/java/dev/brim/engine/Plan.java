package dev.brim.engine;

import dev.brim.engine.book.MemoryLedger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The orders for a whole list of requests, on the event clock.
 *
 * @param orders in {@link Order#CHRONOLOGICAL} order
 * @param openRequests how many requests stay open because their order would fall after the year 9999
 */
public record Plan(List<Order> orders, long openRequests, long openUnits) {
    /**
     * Runs the requests in order of arrival; those that arrive together keep the order of the list.
     *
     * @throws IllegalArgumentException if two requests contradict each other, or a cost is set nowhere
     */
    public static Plan of(List<Request> requests, TermsTable terms) {
        return of(requests, terms, done -> {});
    }

    /** As {@link #of(List, TermsTable)}, reporting after each request how many are done. */
    public static Plan of(List<Request> requests, TermsTable terms, IntConsumer progress) {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(terms, ClockType.EVENT, ledger, Limits.NONE);
        int done = 0;
        for (Request request : byArrival(requests)) {
            if (engine.accept(request, request.arrivalMillis()) instanceof Outcome.Conflict conflict) {
                throw new IllegalArgumentException(conflict.detail());
            }
            progress.accept(++done);
        }
        while (engine.nextWakeMillis() != Times.NEVER) {
            engine.wakeNext();
        }
        ledger.orders.sort(Order.CHRONOLOGICAL);
        return new Plan(
                List.copyOf(ledger.orders),
                engine.load().requests(),
                engine.load().units());
    }

    /** The order in which a plan applies requests. */
    public static List<Request> byArrival(List<Request> requests) {
        List<Request> sorted = new ArrayList<>(requests);
        sorted.sort(Comparator.comparingLong(Request::arrivalMillis));
        return sorted;
    }

    public Costs costs() {
        return orders.stream().map(Order::costs).reduce(Costs.ZERO, Costs::plus);
    }
}
