package dev.brim.app.files.demand;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Table;
import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of demand on its way to becoming a request or a return. */
final class Line {
    /** An item of a book. */
    record Key(BookId book, String item) {}

    final long row;
    final Key key;
    /** As the file has it; below zero for a return. */
    final BigDecimal stated;
    /** The latest possible moment if the row has none. */
    final long arrivalMillis;

    final long deadlineMillis;
    final boolean hasArrival;
    String id = "";
    int revision;
    String unit = "";
    String inStock = "";
    Cell price = Cell.EMPTY;
    Cell pricePer = Cell.EMPTY;
    /** How many of Brim's units one of the row's is. */
    BigDecimal factor = BigDecimal.ONE;
    /** The whole units to request, or to take back. */
    long units;

    Line(long row, Key key, BigDecimal stated, @Nullable Long arrivalMillis, long deadlineMillis) {
        this.row = row;
        this.key = key;
        this.stated = stated;
        this.hasArrival = arrivalMillis != null;
        this.arrivalMillis = arrivalMillis == null ? Times.MAX_MILLIS : arrivalMillis;
        this.deadlineMillis = deadlineMillis;
    }

    boolean isReturn() {
        return stated.signum() < 0;
    }

    /** Such as "2 rows (first row 7)". */
    static String count(List<Line> lines) {
        return Table.count(
                lines.size(), lines.stream().mapToLong(line -> line.row).min().orElseThrow());
    }
}
