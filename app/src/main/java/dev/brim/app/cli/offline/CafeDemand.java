package dev.brim.app.cli.offline;

import dev.brim.engine.BookId;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Made-up demand for the demo: two cafes that buy from a dairy and a wholesaler. */
final class CafeDemand {
    static final String TERMS_IN_WORDS =
            "An order costs 45 plus 6 an item; a unit costs 0.25 a day early and 0.80 a day late."
                    + " Most goods come in packs. The dairy takes orders on Monday, Wednesday and Friday, and the wholesaler on Tuesday and Friday.";
    static final long FAST_DAY_MILLIS = 1_500;

    private static final long FIRST_MONDAY_MILLIS =
            Instant.parse("2026-03-02T07:00:00Z").toEpochMilli();
    private static final List<String> CAFES = List.of("Harbour Cafe", "Station Cafe");

    private record Product(
            String supplier, String name, String price, int packSize, int usualUnits, double requestsPerDay) {}

    private static final List<Product> PRODUCTS = List.of(
            new Product("Dairy", "whole milk, 2 l", "2.4", 6, 12, 0.6),
            new Product("Dairy", "oat drink, 1 l", "1.9", 6, 8, 0.35),
            new Product("Dairy", "butter, 500 g", "5.2", 4, 4, 0.25),
            new Product("Wholesaler", "espresso beans, 1 kg", "19", 4, 6, 0.45),
            new Product("Wholesaler", "flour, 10 kg", "11.5", 1, 3, 0.3),
            new Product("Wholesaler", "paper cups, 100", "7", 5, 5, 0.25),
            new Product("Wholesaler", "cocoa, 1 kg", "13", 2, 2, 0.12));

    private final Random random = new Random(2026);
    private final long dayMillis;
    private int count;

    /** With days as short as the caller likes. */
    CafeDemand(long dayMillis) {
        this.dayMillis = dayMillis;
    }

    static TermsTable terms() {
        return withPacks("0.25", "0.8")
                .with(List.of(orderTimes("Dairy", "Mon,Wed,Fri 16:00"), orderTimes("Wholesaler", "Tue,Fri 11:00")));
    }

    /** For days of {@link #FAST_DAY_MILLIS}. Order days follow the real calendar, so these have none. */
    static TermsTable fastTerms() {
        return withPacks("14400", "46080");
    }

    private static TermsTable withPacks(String holdingCost, String backlogCost) {
        return TermsTable.of("45", "6", holdingCost, backlogCost)
                .with(PRODUCTS.stream()
                        .map(product -> new TermsRow(
                                "",
                                "",
                                product.name(),
                                Map.of(Term.PACK_SIZE, "" + product.packSize(), Term.UNIT_PRICE, product.price()),
                                "demo"))
                        .toList());
    }

    private static TermsRow orderTimes(String supplier, String times) {
        return new TermsRow("", supplier, "", Map.of(Term.ORDER_TIMES, times), "demo");
    }

    static List<Request> threeWeeks() {
        CafeDemand demand = new CafeDemand(Times.DAY_MILLIS);
        return IntStream.range(0, 21)
                .mapToObj(day -> demand.day(FIRST_MONDAY_MILLIS + day * Times.DAY_MILLIS))
                .flatMap(List::stream)
                .toList();
    }

    /** The requests of one day, in order of arrival, each with one to six days' notice. */
    List<Request> day(long morningMillis) {
        List<Request> requests = new ArrayList<>();
        for (String cafe : CAFES) {
            for (Product product : PRODUCTS) {
                if (random.nextDouble() < product.requestsPerDay()) {
                    long units = Math.max(1, Math.round(product.usualUnits() * (0.5 + random.nextDouble())));
                    requests.add(new Request(
                            new BookId(cafe, product.supplier()),
                            "r" + ++count,
                            product.name(),
                            units,
                            morningMillis + random.nextLong(dayMillis / 2),
                            morningMillis + (1 + random.nextInt(6)) * dayMillis,
                            0));
                }
            }
        }
        return Plan.byArrival(requests);
    }
}
