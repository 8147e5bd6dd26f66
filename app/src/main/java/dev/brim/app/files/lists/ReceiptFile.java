package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads a file of receipts. No bad row is ever skipped, since its goods would then be missed. */
public final class ReceiptFile {
    private static final String RECEIPT_ID = "receipt_id";
    private static final String ORDER_ID = "order_id";
    private static final String RECEIVED_AT = "received_at";
    private static final String EXPIRES = "expires";
    private static final String CLOSE = "close";

    private static final ListKind KIND = new ListKind(
            new KnownHeaders(
                    ListKind.fields(
                            Layout.QUANTITY,
                            RECEIPT_ID,
                            ORDER_ID,
                            RECEIVED_AT,
                            EXPIRES,
                            CLOSE,
                            Fields.UNIT,
                            Term.PACK_SIZE.label()),
                    "receipts",
                    "lists"),
            List.of(Layout.ITEM, Layout.QUANTITY),
            List.of(),
            Set.of(Layout.QUANTITY),
            Set.of(EXPIRES),
            false);

    private ReceiptFile() {}

    /** Each retailer's rows. Those with no id of their own get the given one, which may be empty. */
    public static Map<String, List<Receipt>> read(Path path, String id, ReadOptions options, Catalogue demand) {
        ListFile file = ListFile.open(path, KIND, options, demand);
        Table table = file.table();
        file.settleRetailer();
        file.questions().throwIfOpen();
        file.noteUnread();
        table.leaveOut(
                row -> NoValue.is(row.cell(Layout.QUANTITY)) && row.cell(CLOSE).isEmpty(),
                "as it has no quantity, so that nothing of it counts as received");
        ListUnits units = new ListUnits(file);
        List<Table.Row> fractions = new ArrayList<>();
        Numbers numbers = new Numbers(table, table.cells(List.of(Layout.QUANTITY)));
        Dates received = Dates.of(table, RECEIVED_AT, EXPIRES);
        Dates expires = Dates.of(table, EXPIRES, RECEIVED_AT);
        Map<String, List<Receipt>> receipts = new TreeMap<>();
        file.read(row -> {
            BigDecimal quantity = units.quantity(row, Layout.QUANTITY, row.name(Layout.ITEM), numbers);
            if (quantity.signum() < 0 || quantity.compareTo(BigDecimal.valueOf(Request.MAX_QUANTITY)) > 0) {
                throw new Table.BadRow(row.describe(Layout.QUANTITY)
                        + (quantity.signum() < 0
                                ? " is negative; `brim reopen` reports what went back"
                                : " is above the limit of " + Request.MAX_QUANTITY));
            }
            if (quantity.stripTrailingZeros().scale() > 0) {
                fractions.add(row);
            }
            Receipt receipt = new Receipt(
                    row.cell(RECEIPT_ID).isEmpty() ? id : row.name(RECEIPT_ID),
                    row.nameOrEmpty(Layout.SUPPLIER),
                    row.nameOrEmpty(ORDER_ID),
                    row.name(Layout.ITEM),
                    quantity.longValue(),
                    row.cell(RECEIVED_AT).isEmpty() ? null : row.read(RECEIVED_AT, received::millis),
                    NoValue.is(row.cell(EXPIRES)) ? Times.NEVER : row.read(EXPIRES, expires::millis),
                    !row.cell(CLOSE).isEmpty() && row.read(CLOSE, ReceiptFile::isYes));
            return receipts.computeIfAbsent(row.name(Layout.RETAILER), retailer -> new ArrayList<>())
                    .add(receipt);
        });
        units.note();
        if (!fractions.isEmpty()) {
            table.note("there is a fraction in " + Table.count(fractions) + ", rounded down to whole units");
        }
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
