package dev.brim.topology;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** The one entry that describes a whole task: its format, the partition count that it assumes, and its event time. */
final class TaskState {
    private final KeyValueStore<Bytes, byte[]> books;
    private final int partitions;
    private long eventMillis;
    private boolean saved;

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
                throw new UnusableStateException("the state was built for " + before + " partitions and the demand topic now has "
                        + partitions + ", so retailers would be parted from their open requests; see \"Partitions\" in docs/operations.md");
            }
            eventMillis = in.number();
        }
    }

    long eventMillis() {
        return eventMillis;
    }

    void advance(long millis) {
        if (millis > eventMillis) {
            eventMillis = millis;
            save();
        }
    }

    /** Called before a record changes anything; a write from {@code init} would not be sure of a commit. */
    void ensureSaved() {
        if (!saved) {
            save();
        }
    }

    private void save() {
        books.put(Keys.TASK, Packer.value().number(partitions).number(eventMillis).toArray());
        saved = true;
    }
}
