package dev.brim.topology.store;

import dev.brim.topology.BrimTopology;
import dev.brim.topology.task.FlushHook;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * The four stores as one life of a task uses them. The books have Streams' cache. The writes to the others are held until
 * that cache is flushed, and a write of the task's {@link Progress} makes sure that it is, before the commit.
 */
public final class TaskStores implements Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> {
    public final BufferedStore books;
    public final BufferedStore requests;
    public final BufferedStore cups;
    public final BufferedStore orders;
    public final Progress progress;

    private boolean flushIsDue;

    /** All that is held or at hand takes at most about so many bytes. */
    public TaskStores(ProcessingContext context, long mostBytes) {
        KeyValueStore<Bytes, byte[]> cached = context.getStateStore(BrimTopology.BOOKS);
        long part = mostBytes / 16;
        long heldBytes = new FlushHook(this::drain).attachTo(cached) ? part : 0;
        books = new BufferedStore(cached, new AtHand(2 * part), 0, () -> {});
        requests = new BufferedStore(
                context.getStateStore(BrimTopology.REQUESTS), new AtHand(2 * part), heldBytes, this::requireFlush);
        cups = new BufferedStore(
                context.getStateStore(BrimTopology.CUPS), new AtHand(2 * part), heldBytes, this::requireFlush);
        orders = new BufferedStore(
                context.getStateStore(BrimTopology.ORDERS), new AtHand(7 * part), heldBytes, this::requireFlush);
        progress = new Progress(books);
    }

    /** By the names in {@link BrimTopology}. */
    @Override
    public KeyValueStore<Bytes, byte[]> apply(String name) {
        return switch (name) {
            case BrimTopology.REQUESTS -> requests;
            case BrimTopology.CUPS -> cups;
            case BrimTopology.ORDERS -> orders;
            case BrimTopology.BOOKS -> books;
            default -> throw new IllegalArgumentException("there is no store " + name);
        };
    }

    private void requireFlush() {
        if (!flushIsDue) {
            flushIsDue = true;
            progress.save();
        }
    }

    private void drain() {
        flushIsDue = false;
        requests.drain();
        cups.drain();
        orders.drain();
    }
}
