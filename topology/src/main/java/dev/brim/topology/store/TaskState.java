package dev.brim.topology.store;

import dev.brim.topology.UnusableStateException;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.TaskCodec;
import java.util.function.LongSupplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The one entry that describes a whole task: its format, the partition count that it assumes, its event time, and the
 * numbers of the records that it holds.
 */
public final class TaskState {
    private final KeyValueStore<Bytes, byte[]> books;
    private final int partitions;
    private TaskCodec.Level level = TaskCodec.Level.FORMAT_ONE;
    private TaskCodec.ClaimsSince claimsSince = TaskCodec.ClaimsSince.ALWAYS;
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
            TaskCodec.Entry entry = TaskCodec.read(value);
            if (entry.partitions() != partitions) {
                throw new UnusableStateException(
                        "the state was built for " + entry.partitions() + " partitions and the demand topic now has "
                                + partitions
                                + ", so retailers would be parted from their open requests; see \"Partitions\" in docs/engineers/operations.md");
            }
            level = entry.level();
            claimsSince = entry.claimsSince();
            eventMillis = entry.eventMillis();
            savedMillis = eventMillis;
            firstHeld = entry.firstHeld();
            nextHeld = entry.nextHeld();
        }
    }

    /** The event time in a stored entry. */
    public static long eventMillis(byte @Nullable [] value) {
        return value == null ? 0 : TaskCodec.read(value).eventMillis();
    }

    /** Whether a stored entry says that input waits for long work to end. */
    public static boolean holdsInput(byte @Nullable [] value) {
        return value != null && TaskCodec.read(value).holdsInput();
    }

    /** Takes over from an earlier release, before the first record or draw. A write from {@code init} might be lost. */
    public void beginClaims(LongSupplier nowMillis, LongSupplier wallMillis) {
        if (claimsSince.equals(TaskCodec.ClaimsSince.NOT_YET)) {
            claimsSince = new TaskCodec.ClaimsSince(nowMillis.getAsLong(), wallMillis.getAsLong());
            save();
        }
    }

    /** Notes when all the requests that drew under an earlier release have been forgotten. */
    public void forgottenUpTo(long wallMillis) {
        if (claimsSince.wallMillis() > 0 && claimsSince.wallMillis() < wallMillis) {
            claimsSince = TaskCodec.ClaimsSince.ALWAYS;
            save();
        }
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
        return level != TaskCodec.Level.FORMAT_ONE;
    }

    /** Goes with the first such value. An older Brim reads this entry before all others, and so stops in time. */
    void requireFormatTwo() {
        require(TaskCodec.Level.FORMAT_TWO);
    }

    /** Goes with the first stored line, which an older Brim would take as delivered. */
    void requireDeliveries() {
        require(TaskCodec.Level.DELIVERIES);
    }

    /** Goes with the first goods that expire or the first event, which an older Brim would pass over. */
    void requireShelf() {
        require(TaskCodec.Level.SHELF);
    }

    /** Goes with the first switch, after which an older Brim would order from the old supplier. */
    void requireSwitches() {
        require(TaskCodec.Level.SWITCHES);
    }

    /** If not, no item has been switched. */
    boolean mayHaveSwitches() {
        return level.compareTo(TaskCodec.Level.SWITCHES) >= 0;
    }

    /** Goes with the first proposal, whose units an older Brim would order unasked. */
    void requireProposals() {
        require(TaskCodec.Level.PROPOSALS);
    }

    boolean hasProposed() {
        return level.compareTo(TaskCodec.Level.PROPOSALS) >= 0;
    }

    /** Returns a value that is about to be stored. */
    public byte[] admit(byte[] value) {
        if (value[0] == Packer.FORMAT_TWO) {
            requireFormatTwo();
        }
        return value;
    }

    private void require(TaskCodec.Level least) {
        if (level.compareTo(least) < 0) {
            level = least;
            save();
        }
    }

    private void save() {
        books.put(
                Keys.TASK,
                TaskCodec.write(new TaskCodec.Entry(level, partitions, eventMillis, firstHeld, nextHeld, claimsSince)));
        savedMillis = eventMillis;
    }
}
