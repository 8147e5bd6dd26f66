package dev.brim.app.documents;

import dev.brim.app.documents.Pages.Cell;
import dev.brim.app.documents.Pages.Span;
import dev.brim.app.documents.Pages.Style;
import dev.brim.app.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/** Lays an order out as a purchase order: the parties, a table of its lines, and the totals. */
final class OrderPdf {
    private static final float GAP = 7;
    private static final float HALF = Pages.WIDTH / 2;
    private static final float ROOM_FOR_TOTALS = 90;

    /** The column with no width of its own gets what the others leave. */
    private record Column(
            String heading,
            float width,
            boolean isFigure,
            BiFunction<Integer, PurchaseOrder.Row, List<Span>> content) {}

    private final PurchaseOrder order;
    private final Pages pages;

    private OrderPdf(PurchaseOrder order, Pages pages) {
        this.order = order;
        this.pages = pages;
    }

    /** Returns whether the font had every character. */
    static boolean write(PurchaseOrder order, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument();
                Typeface typeface = new Typeface(document);
                Pages pages = new Pages(document, typeface)) {
            OrderPdf pdf = new OrderPdf(order, pages);
            pdf.head();
            pdf.lines();
            pdf.totals();
            String title = "Purchase order " + order.number();
            pages.finish(title);
            document.getDocumentInformation().setTitle(title);
            document.setDocumentId((long) order.number().hashCode());
            document.save(out);
            return !typeface.hasLacked();
        }
    }

    private void head() throws IOException {
        pages.row(List.of(new Cell(0, Pages.WIDTH, false, List.of(new Span("Purchase order", Style.TITLE)))));
        pages.skip(4);
        pages.row(List.of(
                fact(0, HALF - GAP, "Order number", order.number()),
                fact(HALF, HALF / 3, "Date", order.date().toString()),
                fact(
                        HALF * 4 / 3,
                        HALF * 2 / 3,
                        "Our customer number",
                        order.supplier().account())));
        pages.skip(8);
        pages.row(List.of(
                party(0, "Supplier", order.supplier()),
                party(HALF, order.buyer().hasAddress() ? "Buyer, and address for delivery" : "Buyer", order.buyer())));
        pages.skip(16);
    }

    private void lines() throws IOException {
        List<Column> columns = columns();
        pages.heading(cells(columns, column -> List.of(new Span(column.heading, Style.STRONG))));
        for (int at = 0; at < order.rows().size(); at++) {
            int number = at + 1;
            pages.row(cells(
                    columns, column -> column.content.apply(number, order.rows().get(number - 1))));
            pages.rule(0.8f);
        }
        pages.heading(List.of());
    }

    /** Those that would be empty are left out. */
    private List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("No.", 20, true, (number, row) -> plain(number.toString())));
        if (order.rows().stream().anyMatch(row -> !row.code().isEmpty())) {
            columns.add(new Column("Your code", 72, false, (number, row) -> plain(row.code())));
        }
        columns.add(new Column(
                "Item",
                0,
                false,
                (number, row) -> List.of(
                        new Span(row.name(), Style.PLAIN),
                        new Span(row.name().equals(row.item()) ? "" : "Our code: " + row.item(), Style.QUIET))));
        columns.add(new Column(
                "Quantity",
                72,
                true,
                (number, row) -> List.of(
                        new Span(whole(row.quantity()) + " " + row.unit(), Style.PLAIN),
                        new Span(packs(row), Style.QUIET))));
        if (order.rows().stream().anyMatch(row -> row.expected() != null)) {
            columns.add(
                    new Column("Deliver by", 52, true, (number, row) -> plain(Objects.toString(row.expected(), ""))));
        }
        if (order.rows().stream().anyMatch(row -> row.price() != null)) {
            columns.add(new Column("Unit price", 50, true, (number, row) -> plain(money(row.price()))));
            columns.add(
                    new Column("Amount " + order.currency(), 62, true, (number, row) -> plain(money(row.amount()))));
        }
        return columns;
    }

    private void totals() throws IOException {
        pages.keep(ROOM_FOR_TOTALS);
        pages.skip(6);
        if (order.fee().signum() > 0) {
            sum("Goods", money(order.goods()), Style.PLAIN);
            sum("Small-order fee", money(order.fee()), Style.PLAIN);
        }
        if (order.goods() != null) {
            sum("Total, before tax", order.currency() + " " + money(order.total()), Style.STRONG);
        }
        pages.skip(6);
        String lines = Text.count(order.rows().size(), "line");
        pages.row(List.of(new Cell(
                0,
                Pages.WIDTH,
                false,
                List.of(new Span(
                        "This order has " + lines + ". Please give its number on the delivery note and on the invoice.",
                        Style.QUIET)))));
    }

    private void sum(String name, String figure, Style style) throws IOException {
        pages.row(List.of(
                new Cell(HALF, HALF - 110, true, List.of(new Span(name, style))),
                new Cell(Pages.WIDTH - 100, 100, true, List.of(new Span(figure, style)))));
    }

    private static List<Cell> cells(List<Column> columns, Function<Column, List<Span>> content) {
        float rest = Pages.WIDTH
                + GAP
                - (float) columns.stream()
                        .mapToDouble(column -> column.width + GAP)
                        .sum();
        List<Cell> cells = new ArrayList<>();
        float left = 0;
        for (Column column : columns) {
            float width = column.width == 0 ? rest : column.width;
            cells.add(new Cell(left, width, column.isFigure, content.apply(column)));
            left += width + GAP;
        }
        return cells;
    }

    private static Cell fact(float left, float width, String name, String value) {
        return new Cell(
                left,
                width,
                false,
                List.of(new Span(value.isEmpty() ? "" : name, Style.QUIET), new Span(value, Style.STRONG)));
    }

    private static Cell party(float left, String role, Party party) {
        List<Span> spans = new ArrayList<>(List.of(
                new Span(party.name().isEmpty() ? "" : role, Style.QUIET), new Span(party.name(), Style.STRONG)));
        Stream.of(
                        party.street(),
                        party.postcode() + " " + party.city(),
                        party.countryName(),
                        party.email(),
                        party.phone(),
                        party.taxId().isEmpty() ? "" : "Tax number " + party.taxId())
                .flatMap(String::lines)
                .forEach(line -> spans.add(new Span(line, Style.PLAIN)));
        return new Cell(left, HALF - GAP, false, spans);
    }

    private static String packs(PurchaseOrder.Row row) {
        return row.packSize() <= 1
                ? ""
                : Text.count(row.quantity() / row.packSize(), "pack") + " of " + whole(row.packSize());
    }

    private static List<Span> plain(String text) {
        return List.of(new Span(text, Style.PLAIN));
    }

    private static String whole(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private static String money(@Nullable BigDecimal amount) {
        return amount == null ? "" : String.format(Locale.ROOT, "%,." + Math.max(0, amount.scale()) + "f", amount);
    }
}
