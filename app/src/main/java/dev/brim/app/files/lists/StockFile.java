package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.columns.TellingColumns;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A stock file. No bad row is ever skipped, since the stock would then be quietly wrong.
 *
 * @param entries one for each item of a book, and one for each of its orders that is on its way: rows are added up, as for several shelves
 * @param stated the same before any was matched with the demand, so that their id does not depend on it
 * @param countedMillis for the entries of a shelf count that say when it was taken
 */
public record StockFile(List<StockEntry> entries, List<StockEntry> stated, Map<StockEntry, Long> countedMillis) {
    /** What the quantities are. */
    public enum Kind {
        STOCK,
        /** They may be below zero. */
        CHANGES,
        SHELF
    }

    private static final List<String> FIELDS = ListKind.fields(
            Layout.QUANTITY,
            StockRow.INCOMING,
            StockRow.ARRIVES,
            StockRow.ORDER_ID,
            StockRow.EXPIRES,
            Fields.UNIT,
            Term.PACK_SIZE.label(),
            StockRow.COUNTED_AT,
            StockRow.DATE,
            Fields.STATUS,
            StockRow.BIN);

    /** {@code orderId} is empty for units that are not on their way. */
    private record Key(Catalogue.Item item, String orderId) {}

    /** The entries that are not on their way. */
    public List<StockEntry> present() {
        return entries.stream().filter(entry -> entry.incoming() == null).toList();
    }

    public List<StockEntry> incoming() {
        return entries.stream().filter(entry -> entry.incoming() != null).toList();
    }

    public StockFile asStated() {
        return new StockFile(stated, stated, Map.of());
    }

    public List<Catalogue.Item> items() {
        return entries.stream()
                .map(entry -> new Catalogue.Item(entry.book(), entry.item()))
                .toList();
    }

    public static StockFile read(Path path, Kind kind, ReadOptions options, Catalogue demand) {
        ListFile file = ListFile.open(path, listKind(kind), options, demand);
        Table table = file.table();
        file.settleRetailer();
        if (kind != Kind.CHANGES) {
            TellingColumns.ofMovements(table)
                    .ifPresent(column -> file.questions()
                            .ask("column " + table.header.quoted(column) + " has "
                                    + TellingColumns.values(table, column)
                                    + ", so the rows are movements; Brim needs each item's balance"));
        }
        List<StockRow> stated = new StockRowReader(file, kind).readAll();
        file.noteUnread();
        if (kind != Kind.CHANGES) {
            stated = Recounts.latest(stated, file);
        }
        Map<Key, List<StockRow>> byKey = grouped(atTheirSuppliers(stated, file));
        List<StockEntry> entries = new ArrayList<>();
        Map<StockEntry, Long> countedMillis = new HashMap<>();
        for (List<StockRow> own : byKey.values()) {
            try {
                StockEntry entry = StockSums.sum(own, kind);
                entries.add(entry);
                if (kind == Kind.SHELF && entry.incoming() == null && table.has(StockRow.COUNTED_AT)) {
                    StockSums.countedAt(own).ifPresent(millis -> countedMillis.put(entry, millis));
                }
            } catch (IllegalArgumentException e) {
                table.badRows.rejectFor(own.get(own.size() - 1).row().number, String.valueOf(e.getMessage()));
            }
        }
        table.badRows.settle(entries.size(), "");
        StockFile stock = new StockFile(
                entries,
                grouped(stated).values().stream()
                        .map(own -> StockSums.sum(own, kind))
                        .toList(),
                countedMillis);
        stock.note(byKey.values(), kind, table);
        return stock;
    }

