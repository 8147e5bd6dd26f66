package dev.brim.app.files.lists;

import dev.brim.app.text.Text;
import dev.brim.engine.StockEntry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up the rows of one item, or of one line that is on its way. */
final class StockSums {
    private StockSums() {}

    /** Fractions are dropped once the rows are added up, and so is a shortfall, which takes the oldest lots first. */
    static StockEntry sum(List<StockRow> rows, StockFile.Kind kind) {
        BigDecimal total = total(rows);
        long units = kind == StockFile.Kind.CHANGES
                ? total.setScale(0, RoundingMode.FLOOR).longValue()
                : Math.max(0, total.longValue());
        NavigableMap<Long, BigDecimal> dated = new TreeMap<>();
        rows.stream()
                .filter(row -> row.expiresMillis() != null && row.units().signum() > 0)
                .forEach(row -> dated.merge(row.expiresMillis(), row.units(), BigDecimal::add));
        Deque<StockEntry.Lot> lots = new ArrayDeque<>();
        long left = units;
        for (Map.Entry<Long, BigDecimal> lot : dated.descendingMap().entrySet()) {
            long own = Math.min(left, lot.getValue().longValue());
            if (own > 0) {
                lots.addFirst(new StockEntry.Lot(own, lot.getKey()));
                left -= own;
            }
        }
        Catalogue.Item item = rows.get(0).item();
        return new StockEntry(
                item.book(), item.name(), units, last(rows.stream().map(StockRow::incoming)), List.copyOf(lots));
    }

    static BigDecimal total(List<StockRow> rows) {
        return rows.stream().map(StockRow::units).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** An order has one line for an item, which has come when the last of it has. */
    private static StockEntry.@Nullable Incoming last(Stream<StockEntry.@Nullable Incoming> all) {
        return all.filter(Objects::nonNull)
                .max(Comparator.comparingLong(StockEntry.Incoming::arrivesMillis))
                .orElse(null);
    }

    /** Two times for one place could be two shelves or a second look. */
    static Optional<Long> countedAt(List<StockRow> rows) {
        Map<List<Object>, Long> times = new HashMap<>();
        for (StockRow row : rows) {
            Long millis = row.datedMillis();
            if (millis != null
                    && !times.computeIfAbsent(
                                    List.of(row.place(), Objects.requireNonNullElse(row.expiresMillis(), 0L)),
                                    first -> millis)
                            .equals(millis)) {
                throw new IllegalArgumentException(
                        Text.quote(row.item().name())
                                + " is counted twice on one day; keep one count of each item, or name each shelf in a column bin");
            }
        }
        return times.values().stream().max(Comparator.naturalOrder());
    }
}
