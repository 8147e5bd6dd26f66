package dev.brim.app.cli.offline;

import dev.brim.app.kafka.Messages;
import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A made-up shop for the demo's desk. It runs in real time, and starts with something in each of the desk's lists. */
final class CornerShop {
    static final String NAME = "Corner Shop";

    private static final int HISTORY_DAYS = 70;
    private static final double[] WEEKDAYS = {0.8, 0.8, 0.9, 1, 1.3, 1.5, 0.7};

    /** {@code shelfLife} is as the term is written. */
    private record Product(
            String supplier, String name, String price, int packSize, double perDay, String shelfLife, int onShelf) {
        BookId book() {
            return new BookId(NAME, supplier);
        }
    }

    private static final List<Product> PRODUCTS = List.of(
            new Product("Hill Dairy", "whole milk, 1 l", "0.85", 12, 30, "8d", 34),
            new Product("Hill Dairy", "yoghurt, 500 g", "1.1", 6, 7, "14d", 48),
            new Product("Hill Dairy", "butter, 250 g", "1.9", 10, 5, "40d", 0),
            new Product("Town Wholesale", "coffee, 500 g", "5.4", 6, 6, "none", 11),
            new Product("Town Wholesale", "pasta, 500 g", "0.7", 24, 14, "none", 30),
            new Product("Town Wholesale", "olive oil, 750 ml", "6.2", 6, 2, "none", 5),
            new Product("Town Wholesale", "tinned tomatoes", "0.55", 24, 12, "none", 0),
            new Product("Mill Bakery", "crispbread", "1.2", 12, 4, "none", 6));

    private CornerShop() {}

    static List<TermsRow> terms() {
        List<TermsRow> rows = new ArrayList<>(List.of(
                row(
                        "",
                        "",
                        Map.of(
                                Term.JOINT_COST,
                                "15",
                                Term.ITEM_COST,
                                "0.5",
                                Term.HOLDING_COST,
                                "0.01",
                                Term.BACKLOG_COST,
                                "0.4",
                                Term.LEAD_TIME,
                                "2d",
                                Term.POLICY,
                                "lookahead",
                                Term.STOCK,
                                "ahead",
                                Term.DELIVERIES,
                                "confirmed",
                                Term.APPROVAL,
                                "always")),
                row("Town Wholesale", "", Map.of(Term.MIN_ORDER_VALUE, "150", Term.SMALL_ORDER_FEE, "12")),
                row("", "coffee, 500 g", Map.of(Term.PRICE_BREAKS, "60:4.9"))));
        PRODUCTS.forEach(product -> rows.add(row(
                "",
                product.name,
                Map.of(
                        Term.SOURCE,
                        product.supplier,
                        Term.UNIT_PRICE,
                        product.price,
                        Term.PACK_SIZE,
                        "" + product.packSize,
                        Term.SHELF_LIFE,
                        product.shelfLife,
                        Term.LOST_SALE_COST,
                        "0.6"))));
        return rows;
    }

    /** Its past, and its shelves as they are now. */
    static void open(Messages upload, long nowMillis) {
        LocalDate today = LocalDate.ofEpochDay(nowMillis / Times.DAY_MILLIS);
        upload.events(
                NAME,
                List.of(new Event(
                        NAME, "", "coffee, 500 g", today.plusDays(9), today.plusDays(15), "coffee week", 2.0)));
        upload.history(history(today));
        upload.incoming(
                "demo",
                List.of(
                        new StockEntry(
                                PRODUCTS.get(7).book(),
                                "crispbread",
                                36,
                                new StockEntry.Incoming("PO-1041", nowMillis - Times.DAY_MILLIS)),
                        new StockEntry(
                                PRODUCTS.get(2).book(),
                                "butter, 250 g",
                                20,
                                new StockEntry.Incoming("PO-1042", nowMillis + Times.DAY_MILLIS / 8))));
        upload.shelf(
                "demo",
                PRODUCTS.stream()
                        .map(product -> new StockEntry(
                                product.book(),
                                product.name,
                                product.onShelf,
                                null,
                                product.name.startsWith("yoghurt")
                                        ? List.of(new StockEntry.Lot(30, nowMillis + 2 * Times.DAY_MILLIS))
                                        : List.of()))
                        .toList(),
                entry -> null);
    }

    /** A sale from a shelf that seemed empty, a customer's order at short notice, and a second one under the same id. */
    static List<Request> morning(long nowMillis) {
        BookId wholesale = PRODUCTS.get(3).book();
        return List.of(
                new Request(wholesale, "till-1", "tinned tomatoes", 3, nowMillis, nowMillis, 0),
                new Request(wholesale, "party", "olive oil, 750 ml", 12, nowMillis, nowMillis + Times.DAY_MILLIS, 0),
                new Request(wholesale, "party", "olive oil, 750 ml", 21, nowMillis, nowMillis + Times.DAY_MILLIS, 0));
    }

    private static List<PastSale> history(LocalDate today) {
        Random random = new Random(2026);
        List<PastSale> sales = new ArrayList<>();
        for (Product product : PRODUCTS) {
            for (LocalDate day = today.minusDays(HISTORY_DAYS); day.isBefore(today); day = day.plusDays(1)) {
                double mean = product.perDay * WEEKDAYS[day.getDayOfWeek().getValue() - 1];
                long noonMillis = day.toEpochDay() * Times.DAY_MILLIS + Times.DAY_MILLIS / 2;
                sales.add(new PastSale(
                        product.book(),
                        product.name,
                        Math.max(1, Math.round(mean + Math.sqrt(mean) * random.nextGaussian())),
                        noonMillis,
                        noonMillis));
            }
        }
        return sales;
    }

    private static TermsRow row(String supplier, String item, Map<Term, String> values) {
        return new TermsRow(NAME, supplier, item, values, "demo");
    }
}
