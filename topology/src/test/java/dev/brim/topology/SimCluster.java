package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.topology.SimContext.Forwarded;
import dev.brim.topology.SimContext.Origin;
import dev.brim.topology.output.EventRecords;
import dev.brim.topology.output.Hop;
import dev.brim.topology.output.Outbox;
import dev.brim.topology.output.ProposalRecords;
import dev.brim.topology.output.StockRecords;
import dev.brim.topology.task.WorkBudget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;

/** Topics, tasks and a clock, all in one thread and in simulated time. Only committed records are in the topics. */
final class SimCluster {
    record Written(Record<byte[], byte[]> record, long elapsedMillis) {}

    /** With the {@link SimTask#freshSinceMillis} of its task. */
    record Placed(Order order, long freshSinceMillis) {}

    /** {@code afterOrders} is how many orders had been committed before it. */
    record Moved(StockMovement movement, int afterOrders) {}

    record Refused(Origin origin, String cause, String detail) {}

    private record LateTick(Record<byte[], byte[]> record, long dueElapsed) {}

    final List<SimTask> tasks;
    final List<Placed> placed = new ArrayList<>();
    final List<Moved> moved = new ArrayList<>();
    final List<Refused> refused = new ArrayList<>();

    /** They hear of each order, movement, event and refusal as it is committed. */
    final List<Consumer<Object>> listeners = new ArrayList<>();

    /** What every machine's clock shows. It can jump, which the elapsed time does not. */
    long wallMillis = Demand.START;

    long elapsedMillis;

    /** No record is read sooner than this after it was written. */
    long lagMillis;

    int recordsPerStep = 1_000;
    long ticksLostUntilElapsed;
    long ticksLateUntilElapsed;

    private final int partitions;
    private final Function<BrimTopology, Setup> setups;
    private final Supplier<BrimTopology> topology;
    private final Map<Integer, Setup> instances = new HashMap<>();
    private final Map<TopicPartition, List<Written>> logs = new HashMap<>();
    private final List<LateTick> lateTicks = new ArrayList<>();

    /** Each instance builds a topology of its own. A work budget has so many steps, and no limit in time. */
    SimCluster(int partitions, int budgetSteps, Supplier<BrimTopology> topology) {
        this(partitions, topology, own -> own.setup(() -> new WorkBudget(budgetSteps, Long.MAX_VALUE)));
    }

    /** With a real service's budgets. */
    SimCluster(int partitions, BrimTopology topology) {
        this(partitions, () -> topology, BrimTopology::setup);
    }

    private SimCluster(int partitions, Supplier<BrimTopology> topology, Function<BrimTopology, Setup> setups) {
        this.partitions = partitions;
        this.setups = setups;
        this.topology = topology;
        tasks = IntStream.range(0, partitions)
                .mapToObj(partition -> new SimTask(this, partition))
                .toList();
    }

    Setup setup(int instance) {
        return instances.computeIfAbsent(
                instance,
                unused -> setups.apply(topology.get()
                        .serdes(Rig.SERDES)
                        .eventsTopic(BrimTopology.DEFAULT_EVENTS_TOPIC)
                        .partitions(partitions)));
    }

    /** The process dies, and one that remembers nothing but its folder takes its place. */
    void restart(int instance, long afterMillis) {
        tasks.stream().filter(task -> task.instance == instance).forEach(task -> task.moveTo(instance, afterMillis));
        instances.remove(instance);
    }

    List<Written> log(String topic, int partition) {
        return logs.computeIfAbsent(new TopicPartition(topic, partition), unused -> new ArrayList<>());
    }

    int owner(String retailer) {
        return BrimTopology.partitionOf(retailer, partitions);
    }

    Origin write(String topic, int partition, String key, byte[] value, long timestampMillis) {
        append(topic, partition, new Record<>(key.getBytes(UTF_8), value, timestampMillis));
        return new Origin(topic, partition, log(topic, partition).size() - 1);
    }

    Origin send(Request request, int partition) {
        return write(Topics.DEFAULT.demand(), partition, request.book().retailer(), Rig.bytes(request), wallMillis);
    }

