package dev.brim.engine;

import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.stock.Sales;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated sales with no notice, and what became of them. */
public final class Shop {
    private Shop() {}

    /** Stock ahead with a lead time of two days, costs of 200, 5, 0.1 and 2, and then other terms. */
    public static TermsTable ahead(String... settings) {
        return Demand.terms(Stream.concat(
                        Stream.of(
                                "policy=lookahead",
                                "stock=ahead",
                                "lead_time=2d",
                                "joint_cost=200",
                                "item_cost=5",
                                "holding_cost=0.1",
                                "backlog_cost=2"),
                        Stream.of(settings))
                .toArray(String[]::new));
    }

    /** One request a day, from day 0 on, for a Poisson number of units about that day's mean. */
    public static List<Request> sales(String item, int days, IntToDoubleFunction mean) {
        Random random = new Random(item.hashCode() * 7919L);
        List<Request> sales = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            int units = -1;
            for (double sum = 0; sum <= mean.applyAsDouble(day); sum -= Math.log(1 - random.nextDouble())) {
                units++;
            }
            if (units > 0) {
                sales.add(Demand.request(item + "-" + day, item, units, day, day));
            }
        }
        return sales;
    }

    @SafeVarargs
    public static List<Request> together(List<Request>... parts) {
        List<Request> all = new ArrayList<>();
        for (List<Request> part : parts) {
            all.addAll(part);
        }
        return Plan.byArrival(all);
    }

    public static List<PastSale> past(List<Request> sales) {
        return sales.stream()
                .map(sale -> new PastSale(
                        sale.book(), sale.item(), sale.quantity(), sale.arrivalMillis(), sale.deadlineMillis()))
                .toList();
    }

    /** The days and units of an item's sales that a forecast has to go by after some requests. */
    static List<String> learnt(List<Request> requests, String item) {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(ahead(), ClockType.EVENT, ledger, Limits.NONE);
        requests.forEach(request -> engine.accept(request, request.arrivalMillis()));
        Sales sales = ledger.demand().memory(Demand.SHOP, item).latest();
        return IntStream.range(0, sales.size())
                .mapToObj(entry -> "day " + (sales.day(entry) - Demand.START / Times.DAY_MILLIS) + ", notice "
                        + sales.noticeDays(entry) + ": " + sales.units(entry))
                .toList();
    }

    static long bought(List<Order> orders) {
        return orders.stream()
                .flatMap(order -> order.lines().stream())
                .mapToLong(Order.Line::quantity)
                .sum();
    }

    /** The units of an item that were ordered on a forecast, from one day until before another. */
    static long forecast(List<Order> orders, String item, double fromDay, double toDay) {
        return orders.stream()
                .filter(order ->
                        order.placedAtMillis() >= Demand.day(fromDay) && order.placedAtMillis() < Demand.day(toDay))
                .flatMap(order -> order.lines().stream())
                .filter(line -> line.item().equals(item))
                .flatMap(line -> line.allocations().stream())
                .filter(part -> part.reason() == Reason.FORECAST)
                .mapToLong(Order.Allocation::quantity)
                .sum();
    }

    /** Of an item's units from some day on, the share that was there by the deadline, with a lead time of two days. */
    static double onTime(List<Order> orders, List<Request> sales, String item, int fromDay) {
        long needed = 0;
        long counted = 0;
        long there = 0;
        for (Request sale :
                sales.stream().filter(sale -> sale.item().equals(item)).toList()) {
            long delivered = orders.stream()
                    .filter(order -> order.placedAtMillis() + 2 * Times.DAY_MILLIS <= sale.deadlineMillis())
                    .flatMap(order -> order.lines().stream())
                    .filter(line -> line.item().equals(item))
                    .mapToLong(Order.Line::quantity)
                    .sum();
            if (sale.deadlineMillis() >= Demand.day(fromDay)) {
                counted += sale.quantity();
                there += Math.max(0, Math.min(sale.quantity(), delivered - needed));
            }
            needed += sale.quantity();
        }
        return (double) there / counted;
    }

    /** The most stock that an item had, from some day on. */
    static long mostStock(Plan plan, String item, int fromDay) {
        return plan.movements().stream()
                .filter(moved -> moved.item().equals(item) && moved.atMillis() >= Demand.day(fromDay))
                .mapToLong(StockMovement::balance)
                .max()
                .orElse(0);
    }
}
