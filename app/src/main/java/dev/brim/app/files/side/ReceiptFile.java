package dev.brim.app.files.side;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads a file of receipts. No row is ever skipped, since its goods would then be missed. */
public final class ReceiptFile {
    private static final String RECEIPT_ID = "receipt_id";
    private static final String ORDER_ID = "order_id";
    private static final String RECEIVED_AT = "received_at";
    private static final String EXPIRES = "expires";
    private static final String CLOSE = "close";

    private ReceiptFile() {}

    /** Each retailer's rows. Those with no id of their own get the given one, which may be empty. */
    public static Map<String, List<Receipt>> read(Path file, String id, ReadOptions given) {
        Map<String, List<String>> fields = SideLayout.names();
        fields.put(Layout.QUANTITY, List.of("qty", "units", "quantity received", "qty received", "received qty"));
        fields.put(RECEIPT_ID, List.of("receipt", "delivery note"));
        fields.put(ORDER_ID, List.of("order", "order no", "order number", "purchase order"));
        fields.put(RECEIVED_AT, List.of("delivered at", "received on", "date received"));
        fields.put(EXPIRES, List.of("best before", "expiry"));
        fields.put(CLOSE, List.of("closed"));
        SideLayout layout = new SideLayout(
                fields, List.of(Layout.RETAILER, Layout.ITEM, Layout.QUANTITY), List.of(), given.forSideFile());
        Table table = layout.read(file);
        if (!table.otherHeaders().isEmpty()) {
            table.note("not reading "
                    + table.otherHeaders().stream().map(Text::quote).collect(Collectors.joining(", ")));
        }
        Numbers numbers = new Numbers(table, table.cells(List.of(Layout.QUANTITY)));
        Dates received = Dates.of(table, RECEIVED_AT, EXPIRES);
        Dates expires = Dates.of(table, EXPIRES, RECEIVED_AT);
        Map<String, List<Receipt>> receipts = new TreeMap<>();
        int count = table.map(row -> {
                    Receipt receipt = new Receipt(
                            row.cell(RECEIPT_ID).isEmpty() ? id : row.name(RECEIPT_ID),
                            row.nameOrEmpty(Layout.SUPPLIER),
                            row.nameOrEmpty(ORDER_ID),
                            row.name(Layout.ITEM),
                            row.read(Layout.QUANTITY, cell -> numbers.whole(cell, Request.MAX_QUANTITY)),
                            row.cell(RECEIVED_AT).isEmpty() ? null : row.read(RECEIVED_AT, received::millis),
                            row.cell(EXPIRES).isEmpty() ? Times.NEVER : row.read(EXPIRES, expires::millis),
                            !row.cell(CLOSE).isEmpty() && row.read(CLOSE, ReceiptFile::isYes));
                    return receipts.computeIfAbsent(row.name(Layout.RETAILER), retailer -> new ArrayList<>())
                            .add(receipt);
                })
                .size();
        table.badRows.settle(count, "");
        return receipts;
    }

    private static boolean isYes(Cell cell) {
        return switch (cell.text().toLowerCase(Locale.ROOT)) {
            case "yes", "y", "true", "t", "1", "x", "close", "closed" -> true;
            case "no", "n", "false", "f", "0", "open" -> false;
            default -> throw new IllegalArgumentException("is neither yes nor no");
        };
    }
}