    void send(Request... requests) {
        for (Request request : requests) {
            send(request, owner(request.book().retailer()));
        }
    }

    void command(String retailer, Object command) {
        String topic = Topics.DEFAULT.control();
        byte[] value = Rig.control(command);
        IntStream.range(0, partitions)
                .filter(partition -> retailer.isEmpty() || partition == owner(retailer))
                .forEach(partition -> write(topic, partition, retailer, value, wallMillis));
    }

    void step(long millis) {
        wallMillis += millis;
        elapsedMillis += millis;
        lateTicks.removeIf(tick -> tick.dueElapsed() <= elapsedMillis && hop(tick.record()));
        tasks.forEach(task -> task.step(recordsPerStep));
    }

    void run(long millis, long stepMillis) {
        for (long done = 0; done < millis; done += stepMillis) {
            step(stepMillis);
        }
    }

    List<Order> orders() {
        return placed.stream().map(Placed::order).sorted(Order.CHRONOLOGICAL).toList();
    }

    /** What the changelogs of all partitions hold of a store. */
    Map<Bytes, byte[]> committed(String store) {
        Map<Bytes, byte[]> all = new HashMap<>();
        tasks.forEach(task -> all.putAll(task.changelogs.get(store).content()));
        return all;
    }

    void compact() {
        tasks.forEach(task -> task.changelogs.values().forEach(SimStore.Changelog::compact));
    }

    void publish(SimTask task, Forwarded forwarded) {
        Record<byte[], byte[]> record = forwarded.record();
        if (forwarded.sink().equals(Outbox.ORDER_SINK)) {
            placed.add(new Placed(
                    AvroOrders.fromAvro(
                            Rig.SERDES.orders().deserializer().deserialize(Topics.DEFAULT.orders(), record.value())),
                    task.freshSinceMillis));
            tell(placed.get(placed.size() - 1).order());
        } else if (forwarded.sink().equals(Outbox.EVENT_SINK)) {
            ReplenishmentOrderEvent event =
                    Rig.SERDES.events().deserializer().deserialize(BrimTopology.DEFAULT_EVENTS_TOPIC, record.value());
            tell(
                    event.getProposal() == null
                            ? EventRecords.event(event).orElseThrow()
                            : ProposalRecords.event(event).orElseThrow());
        } else if (forwarded.sink().equals(Outbox.STOCK_SINK)) {
            moved.add(new Moved(
                    StockRecords.movement(Rig.SERDES
                            .stock()
                            .deserializer()
                            .deserialize(BrimTopology.DEFAULT_STOCK_TOPIC, record.value())),
                    placed.size()));
            tell(moved.get(moved.size() - 1).movement());
        } else if (forwarded.sink().equals(Outbox.DEAD_LETTER_SINK)) {
            refused.add(new Refused(
                    new Origin(
                            header(record, DeadLetters.TOPIC),
                            Integer.parseInt(header(record, DeadLetters.PARTITION)),
                            Long.parseLong(header(record, DeadLetters.OFFSET))),
                    header(record, DeadLetters.CAUSE),
                    header(record, DeadLetters.DETAIL)));
            tell(refused.get(refused.size() - 1));
        } else if (Hop.decode(record.value()) instanceof Hop.Stray) {
            hop(record);
        } else if (elapsedMillis < ticksLateUntilElapsed) {
            lateTicks.add(new LateTick(record, ticksLateUntilElapsed));
        } else if (elapsedMillis >= ticksLostUntilElapsed) {
            hop(record);
        }
    }

    private void tell(Object output) {
        listeners.forEach(listener -> listener.accept(output));
    }

    private boolean hop(Record<byte[], byte[]> record) {
        return append(Topics.DEFAULT.internal(), Hop.destination(record.value()), record);
    }

    private boolean append(String topic, int partition, Record<byte[], byte[]> record) {
        return log(topic, partition).add(new Written(record, elapsedMillis));
    }

    private static String header(Record<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
