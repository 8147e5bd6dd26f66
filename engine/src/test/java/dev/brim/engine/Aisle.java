package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Walk-in customers from day 0 on, after some history, with what Brim made of them. Negative days are the past. */
public final class Aisle {
    public final List<Request> wanted = new ArrayList<>();
    public final List<PastSale> past = new ArrayList<>();
    public final List<StockEntry> stock = new ArrayList<>();
    public final List<Event> events = new ArrayList<>();

    /** Orders each midnight at no cost, for the day after next, where a lost sale costs 2 and holding 0.02. */
    public static TermsTable terms(String... settings) {
        return Shop.ahead(Stream.concat(
                        Stream.of(
                                "joint_cost=0",
                                "item_cost=0",
                                "holding_cost=0.02",
                                "lost_sale_cost=2",
                                "unit_price=1",
                                "order_times=daily 00:00"),
                        Stream.of(settings))
                .toArray(String[]::new));
    }

    public static LocalDate date(int day) {
        return LocalDate.ofEpochDay(day(day) / Times.DAY_MILLIS);
    }

    /** Poisson demand once a day, with three days of it in stock. */
    public Aisle sells(String item, int fromDay, int untilDay, IntToDoubleFunction mean) {
        long shiftMillis = fromDay * Times.DAY_MILLIS;
        for (Request sale : Shop.sales(item, untilDay - fromDay, day -> mean.applyAsDouble(day + fromDay))) {
            long millis = sale.arrivalMillis() + shiftMillis;
            if (millis < Demand.START) {
                past.add(new PastSale(SHOP, item, sale.quantity(), millis, millis));
            } else {
                wanted.add(new Request(SHOP, sale.id(), item, sale.quantity(), millis, millis, 0));
            }
        }
        stock.add(new StockEntry(SHOP, item, Math.round(3 * mean.applyAsDouble(0))));
        return this;
    }

    /** Marks past days as having had an empty shelf, and no sales. */
    public Aisle wasEmpty(String item, int fromDay, int untilDay) {
        past.removeIf(sale -> sale.item().equals(item)
                && sale.arrivalMillis() >= day(fromDay)
                && sale.arrivalMillis() < day(untilDay));
        IntStream.range(fromDay, untilDay)
                .forEach(day -> past.add(new PastSale(SHOP, item, 0, day(day), day(day), false)));
        return this;
    }

    public Aisle event(String name, String item, int fromDay, Integer toDay, Double factor) {
        events.add(new Event("", "", item, date(fromDay), toDay == null ? null : date(toDay), name, factor));
        return this;
    }

    public DemandHistory history() {
        return new DemandHistory(wanted, stock, List.of(), Demand.START, past, events);
    }

    public Plan plan(String... settings) {
        return Plan.of(history(), terms(settings), done -> {});
    }

    /** Of what was wanted from one day until before another, the share that was sold. */
    public double soldShare(Plan plan, int fromDay, int untilDay) {
        return (double) moved(plan, StockMovement.Kind.DRAW, fromDay, untilDay)
                / wanted.stream()
                        .filter(sale -> sale.arrivalMillis() >= day(fromDay) && sale.arrivalMillis() < day(untilDay))
                        .mapToLong(Request::quantity)
                        .sum();
    }

    /** The units of one kind of movement, whichever way they went. */
    public static long moved(Plan plan, StockMovement.Kind kind, int fromDay, int untilDay) {
        return Math.abs(plan.movements().stream()
                .filter(moved ->
                        moved.kind() == kind && moved.atMillis() >= day(fromDay) && moved.atMillis() < day(untilDay))
                .mapToLong(StockMovement::units)
                .sum());
    }

    /** Seeded demand under a mix of the shelf's terms and the supplier's. */
    public static Aisle random(long seed, int items, List<String> settings) {
        Random random = new Random(seed * 32_452_843 + 11);
        Aisle aisle = new Aisle();
        int fromDay = -pick(random, 0, 20, 120, 420);
        for (int item = 0; item < items; item++) {
            double mean = pick(random, 0.3, 3.0, 20.0);
            double lift = pick(random, 1.0, 3.0);
            aisle.sells("i" + item + "s" + seed, fromDay, 30, day -> Math.floorMod(day, 20) < 3 ? lift * mean : mean);
        }
        String first = "i0s" + seed;
        IntStream.range(-2, 2)
                .forEach(round -> aisle.event("offer", "", 20 * round, 20 * round + 2, round % 2 == 0 ? null : 2.0));
        aisle.event("delisted", first, pick(random, 12, 90), null, 0.0);
        aisle.wanted.add(Demand.request("ahead", first, 9, 3, 11));
        settings.addAll(List.of(
                "lost_sale_cost=" + pick(random, "2", "2", "0.4", "none"),
                "shelf_life=" + pick(random, "none", "2d", "6d"),
                "joint_cost=" + pick(random, "0", "8"),
                "item_cost=" + pick(random, "0", "0.5"),
                "lead_time=" + pick(random, "1d", "2d", "3wd"),
                "pack_size=" + pick(random, "1", "6"),
                "min_order_value=" + pick(random, "none", "none", "40"),
                "time_zone=" + pick(random, "UTC", "Europe/Rome"),
                "order_times=" + pick(random, "any", "daily 00:00", "Mon,Thu 11:00")));
        return aisle;
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
