package dev.brim.app.files.lists;

import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.StockEntry;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some units of an item, as one row of a stock file has them. A row with units that are here and others on their way gives two.
 *
 * @param place the bin or the lot, which tells a further count from a later one
 * @param datedMillis when the units were counted
 */
record StockRow(
        Table.Row row,
        Catalogue.Item item,
        BigDecimal units,
        StockEntry.@Nullable Incoming incoming,
        @Nullable Long expiresMillis,
        String place,
        @Nullable Long datedMillis) {
    static final String INCOMING = "incoming";
    static final String ARRIVES = "arrives";
    static final String ORDER_ID = "order_id";
    static final String EXPIRES = "expires";
    static final String COUNTED_AT = "counted_at";

    /** A date that may or may not be that of a count. */
    static final String DATE = "date";

    static final String BIN = "bin";

    StockRow in(BookId book) {
        return new StockRow(
                row, new Catalogue.Item(book, item.name()), units, incoming, expiresMillis, place, datedMillis);
    }

    static String count(List<StockRow> some) {
        return Table.count(some.stream().map(StockRow::row).distinct().toList());
    }

    static String units(List<StockRow> some) {
        return Text.count(StockSums.total(some).longValue(), "unit");
    }

    /** How many rows of the file they are from. */
    static long rows(Stream<StockRow> some) {
        return some.mapToLong(own -> own.row.number).distinct().count();
    }
}
