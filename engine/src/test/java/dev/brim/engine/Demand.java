package dev.brim.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Short ways to write requests and to read orders, in days from a fixed start. */
public final class Demand {
    public static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();
    public static final BookId SHOP = new BookId("shop", "");

    private Demand() {}

    public static long day(double days) {
        return START + Math.round(days * Times.DAY_MILLIS);
    }

    public static Request request(String id, String item, long quantity, double arrivalDay, double deadlineDay) {
        return revision(0, id, item, quantity, arrivalDay, deadlineDay);
    }

    public static Request revision(
            int revision, String id, String item, long quantity, double arrivalDay, double deadlineDay) {
        return new Request(SHOP, id, item, quantity, day(arrivalDay), day(deadlineDay), revision);
    }

    public static Request in(BookId book, Request request) {
        return new Request(
                book,
                request.id(),
                request.item(),
                request.quantity(),
                request.arrivalMillis(),
                request.deadlineMillis(),
                request.revision());
    }

    /**
     * Costs of 40, 10 and 1 with hard deadlines, and then terms such as {@code pack_size=12} or, for item x,
     * {@code x.pack_size=12}.
     */
    public static TermsTable terms(String... settings) {
        List<TermsRow> rows = new ArrayList<>();
        for (String setting : settings) {
            String name = setting.substring(0, setting.indexOf('='));
            int dot = name.indexOf('.');
            rows.add(new TermsRow(
                    "",
                    "",
                    name.substring(0, Math.max(0, dot)),
                    Map.of(Term.parse(name.substring(dot + 1)), setting.substring(name.length() + 1)),
                    "test"));
        }
        return TermsTable.of("40", "10", "1", "hard").with(rows);
    }

    /** One line per movement, such as {@code day 2.0: DRAW -4 = 1 for b}. */
    public static List<String> moves(List<StockMovement> movements) {
        return movements.stream()
                .map(moved -> "day " + (moved.atMillis() - START) / (double) Times.DAY_MILLIS + ": " + moved.kind()
                        + " " + moved.units() + " = " + moved.balance()
                        + (moved.requestId().isEmpty() ? "" : " for " + moved.requestId()))
                .toList();
    }

    /** One sorted line per allocation: retailer, time, item, request, quantity and reason. */
    public static List<String> rows(List<Order> orders) {
        List<String> rows = new ArrayList<>();
        for (Order order : orders) {
            for (Order.Line line : order.lines()) {
                for (Order.Allocation part : line.allocations()) {
                    rows.add(row(
                            order.book(),
                            order.placedAtMillis(),
                            line.item(),
                            part.requestId(),
                            part.quantity(),
                            part.reason()));
                }
            }
        }
        Collections.sort(rows);
        return rows;
    }

    static String row(BookId book, long millis, String item, String id, long quantity, Reason reason) {
        return book.retailer() + book.supplier() + " " + Instant.ofEpochMilli(millis) + " " + item + " " + id + " "
                + quantity + " " + reason;
    }

    /** One line per order, such as {@code day 2.0: a 5 MATURE, b 1 PREMATURE}. */
    public static List<String> brief(List<Order> orders) {
        return orders.stream()
                .map(order -> "day " + (order.placedAtMillis() - START) / (double) Times.DAY_MILLIS + ": "
                        + order.lines().stream()
                                .flatMap(line -> line.allocations().stream())
                                .map(part -> part.requestId() + " " + part.quantity() + " " + part.reason())
                                .collect(Collectors.joining(", ")))
                .toList();
    }
}
