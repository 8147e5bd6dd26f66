package dev.brim.bench;

import dev.brim.app.kafka.Messages;
import dev.brim.avro.AdvanceTime;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Order;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.When;
import dev.brim.topology.intake.Control;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Shops that trade on the demand of a {@link Workload}, with no notice. A customer buys what the shelf has, and each
 * order is delivered when it is due. So this runs an engine of its own, whose orders a service must repeat.
 */
final class ShopWorkload {
    /** The first third warms up. The rest has four weeks, which is one fit of each forecast. */
    private static final int DAYS = 42;

    private static final int WARM_UP_DAYS = 14;
    private static final int HISTORY_DAYS = 730;

    static final TermsTable TERMS = terms().with(Term.ORDER_TIMES, "Mon,Thu 11:00");

    private static final int LEAD_DAYS = 2;
    private static final int LIFE_DAYS = 10;

    /** Each night has its share of the items, so that each is counted once in so many days. */
    private static final int COUNT_DAYS = 14;

    /** One count in so many finds that a unit has gone. */
    private static final int THEFT = 20;

    private static final long COUNT_MILLIS = 23 * 3_600_000;

    /** How many sales there were before the warm-up ended, and in all. */
    record Result(long warmUpSales, long sales, List<Order> orders) {}

    private final Workload demand;
    private final Messages out;
    private final SplittableRandom random = new SplittableRandom(2);
    private final MemoryLedger ledger = new MemoryLedger();
    private final Engine engine = new Engine(TERMS, ClockType.EVENT, ledger, Limits.NONE);
    private final RealShelves shelves = new RealShelves();
    private final int days;
    private int delivered;
    private long sales;

    ShopWorkload(String shape, Messages out) {
        demand = new Workload(shape, 0);
        this.out = out;
        days = shape.equals("year") ? 365 : DAYS;
    }

    /** With no order times. Every item has packs, and every fourth a shelf life. */
    static TermsTable terms() {
        return TermsTable.of("20", "0.2", "0.01", "1")
                .with(Term.POLICY, "lookahead")
                .with(Term.STOCK, "ahead")
                .with(Term.LEAD_TIME, LEAD_DAYS + "d")
                .with(Term.LOST_SALE_COST, "1")
                .with(Term.WASTE_COST, "0.6")
                .with(Term.DELIVERIES, "confirmed")
                .with(IntStream.range(0, Workload.SHOP.items())
                        .mapToObj(ShopWorkload::row)
                        .toList());
    }

    /** An item's two years before a day, if it has so many customers a day, who take 1 to 10 units each. */
    static List<PastSale> history(BookId book, String item, double perDay, long untilMillis, SplittableRandom random) {
        long[] units = new long[HISTORY_DAYS];
        for (double day = random.nextExponential() / perDay;
                day < HISTORY_DAYS;
                day += random.nextExponential() / perDay) {
            units[(int) day] += 1 + random.nextInt(10);
        }
        List<PastSale> past = new ArrayList<>();
        for (int day = 0; day < HISTORY_DAYS; day++) {
            long millis = untilMillis - (HISTORY_DAYS - day) * Times.DAY_MILLIS;
            if (units[day] > 0) {
                past.add(new PastSale(book, item, units[day], millis, millis));
            }
        }
        return past;
    }

    /** About five days' sales, and a few more. */
    static long openingStock(double perDay) {
        return 6 + Math.round(28 * perDay);
    }

    Result trade() {
        open();
        long warmUpSales = 0;
        for (int day = 0; day < days; day++) {
            warmUpSales = day == WARM_UP_DAYS ? sales : warmUpSales;
            long countMillis = Workload.START_MILLIS + day * Times.DAY_MILLIS + COUNT_MILLIS;
            for (int i = 0; i < demand.shape.requestsPerDay(); i++) {
                Request wanted = demand.next();
                if (countMillis <= wanted.arrivalMillis()) {
                    count(day % COUNT_DAYS, countMillis);
                    countMillis = Times.NEVER;
                }
                sell(wanted);
            }
            ledger.movements.clear();
        }
        long endMillis = Workload.START_MILLIS + days * Times.DAY_MILLIS;
        passTo(endMillis);
        out.command("", new Control.Advance(new AdvanceTime(Instant.ofEpochMilli(endMillis))));
        return new Result(warmUpSales, sales, ledger.orders);
    }

