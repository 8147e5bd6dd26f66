package dev.brim.topology.store;

import dev.brim.topology.UnusableStateException;
import dev.brim.topology.intake.HeldInput;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The one entry that describes a whole task: its format, the partition count that it assumes, its event time, and the
 * numbers of the records in {@link HeldInput}.
 */
public final class TaskState {
    /** Added to the format version while input is held, so that a Brim that would pass that input over stops. */
    private static final int HOLDING = 0x80;

    private record Entry(int partitions, long eventMillis, long firstHeld, long nextHeld) {
        static Entry of(byte[] value) {
            byte[] plain = value.clone();
            plain[0] &= (byte) ~HOLDING;
            Unpacker in = Unpacker.value(plain);
            return new Entry(in.count(), in.number(), in.hasMore() ? in.number() : 0, in.hasMore() ? in.number() : 0);
        }
    }

    private final KeyValueStore<Bytes, byte[]> books;
    private final int partitions;
    private boolean isFormatTwo;
    private long eventMillis;
    private long firstHeld;
    private long nextHeld;

    /** The event time in the store, or -1 if the entry is not there yet. */
    private long savedMillis = -1;

    /** Reads the entry, and refuses a state that this version or this partition count cannot continue. */
    public TaskState(KeyValueStore<Bytes, byte[]> books, int partitions) {
        this.books = books;
        this.partitions = partitions;
        byte[] value = books.get(Keys.TASK);
        if (value != null) {
            Entry entry = Entry.of(value);
            if (entry.partitions() != partitions) {
                throw new UnusableStateException(
                        "the state was built for " + entry.partitions() + " partitions and the demand topic now has "
                                + partitions
                                + ", so retailers would be parted from their open requests; see \"Partitions\" in docs/operations.md");
            }
            isFormatTwo = (value[0] & Packer.FORMAT_TWO) != 0;
            eventMillis = entry.eventMillis();
            savedMillis = eventMillis;
            firstHeld = entry.firstHeld();
            nextHeld = entry.nextHeld();
        }
    }

    /** The event time in a stored entry. */
    public static long eventMillis(byte @Nullable [] value) {
        return value == null ? 0 : Entry.of(value).eventMillis();
    }

    public long eventMillis() {
        return eventMillis;
    }

    /** Moves the event time. Saving it can wait for {@link #flush} while an open request's arrival implies it. */
    public void advance(long millis) {
        eventMillis = Math.max(eventMillis, millis);
    }

    public boolean holdsInput() {
        return firstHeld < nextHeld;
    }

    public long firstHeld() {
        return firstHeld;
    }

    /** Returns the number for one more held record. */
    public long hold() {
        nextHeld++;
        save();
        return nextHeld - 1;
    }

    public void release() {
        if (++firstHeld == nextHeld) {
            firstHeld = 0;
            nextHeld = 0;
        }
        save();
    }

    /** Called before a record changes anything; a write from {@code init} would not be sure of a commit. */
    public void ensureSaved() {
        if (savedMillis < 0) {
            save();
        }
    }

    public void flush() {
        if (eventMillis > Math.max(0, savedMillis)) {
            save();
        }
    }

    /** Whether the task has ever stored anything that format 1 cannot hold, such as stock. */
    boolean isFormatTwo() {
        return isFormatTwo;
    }

    /** Goes with the first such value. An older Brim reads this entry before all others, and so stops in time. */
    void requireFormatTwo() {
        if (!isFormatTwo) {
            isFormatTwo = true;
            save();
        }
    }

    /** Returns a value that is about to be stored. */
    public byte[] admit(byte[] value) {
        if (value[0] == Packer.FORMAT_TWO) {
            requireFormatTwo();
        }
        return value;
    }

    private void save() {
        Packer out = (isFormatTwo ? Packer.value(Fields.NONE) : Packer.value())
                .number(partitions)
                .number(eventMillis);
        byte[] value = (holdsInput() ? out.number(firstHeld).number(nextHeld) : out).toArray();
        value[0] |= (byte) (holdsInput() ? HOLDING : 0);
        books.put(Keys.TASK, value);
        savedMillis = eventMillis;
    }
}
