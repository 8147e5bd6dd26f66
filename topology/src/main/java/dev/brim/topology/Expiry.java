package dev.brim.topology;

import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Forgets closed ids and old orders. It runs by the wall clock on both clocks, so that a file that spans years can be
 * sent twice. Each entry of its time-ordered queue lists the ids that one order, or one revision, closed.
 */
final class Expiry {
    private final ProcessingContext context;
    private final KeyValueStore<Bytes, byte[]> requests;
    private final KeyValueStore<Bytes, byte[]> orders;
    private final long retentionMillis;

    /** Nothing in the queue is older. Scans start here, past the tombstones that RocksDB has yet to compact. */
    private long oldestMillis;

    Expiry(ProcessingContext context, long retentionMillis) {
        this.context = context;
        this.requests = context.getStateStore(BrimTopology.REQUESTS);
        this.orders = context.getStateStore(BrimTopology.ORDERS);
        this.retentionMillis = retentionMillis;
    }

    /** Queues a request that a revision has closed. */
    void closed(Request request) {
        String retailer = request.book().retailer();
        enqueue(
                Packer.key().tag('r').name(retailer).name(request.id()).toKey(),
                Packer.value().text(retailer).text(request.id()).number(request.revision()));
    }

    /** Queues a stored part of an order, with those of its requests that it finds in {@code closed}. */
    void placed(Bytes orderKey, Order part, Map<String, Integer> closed) {
        Packer ids = Packer.value().text(part.book().retailer());
        for (Order.Line line : part.lines()) {
            for (Order.Allocation allocation : line.allocations()) {
                Integer revision = closed.remove(allocation.requestId());
                if (revision != null) {
                    ids.text(allocation.requestId()).number(revision);
                }
            }
        }
        enqueue(orderKey, ids);
    }

    void run(WorkBudget budget) {
        long cutoffMillis = context.currentSystemTimeMs() - retentionMillis;
        if (oldestMillis > cutoffMillis) {
            return;
        }
        try (KeyValueIterator<Bytes, byte[]> queue =
                orders.range(Keys.expiry(oldestMillis).toKey(), Keys.end(Keys.ALL_EXPIRIES))) {
            while (queue.hasNext()) {
                KeyValue<Bytes, byte[]> entry = queue.next();
                Unpacker key = Unpacker.key(entry.key, 1);
                oldestMillis = key.position();
                if (oldestMillis > cutoffMillis || budget.isSpent()) {
                    return;
                }
                forget(Unpacker.value(entry.value), budget);
                byte[] subject = key.rest();
                if (subject[0] == Keys.ORDER_TAG) {
                    orders.put(Bytes.wrap(subject), null);
                }
                orders.put(entry.key, null);
                budget.spend();
            }
        }
        oldestMillis = Times.NEVER;
    }

    private void forget(Unpacker ids, WorkBudget budget) {
        String retailer = ids.text();
        while (ids.hasMore()) {
            String id = ids.text();
            int revision = ids.count();
            Bytes key = Keys.request(retailer, id);
            byte[] value = requests.get(key);
            // A later revision is open again, or has a later entry of its own.
            if (value != null && Values.request(retailer, id, value).request().revision() == revision) {
                requests.put(key, null);
            }
            budget.spend();
        }
    }

    private void enqueue(Bytes subject, Packer ids) {
        long nowMillis = context.currentSystemTimeMs();
        oldestMillis = Math.min(oldestMillis, nowMillis);
        orders.put(Keys.expiry(nowMillis).raw(subject.get()).toKey(), ids.toArray());
    }
}
