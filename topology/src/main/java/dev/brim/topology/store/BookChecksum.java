package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.topology.BrimTopology;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Tells a reader on any thread whether a book has changed, for far less than it costs to work the book out. */
public final class BookChecksum {
    private BookChecksum() {}

    /** Of its state, open requests, proposals, stock, lines and sales. It takes the stores by the names in {@link BrimTopology}. */
    public static long of(BookId book, Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        ReadOnlyKeyValueStore<Bytes, byte[]> orders = stores.apply(BrimTopology.ORDERS);
        CRC32C sum = new CRC32C();
        Stream.of(stores.apply(BrimTopology.BOOKS).get(Keys.state(book)), orders.get(Keys.pending(book)))
                .filter(Objects::nonNull)
                .forEach(sum::update);
        Keys.addTo(sum, stores.apply(BrimTopology.CUPS), Keys.cups(book).toKey());
        Keys.addTo(sum, orders, Keys.stock(book).toKey());
        Keys.addTo(sum, orders, Keys.lines(book).toKey());
        Keys.addTo(sum, orders, Keys.sales(book).toKey());
        Keys.addTo(sum, orders, Keys.olderSales(book).toKey());
        return sum.getValue();
    }
}
