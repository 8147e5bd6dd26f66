package dev.brim.app.files;

import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a stock file. No row is ever skipped, since the stock would then be quietly wrong. */
public final class StockFile {
    private static final String QUANTITY = Layout.QUANTITY;

    private StockFile() {}

    private static Layout layout(ReadOptions options) {
        Map<String, List<String>> fields = SideLayout.names();
        fields.put(QUANTITY, List.of("qty", "units", "stock", "on hand", "count", "balance"));
        return new SideLayout(fields, List.of(Layout.RETAILER, Layout.ITEM, QUANTITY), List.of(), options);
    }

    /** One entry for each item of a book: its rows are added up, as for several shelves. */
    public static List<StockEntry> read(Path file, boolean mayBeNegative, ReadOptions given) {
        ReadOptions options = given.forSideFile();
        Table table = TableReader.read(file, layout(options), options);
        Numbers numbers = new Numbers(table, table.cells(List.of(QUANTITY)));
        Map<Map.Entry<BookId, String>, StockEntry> sums = new LinkedHashMap<>();
        List<StockEntry> rows = table.map(row -> {
            StockEntry entry = new StockEntry(
                    new BookId(row.name(Layout.RETAILER), row.nameOrEmpty(Layout.SUPPLIER)),
                    row.name(Layout.ITEM),
                    row.read(
                            QUANTITY,
                            cell -> mayBeNegative
                                    ? numbers.signed(cell, Request.MAX_QUANTITY)
                                    : numbers.whole(cell, Request.MAX_QUANTITY)));
            return sums.merge(
                    Map.entry(entry.book(), entry.item()),
                    entry,
                    (a, b) -> new StockEntry(a.book(), a.item(), a.quantity() + b.quantity()));
        });
        table.badRows.settle(rows.size(), "");
        if (rows.size() > sums.size()) {
            options.notes()
                    .accept(table.name + ": " + Text.count(rows.size() - sums.size(), "row")
                            + " added to an earlier one for the same item");
        }
        return List.copyOf(sums.values());
    }
}
