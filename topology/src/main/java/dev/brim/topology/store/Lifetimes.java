package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Placed;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.engine.proposals.Series;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.terms.BookTerms;
import dev.brim.topology.store.codec.ClaimCodec;
import dev.brim.topology.store.codec.ProposalCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Says what must outlive the retention because goods are still on their way or promised, and deletes what need not. */
public final class Lifetimes {
    private final KeyValueStore<Bytes, byte[]> orders;
    private final LineStore lines;
    private final Function<BookId, BookTerms> terms;

    public Lifetimes(TaskStores stores, LineStore lines, Function<BookId, BookTerms> terms) {
        this.orders = stores.orders;
        this.lines = lines;
        this.terms = terms;
    }

    /** The business time at which an entry's life ends, as far as is known. It is kept for the retention after that. */
    long endMillis(Bytes subject) {
        Unpacker key = Unpacker.key(subject, 1);
        return switch (subject.get()[0]) {
            case Keys.ORDER_TAG -> ofOrder(Keys.book(key), key.position(), key.position());
            case Keys.LINE_TAG -> endOf(lines.stored(Keys.book(key), key.name(), key.name()));
            case Keys.CLAIMS_TAG -> ofClaims(Keys.book(key), key.name(), orders.get(subject));
            case Keys.SERIES_TAG -> ofSeries(key.name(), orders.get(subject));
            case Keys.RECEIPT_TAG -> ofReceipt(key.name(), key.name(), key.name());
            default -> 0;
        };
    }

    void delete(Bytes subject) {
        Unpacker key = Unpacker.key(subject, 1);
        switch (subject.get()[0]) {
            case Keys.ORDER_TAG -> deleteOrder(Keys.book(key), key.position(), key.position());
            case Keys.LINE_TAG -> lines.forget(Keys.book(key), key.name(), key.name());
            case Keys.CLAIMS_TAG, Keys.RECEIPT_TAG, Keys.SERIES_TAG, Keys.DONE_TAG -> orders.put(subject, null);
            default -> {}
        }
    }

    /** An order goes as a whole, with its first part. */
    private long ofOrder(BookId book, long number, long part) {
        if (part > 0) {
            return orders.get(partKey(book, number, 0)) == null ? 0 : Times.NEVER;
        }
        BookTerms own = terms.apply(book);
        long endMillis = 0;
        for (long next = 0; ; next++) {
            Placed placed = lines.part(book, partKey(book, number, next), number);
            if (placed == null) {
                return endMillis;
            }
            endMillis =
                    Math.max(endMillis, placed.endMillis(own, line -> lines.stored(book, line.item(), line.orderId())));
        }
    }

    private void deleteOrder(BookId book, long number, long fromPart) {
        for (long part = fromPart; ; part++) {
            Bytes key = partKey(book, number, part);
            Placed placed = lines.part(book, key, number);
            if (placed == null) {
                return;
            }
            placed.order()
                    .lines()
                    .forEach(line ->
                            lines.forget(book, line.item(), placed.order().id()));
            orders.put(key, null);
            if (!placed.timings().isEmpty()) {
                orders.put(Keys.timings(key), null);
            }
        }
    }

    private long ofClaims(BookId book, String item, byte @Nullable [] page) {
        long endMillis = 0;
        for (Claim claim : page == null ? List.<Claim>of() : ClaimCodec.read(page)) {
            endMillis = Math.max(
                    Math.max(
                            endMillis,
                            endOf(lines.stored(book, item, claim.origin().orderId()))),
                    Math.max(claim.neededMillis(), claim.origin().arrivesMillis()));
        }
        return endMillis;
    }

    /** For as long as a line that it has filled is remembered, a repeat could fill more of it. */
    private long ofReceipt(String retailer, String id, String item) {
        Stream<Receipt.Counted> rows = lines.counted(retailer, id, item).stream();
        String switchedTo = lines.switchedTo(retailer, item);
        return rows.anyMatch(own -> Stream.of(own.filledSupplier(), switchedTo)
                        .anyMatch(supplier -> supplier != null
                                && lines.stored(new BookId(retailer, supplier), item, own.filledOrderId()) != null))
                ? Times.NEVER
                : 0;
    }

    /** Who approved an order is remembered for as long as the order is. */
    private long ofSeries(String retailer, byte @Nullable [] value) {
        Series series = value == null ? null : ProposalCodec.readSeries(retailer, value);
        boolean[] isRemembered = {false};
        if (series != null && series.state() == ProposalEvent.Kind.APPROVED) {
            lines.visitOrders(series.book(), 0, placed -> {
                isRemembered[0] = placed.order().id().equals(series.latestId());
                return !isRemembered[0] && placed.order().placedAtMillis() <= series.atMillis();
            });
        }
        return isRemembered[0] ? Times.NEVER : 0;
    }

    private static long endOf(@Nullable Line line) {
        return line == null ? 0 : line.endMillis();
    }

    private static Bytes partKey(BookId book, long number, long part) {
        return Keys.orders(book).position(number).position(part).toKey();
    }
}
