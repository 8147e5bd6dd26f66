package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.topology.SimCluster.Written;
import dev.brim.topology.intake.Stamps;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.TaskState;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.apache.kafka.streams.processor.api.Record;

/** One partition of the simulation. It treats the real processor as Kafka Streams does under exactly-once. */
final class SimTask {
    private static final long COMMIT_MILLIS = 250;
    private static final long STALL_MILLIS = 10_000;

    /** One input, with its first unread record as Streams has stamped it. */
    private static final class Input {
        String topic;
        List<Written> log;
        int committed;
        int processed;
        int next;
        Record<byte[], byte[]> head;
    }

    /** An instance's copy of this task's state. Only what the processor writes to the directory is really on disk. */
    record Folder(Map<String, SimStore.Copy> stores, File dir) {
        Folder() {
            this(new TreeMap<>(), new File("target/simulation/" + UUID.randomUUID()));
        }

        /** As a backup has it, without the processor's own files. */
        Folder duplicate() {
            Folder other = new Folder();
            stores.forEach((name, copy) -> other.stores.put(name, copy.duplicate()));
            return other;
        }

        void wipe() {
            try {
                Utils.delete(dir);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    final Map<String, SimStore.Changelog> changelogs = new TreeMap<>();
    final Map<String, SimStore> stores = new TreeMap<>();

    /** The state folder of each instance. */
    final Map<Integer, Folder> folders = new HashMap<>();

    int instance;
    int rebuilds;
    int rejoins;

    /** Why transactions were given up because heap and stores disagreed. */
    final List<String> mismatches = new ArrayList<>();

    /** The wall time at which this life began, or its last stall ended. */
    long freshSinceMillis;

    private final SimCluster cluster;
    private final int partition;
    private final List<Input> inputs = new ArrayList<>();
    private SimContext context;
    private BrimProcessor processor;
    private Stamps stamps;
    private boolean running;
    private boolean skipsRewind;
    private long startsAtElapsed;
    private long committedAtElapsed;
    private long steppedAtMillis;

    SimTask(SimCluster cluster, int partition) {
        this.cluster = cluster;
        this.partition = partition;
        for (String topic : List.of(Topics.DEFAULT.internal(), Topics.DEFAULT.control(), Topics.DEFAULT.demand())) {
            Input input = new Input();
            input.topic = topic;
            input.log = cluster.log(topic, partition);
            inputs.add(input);
        }
        for (String name : Rig.STORES) {
            changelogs.put(name, new SimStore.Changelog());
            stores.put(name, new SimStore(name, changelogs.get(name)));
        }
    }

    /** Aborts the transaction. The same task and processor come back, as after a broker's outage. */
    void revive(long afterMillis) {
        if (running) {
            processor.close();
            context.forwarded.clear();
        }
        running = false;
        startsAtElapsed = cluster.elapsedMillis + afterMillis;
    }

    /** Aborts the transaction. A new task comes up on some instance, from whatever its folder has. */
    void moveTo(int newInstance, long afterMillis) {
        revive(afterMillis);
        instance = newInstance;
        skipsRewind = false;
        processor = null;
    }

    /** As {@link #revive}, but a rebalance puts a new task in its place, and nobody rewinds the consumer. */
    void replace(long afterMillis) {
        boolean fetched = running || skipsRewind;
        moveTo(instance, afterMillis);
        skipsRewind = fetched;
        inputs.forEach(input -> input.next = input.head == null ? input.next : input.log.size());
    }

    /** Does nothing for a while, and then goes on where it was. */
    void freeze(long millis) {
        startsAtElapsed = Math.max(startsAtElapsed, cluster.elapsedMillis + millis);
    }

    boolean isWorking() {
        return running && cluster.elapsedMillis >= startsAtElapsed;
    }

    /** Held input is lag too: under the simulation's tiny budgets, it can take seconds to drain. */
    boolean holdsInput() {
        return TaskState.holdsInput(stores.get(BrimTopology.BOOKS).get(Keys.TASK));
    }

    boolean hasCommitted(SimContext.Origin origin) {
        return inputs.stream()
                .anyMatch(input -> input.topic.equals(origin.topic()) && input.committed > origin.offset());
    }

    /** Whether its stores show nothing that the output topics do not. */
    boolean hasPublishedAll() {
        return isWorking()
                && !holdsInput()
                && context.forwarded.stream()
                        .noneMatch(forwarded ->
                                Arrays.equals(forwarded.record().key(), SimGrocery.RETAILER.getBytes(UTF_8)));
    }

    /** How long the oldest unread record has waited. */
    long lagMillis() {
        return inputs.stream()
                .filter(input -> input.next < input.log.size())
                .mapToLong(input ->
                        cluster.elapsedMillis - input.log.get(input.next).elapsedMillis())
                .max()
                .orElse(0);
    }

    /** One turn of the stream thread. The commit comes first, so that a fault can fall between work and its commit. */
    void step(int mostRecords) {
        if (cluster.elapsedMillis < startsAtElapsed) {
            return;
        }
        try {
            if (!running) {
                start();
            } else if (context.commitRequested || cluster.elapsedMillis - committedAtElapsed >= COMMIT_MILLIS) {
                commitWrites();
                inputs.forEach(input -> input.committed = input.processed);
            }
            if (cluster.wallMillis - steppedAtMillis > STALL_MILLIS) {
                freshSinceMillis = cluster.wallMillis;
            }
            steppedAtMillis = Math.max(steppedAtMillis, cluster.wallMillis);
            int done = 0;
            while (done < mostRecords && processNext()) {
                done++;
            }
            context.punctuate();
        } catch (TaskCorruptedException e) {
            // Streams commits the thread's other tasks first, and with them what this one wrote, but not its offsets.
            commitWrites();
            folders.remove(instance).wipe();
            rebuilds++;
            if (rebuilds % 2 == 0) {
                revive(0);
            } else {
                replace(0);
            }
        } catch (TaskMigratedException e) {
            if (e.getCause() != null) {
                mismatches.add(e.getCause().getMessage());
            }
            rejoins++;
            cluster.tasks.stream()
                    .filter(task -> task.instance == instance)
                    .forEach(task -> task.moveTo(instance, Math.max(0, task.startsAtElapsed - cluster.elapsedMillis)));
        }
    }

    private void start() {
        Folder folder = folders.computeIfAbsent(instance, unused -> new Folder());
        stores.forEach(
                (name, store) -> store.open(folder.stores().computeIfAbsent(name, unused -> new SimStore.Copy())));
        for (Input input : inputs) {
            input.next = skipsRewind ? input.next : input.committed;
            input.processed = input.committed;
            input.head = null;
        }
        skipsRewind = false;
        if (processor == null) {
            context = new SimContext(partition, stores, () -> cluster.wallMillis);
            processor = new BrimProcessor(cluster.setup(instance));
            stamps = cluster.setup(instance).stamps(() -> cluster.wallMillis);
        }
        context.stateDir = folder.dir();
        running = true;
        freshSinceMillis = cluster.wallMillis;
        processor.init(context.forProcessor());
    }

    private void commitWrites() {
        stores.values().forEach(SimStore::flushCache);
        stores.values().forEach(SimStore::commitWrites);
        context.forwarded.forEach(forwarded -> cluster.publish(this, forwarded));
        context.forwarded.clear();
        context.commitRequested = false;
        committedAtElapsed = cluster.elapsedMillis;
    }

    /** Takes the input whose first record has the earliest time, unless the lag has yet to reach that record. */
    private boolean processNext() {
        Input first = null;
        for (Input input : inputs) {
            if (input.next < input.log.size()) {
                input.head = input.head == null ? stamp(input) : input.head;
                first = first == null || input.head.timestamp() < first.head.timestamp() ? input : first;
            }
        }
        if (first == null || first.log.get(first.next).elapsedMillis() > cluster.elapsedMillis - cluster.lagMillis) {
            return false;
        }
        Record<byte[], byte[]> record = first.head;
        first.head = null;
        context.origin = new SimContext.Origin(first.topic, partition, first.next++);
        processor.process(record);
        first.processed = first.next;
        return true;
    }

    private Record<byte[], byte[]> stamp(Input input) {
        Record<byte[], byte[]> record = input.log.get(input.next).record();
        ConsumerRecord<Object, Object> fetched = new ConsumerRecord<>(
                input.topic,
                partition,
                input.next,
                record.timestamp(),
                TimestampType.CREATE_TIME,
                0,
                0,
                record.key(),
                record.value(),
                new RecordHeaders(record.headers().toArray()),
                Optional.empty());
        return new Record<>(record.key(), record.value(), stamps.extract(fetched, 0), fetched.headers());
    }
}
