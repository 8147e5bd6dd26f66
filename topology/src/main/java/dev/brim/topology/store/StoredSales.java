package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.stock.Sales;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The sales that {@code stock=ahead} goes by, an entry for each item. A copy that has missed an entry's deletion has
 * only days in it that are too old to count.
 */
final class StoredSales {
    private StoredSales() {}

    static Map<String, Sales> of(ReadOnlyKeyValueStore<Bytes, byte[]> orders, BookId book) {
        Map<String, Sales> sales = new HashMap<>();
        Bytes prefix = Keys.sales(book).toKey();
        Keys.scan(
                orders,
                prefix,
                (key, value) -> sales.put(Unpacker.key(key, prefix.get().length).name(), sales(value)));
        return sales;
    }

    static Bytes key(BookId book, String item) {
        return Keys.sales(book).name(item).toKey();
    }

    static byte[] value(Sales sales) {
        Packer out = Packer.value(Fields.NONE).number(sales.lastMillis).number(sales.size());
        for (int entry = 0; entry < sales.size(); entry++) {
            out.number(sales.day(entry) - (entry == 0 ? 0L : sales.day(entry - 1)))
                    .number(sales.noticeDays(entry))
                    .number(sales.units(entry));
        }
        return out.toArray();
    }

    static Sales sales(byte @Nullable [] value) {
        if (value == null) {
            return Sales.NONE;
        }
        Unpacker in = Unpacker.value(value);
        long lastMillis = in.number();
        long[] numbers = new long[3 * in.count()];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = in.number() + (at % 3 == 0 && at > 0 ? numbers[at - 3] : 0);
        }
        return Sales.of(lastMillis, numbers);
    }
}
