package dev.brim.topology;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The one entry that describes a whole task: its format, the partition count that it assumes, and its event time. */
final class TaskState {
    private final KeyValueStore<Bytes, byte[]> books;
    private final int partitions;
    private long eventMillis;
    private boolean saved;
    private boolean dirty;

    /** Reads the entry, and refuses a state that this version or this partition count cannot continue. */
    TaskState(KeyValueStore<Bytes, byte[]> books, int partitions) {
        this.books = books;
        this.partitions = partitions;
        byte[] value = books.get(Keys.TASK);
        saved = value != null;
        if (value != null) {
            Unpacker in = Unpacker.value(value);
            int before = in.count();
            if (before != partitions) {
                throw new UnusableStateException(
                        "the state was built for " + before + " partitions and the demand topic now has " + partitions
                                + ", so retailers would be parted from their open requests; see \"Partitions\" in docs/operations.md");
            }
            eventMillis = in.number();
        }
    }

    /** The event time in a stored entry. */
    static long eventMillis(byte @Nullable [] value) {
        if (value == null) {
            return 0;
        }
        Unpacker in = Unpacker.value(value);
        in.count();
        return in.number();
    }

    long eventMillis() {
        return eventMillis;
    }

    /** Moves the event time. Saving it can wait for {@link #flush}: the open requests' arrivals imply it meanwhile. */
    void advance(long millis) {
        dirty |= millis > eventMillis;
        eventMillis = Math.max(eventMillis, millis);
    }

    /** Called before a record changes anything; a write from {@code init} would not be sure of a commit. */
    void ensureSaved() {
        if (!saved) {
            save();
        }
    }

    void flush() {
        if (dirty) {
            save();
        }
    }

    private void save() {
        dirty = false;
        books.put(
                Keys.TASK, Packer.value().number(partitions).number(eventMillis).toArray());
        saved = true;
    }
}