    private static TermsRow row(int item) {
        String pack = "" + (6 << item % 3);
        return new TermsRow(
                "",
                "",
                "item-" + item,
                item % 4 == 0
                        ? Map.of(Term.PACK_SIZE, pack, Term.SHELF_LIFE, LIFE_DAYS + "d")
                        : Map.of(Term.PACK_SIZE, pack),
                "bench");
    }

    private void open() {
        double perDay = (double) demand.shape.requestsPerDay() / demand.books.size() / demand.items.size();
        for (BookId book : demand.books) {
            List<PastSale> past = demand.items.stream()
                    .flatMap(item -> history(book, item, perDay, Workload.START_MILLIS, random).stream())
                    .toList();
            out.history(past);
            engine.teach(past);
            demand.items.forEach(item -> put(book, item, openingStock(perDay), Workload.START_MILLIS));
        }
        demand.books.forEach(book -> count(book, demand.items, Workload.START_MILLIS));
    }

    private void sell(Request wanted) {
        long millis = wanted.arrivalMillis();
        passTo(millis);
        long units = shelves.take(wanted.book(), wanted.item(), wanted.quantity(), millis);
        if (units > 0) {
            Request sale = new Request(wanted.book(), wanted.id(), wanted.item(), units, millis, millis, 0);
            out.demand(sale, true);
            engine.accept(sale, millis);
            sales++;
        }
    }

    /** Places the orders, and takes in the deliveries, that come before a moment. */
    private void passTo(long millis) {
        while (Math.min(engine.nextWakeMillis(), nextDeliveryMillis()) < millis) {
            if (engine.nextWakeMillis() < nextDeliveryMillis()) {
                engine.wakeNext();
            } else {
                receive(ledger.orders.get(delivered), nextDeliveryMillis());
                delivered++;
            }
        }
    }

    private long nextDeliveryMillis() {
        return delivered == ledger.orders.size()
                ? Times.NEVER
                : ledger.orders.get(delivered).placedAtMillis() + LEAD_DAYS * Times.DAY_MILLIS;
    }

    private void receive(Order order, long millis) {
        List<Receipt> note = order.lines().stream()
                .map(line -> new Receipt(
                        "note-" + delivered, "", order.id(), line.item(), line.quantity(), millis, Times.NEVER, false))
                .toList();
        out.receipts(order.book().retailer(), note);
        Deliveries deliveries = engine.deliveries(order.book().retailer());
        deliveries.prepare(note.stream().map(Receipt::item).toList());
        note.forEach(row -> deliveries.receive(row, false, When.at(millis)));
        order.lines().forEach(line -> put(order.book(), line.item(), line.quantity(), millis));
    }

    private void put(BookId book, String item, long units, long millis) {
        boolean isFresh = Integer.parseInt(item.substring("item-".length())) % 4 == 0;
        shelves.put(book, item, units, isFresh ? millis + LIFE_DAYS * Times.DAY_MILLIS : Times.NEVER);
    }

    private void count(int aisle, long millis) {
        passTo(millis);
        List<String> items = IntStream.iterate(aisle, at -> at < demand.items.size(), at -> at + COUNT_DAYS)
                .mapToObj(demand.items::get)
                .toList();
        for (BookId book : demand.books) {
            items.forEach(item -> shelves.take(book, item, random.nextInt(THEFT) == 0 ? 1 : 0, millis));
            count(book, items, millis);
        }
    }

    private void count(BookId book, List<String> items, long millis) {
        List<StockEntry> seen = items.stream()
                .map(item -> new StockEntry(book, item, shelves.units(book, item, millis)))
                .toList();
        String id = "count-" + millis;
        out.shelf(id, seen, entry -> millis);
        Deliveries deliveries = engine.deliveries(book.retailer());
        deliveries.prepare(items);
        seen.forEach(entry -> deliveries.count(entry, id, millis, When.at(millis)));
    }
}
