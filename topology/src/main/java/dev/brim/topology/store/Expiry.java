package dev.brim.topology.store;

import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.RequestCodec;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.WorkBudget;
import java.util.PrimitiveIterator;
import java.util.function.LongPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Forgets closed ids and old orders. Their age goes by the wall clock on both clocks, so that a file that spans years
 * can be sent twice. Each entry of its time-ordered queue lists the ids that one order, or one revision, closed.
 * An entry whose goods are still on their way or promised goes back into the queue.
 */
public final class Expiry {
    private final ProcessingContext context;
    private final KeyValueStore<Bytes, byte[]> requests;
    private final KeyValueStore<Bytes, byte[]> orders;

    /** Nothing in the queue is older. Scans start here, past the tombstones that RocksDB has yet to compact. */
    private long oldestMillis;

    public Expiry(ProcessingContext context, TaskStores stores) {
        this.context = context;
        this.requests = stores.requests;
        this.orders = stores.orders;
    }

    /** Queues a request that a revision or a draw has closed. */
    void closed(Request request) {
        String retailer = request.book().retailer();
        enqueue(
                Packer.key().tag('r').name(retailer).name(request.id()).toKey(),
                Packer.value().text(retailer).text(request.id()).number(request.revision()));
    }

    /**
     * Queues a stored part of an order. {@code closed} goes on with what {@link CupPages#take} says of each allocation.
     */
    void placed(Bytes orderKey, Order part, PrimitiveIterator.OfInt closed) {
        Packer ids = Packer.value().text(part.book().retailer());
        for (Order.Line line : part.lines()) {
            for (Order.Allocation allocation : line.allocations()) {
                int revision = closed.nextInt();
                if (revision != CupPages.STILL_OPEN) {
                    ids.text(allocation.requestId()).number(revision);
                }
            }
        }
        enqueue(orderKey, ids);
    }

    /** Queues an entry that {@link Lifetimes} knows. */
    void stored(Bytes key) {
        enqueue(key, Packer.value().text(""));
    }

    /**
     * Forgets what was closed up to a moment, as far as the budget goes; true if that is all of it.
     *
     * @param isOver whether a life that ends at some business time may be forgotten
     */
    public boolean run(long cutoffMillis, Lifetimes lifetimes, LongPredicate isOver, WorkBudget budget) {
        if (oldestMillis > cutoffMillis) {
            return true;
        }
        // The scan need not show what is put back meanwhile.
        long putBackMillis = Times.NEVER;
        long reachedMillis = Times.NEVER;
        try (KeyValueIterator<Bytes, byte[]> queue =
                orders.range(Keys.expiry(oldestMillis).toKey(), Keys.end(Keys.ALL_EXPIRIES))) {
            while (queue.hasNext()) {
                KeyValue<Bytes, byte[]> entry = queue.next();
                Unpacker key = Unpacker.key(entry.key, 1);
                long closedMillis = key.position();
                if (closedMillis > cutoffMillis || !budget.take()) {
                    reachedMillis = closedMillis;
                    break;
                }
                orders.put(entry.key, null);
                Bytes subject = Bytes.wrap(key.rest());
                long endMillis = lifetimes.endMillis(subject);
                if (endMillis == 0 || isOver.test(endMillis)) {
                    forget(Unpacker.value(entry.value));
                    lifetimes.delete(subject);
                } else {
                    long againMillis = Math.max(
                            cutoffMillis + 1,
                            endMillis > cutoffMillis
                                    ? Math.min(endMillis, context.currentSystemTimeMs())
                                    : context.currentSystemTimeMs());
                    putBackMillis = Math.min(putBackMillis, againMillis);
                    orders.put(Keys.expiry(againMillis).raw(subject.get()).toKey(), entry.value);
                }
            }
        }
        oldestMillis = Math.min(reachedMillis, putBackMillis);
        return oldestMillis > cutoffMillis;
    }

    private void forget(Unpacker ids) {
        String retailer = ids.text();
        while (ids.hasMore()) {
            String id = ids.text();
            int revision = ids.count();
            Bytes key = Keys.request(retailer, id);
            byte[] value = requests.get(key);
            // A later revision is open again, or has a later entry of its own.
            if (value != null
                    && RequestCodec.read(retailer, id, value).request().revision() == revision) {
                requests.put(key, null);
            }
        }
    }

    private void enqueue(Bytes subject, Packer ids) {
        long nowMillis = context.currentSystemTimeMs();
        oldestMillis = Math.min(oldestMillis, nowMillis);
        orders.put(Keys.expiry(nowMillis).raw(subject.get()).toKey(), ids.toArray());
    }
}
