package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Series;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.store.codec.OrderCodec;
import dev.brim.topology.store.codec.ProposalCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads one partition's proposals. It changes nothing, so it also serves on the stores that Streams lends out. */
public class StoredProposals {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> orders;

    /** Takes the stores by the names in {@link BrimTopology}. */
    public StoredProposals(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores) {
        orders = stores.apply(BrimTopology.ORDERS);
    }

    /** On a running service, it lacks any that a commit has replaced or ended while it was read. */
    public Pending pending(BookId book) {
        return ProposalCodec.read(orders.get(Keys.pending(book)), id -> {
            List<Order> parts = new ArrayList<>();
            Keys.scan(orders, Keys.proposal(book, id).toKey(), (key, value) -> parts.add(OrderCodec.read(book, value)));
            return parts.isEmpty() ? null : OrderParts.join(parts);
        });
    }

    /** The books that have a proposal or a cut. */
    public final List<BookId> books() {
        List<BookId> books = new ArrayList<>();
        Keys.scan(orders, Keys.ALL_PENDING, (key, value) -> {
            if (ProposalCodec.listsAny(value)) {
                books.add(Keys.book(Unpacker.key(key, 1)));
            }
        });
        return books;
    }

    public final @Nullable Series series(String retailer, String name) {
        byte[] value = orders.get(Keys.series(retailer, name));
        return value == null ? null : ProposalCodec.readSeries(retailer, value);
    }
}