    private static Map<Key, List<StockRow>> grouped(List<StockRow> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> new Key(
                                row.item(),
                                row.incoming() == null ? "" : row.incoming().orderId()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** A change has no status, nothing incoming and no date of a count. */
    private static ListKind listKind(Kind kind) {
        KnownHeaders headers =
                switch (kind) {
                    case STOCK -> new KnownHeaders(FIELDS, "stock", "lists");
                    case SHELF -> new KnownHeaders(FIELDS, "shelf", "stock", "lists");
                    case CHANGES ->
                        new KnownHeaders(
                                ListKind.fields(
                                        Layout.QUANTITY,
                                        StockRow.ARRIVES,
                                        StockRow.ORDER_ID,
                                        StockRow.EXPIRES,
                                        Fields.UNIT,
                                        Term.PACK_SIZE.label()),
                                "changes",
                                "stock",
                                "lists");
                };
        return new ListKind(
                headers,
                List.of(Layout.ITEM, Layout.QUANTITY),
                List.of(),
                Set.of(Layout.QUANTITY, StockRow.INCOMING),
                Set.of(StockRow.ARRIVES, StockRow.EXPIRES, StockRow.COUNTED_AT, StockRow.DATE),
                true);
    }

    /** A service may have sources that nobody here knows of, so under Brim's own header a supplier stays as it is. */
    private static List<StockRow> atTheirSuppliers(List<StockRow> rows, ListFile file) {
        Table table = file.table();
        if (!file.demand().isComplete
                && (file.isOwn(Layout.SUPPLIER) || table.options.mapping().settles(Layout.SUPPLIER))) {
            return rows;
        }
        Map<Catalogue.Item, BookId> moves = file.demand()
                .suppliersFor(rows.stream().map(StockRow::item).collect(Collectors.toCollection(LinkedHashSet::new)));
        if (!moves.isEmpty()) {
            table.note("only this file or only the demand names the supplier of " + Text.count(moves.size(), "item")
                    + ", such as " + Text.quote(moves.keySet().iterator().next().name())
                    + ", so the stock goes where the demand is");
        }
        if (table.has(Layout.SUPPLIER)
                && !moves.isEmpty()
                && moves.values().stream().allMatch(book -> book.supplier().isEmpty())) {
            table.choice("--column", "supplier=");
        }
        return rows.stream()
                .map(row -> row.in(moves.getOrDefault(row.item(), row.item().book())))
                .toList();
    }

    private void note(Collection<List<StockRow>> sums, Kind kind, Table table) {
        long rows = StockRow.rows(sums.stream().flatMap(List::stream));
        long added =
                sums.stream().mapToLong(own -> StockRow.rows(own.stream()) - 1).sum();
        if (added > 0) {
            table.note(Text.count(added, "row") + " added to an earlier one for the same item");
        }
        List<StockRow> negative = sums.stream()
                .filter(own -> kind != Kind.CHANGES && StockSums.total(own).signum() < 0)
                .map(own -> own.get(0))
                .toList();
        if (!negative.isEmpty()) {
            table.note("the stock is negative in " + StockRow.count(negative)
                    + ", and is read as none; send what customers still wait for as demand");
        }
        List<StockRow> fractions = sums.stream()
                .filter(own -> StockSums.total(own).stripTrailingZeros().scale() > 0)
                .map(own -> own.get(0))
                .toList();
        if (!fractions.isEmpty()) {
            table.note("there is a fraction in " + StockRow.count(fractions)
                    + ", rounded down to whole units; a flag such as --unit kg=1000 counts in a smaller unit");
        }
        long onWay = incoming().stream().mapToLong(StockEntry::quantity).sum();
        table.note("read " + Text.count(rows, "row") + ": "
                + Text.count(entries.stream().mapToLong(StockEntry::quantity).sum(), "unit") + " of "
                + Text.count(entries.stream().map(StockEntry::item).distinct().count(), "item")
                + Text.ofBooks(entries.stream().map(StockEntry::book).toList())
                + (onWay > 0 ? ", with " + Text.count(onWay, "unit") + " on the way" : ""));
    }

    /** Each item's units as one entry, with those on their way taken to be here. */
    public List<StockEntry> asStock() {
        return entries.stream()
                .collect(Collectors.groupingBy(
                        entry -> new Catalogue.Item(entry.book(), entry.item()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> new StockEntry(
                        own.getKey().book(),
                        own.getKey().name(),
                        own.getValue().stream().mapToLong(StockEntry::quantity).sum(),
                        null,
                        own.getValue().stream()
                                .flatMap(entry -> entry.lots().stream())
                                .collect(Collectors.toMap(
                                        StockEntry.Lot::expiresMillis, StockEntry.Lot::units, Long::sum, TreeMap::new))
                                .entrySet()
                                .stream()
                                .map(lot -> new StockEntry.Lot(lot.getValue(), lot.getKey()))
                                .toList()))
                .toList();
    }
}
