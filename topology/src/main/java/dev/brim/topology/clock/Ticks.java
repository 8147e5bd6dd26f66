package dev.brim.topology.clock;

import dev.brim.topology.output.Hop;
import dev.brim.topology.output.Outbox;
import java.util.BitSet;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Finds out that the input up to a moment has been read. A round sends a tick through the internal topic; Streams
 * merges inputs by timestamp, so the tick returns only after all that was written before it. A tick to another
 * partition is answered behind the strays that it has forwarded.
 */
public final class Ticks {
    // A tick can be lost, as when the internal topic drops it. Most are only slow, so the repeats thin out.
    private static final long FIRST_REPEAT_MILLIS = 10_000;
    private static final long LONGEST_REPEAT_MILLIS = 4 * 60_000;

    private final ProcessingContext context;
    private final Outbox outbox;
    private final int partitions;

    /** A tick from an earlier life of the task says nothing about what this one has read. */
    private final UUID life = UUID.randomUUID();

    private final BitSet awaited = new BitSet();
    private long round;
    private long sentMillis;
    private long repeatedMillis;
    private long pauseMillis;

    public Ticks(ProcessingContext context, Outbox outbox, int partitions) {
        this.context = context;
        this.outbox = outbox;
        this.partitions = partitions;
    }

    /** Begins a round, in place of any that is under way. */
    void send(boolean toAllPartitions) {
        round++;
        awaited.clear();
        awaited.set(context.taskId().partition());
        if (toAllPartitions) {
            awaited.set(0, partitions);
        }
        sentMillis = context.currentSystemTimeMs();
        signal(FIRST_REPEAT_MILLIS);
    }

    void repeatIfLong() {
        if (areAway() && context.currentSystemTimeMs() - repeatedMillis >= pauseMillis) {
            signal(Math.min(2 * pauseMillis, LONGEST_REPEAT_MILLIS));
        }
    }

    /** Returns whether this answer ends the round. */
    boolean answered(UUID ofLife, long number) {
        if (!ofLife.equals(life) || Math.floorDiv(number, partitions) != round || !areAway()) {
            return false;
        }
        awaited.clear(Math.floorMod(number, partitions));
        return !areAway();
    }

    void giveUp() {
        awaited.clear();
    }

    boolean areAway() {
        return !awaited.isEmpty();
    }

    /** When the last round began. */
    long sentMillis() {
        return sentMillis;
    }

    /** The partitions that have yet to answer, for people to read. */
    String awaited() {
        return awaited.toString();
    }

    /** The number names the round and the partition, so that a repeated answer does not count twice. */
    private void signal(long nextPauseMillis) {
        repeatedMillis = context.currentSystemTimeMs();
        pauseMillis = nextPauseMillis;
        awaited.stream()
                .forEach(partition -> outbox.signal(
                        new Hop.Tick(context.taskId().partition(), life, round * partitions + partition), partition));
    }
}
