package dev.brim.app.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.local.LocalKafka;
import dev.brim.avro.AdvanceTime;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Topics;
import dev.brim.topology.intake.Control;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.task.Refusal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** A broker and a registry, with topics and an application id that no other test uses. */
public record Stack(Cluster cluster, String registryUrl, String applicationId, Path dir) {
    private static final AtomicInteger COUNT = new AtomicInteger();

    /** Several commits' worth of a {@link Feeder}'s records in one partition. */
    private static final int BEYOND = 150;

    public static Stack fresh(LocalKafka kafka, Path dir) {
        String name = "t" + COUNT.incrementAndGet();
        Cluster plain = Cluster.plain(kafka.bootstrapServer(), kafka.registryUrl());
        Topics topics = new Topics(
                name + "-demand", name + "-orders", name + "-control", name + "-demand-dlq", name + "-demand-internal");
        return new Stack(
                new Cluster(
                        plain.bootstrapServers(), Map.of(), plain.serdes(), topics, name + "-stock", name + "-events"),
                kafka.registryUrl(),
                name,
                dir);
    }

    public static Stack withDefaultNames(String bootstrapServers, String registryUrl, Path dir) {
        return new Stack(Cluster.plain(bootstrapServers, registryUrl), registryUrl, "brim", dir);
    }

    static String flags(Cluster cluster, String registryUrl) {
        return "--bootstrap-server " + cluster.bootstrapServers() + " --schema-registry " + registryUrl
                + " --demand-topic " + cluster.topics().demand() + " --orders-topic "
                + cluster.topics().orders() + " --control-topic "
                + cluster.topics().control()
                + (cluster.stockTopic().equals(BrimTopology.DEFAULT_STOCK_TOPIC)
                        ? ""
                        : " --stock-topic " + cluster.stockTopic())
                + (cluster.eventsTopic().equals(BrimTopology.DEFAULT_EVENTS_TOPIC)
                        ? ""
                        : " --order-events-topic " + cluster.eventsTopic());
    }

    public String flags() {
        return flags(cluster, registryUrl);
    }

    /** For the first release, which knows no flag for either. */
    public Stack withDefaultSideTopics() {
        return new Stack(
                new Cluster(cluster.bootstrapServers(), Map.of(), cluster.serdes(), topics()),
                registryUrl,
                applicationId,
                dir);
    }

    /** Without those that an earlier release does not know. */
    public String earlierFlags() {
        return flags().replaceFirst(" --order-events-topic \\S+", "");
    }

    public Topics topics() {
        return cluster.topics();
    }

    /** Starts an instance on the state folder with the given name. */
    public Instance run(String name, Map<String, String> environment, Object... flags) {
        return Instance.start(
                cluster,
                registryUrl,
                dir.resolve(name),
                environment,
                "--application-id",
                applicationId,
                Cli.arguments(flags));
    }

    public void send(List<Request> requests) {
        try (Sender sender = new Sender(cluster)) {
            requests.forEach(request -> sender.demand(request, true));
            sender.flush();
        }
    }

    /** Writes to the demand topic as any producer might. */
    public void sendRaw(Integer partition, String key, byte[] value, Header... headers) {
        try (Sender sender = new Sender(cluster)) {
            sender.send(new ProducerRecord<>(
                    topics().demand(),
                    partition,
                    key == null ? null : key.getBytes(UTF_8),
                    value,
                    Arrays.asList(headers)));
            sender.flush();
        }
    }

    public byte[] bytes(Request request) {
        return cluster.serdes()
                .demand()
                .serializer()
                .serialize(
                        topics().demand(),
                        new DemandRequest(
                                request.id(),
                                request.item(),
                                request.quantity(),
                                Instant.ofEpochMilli(request.deadlineMillis()),
                                Instant.ofEpochMilli(request.arrivalMillis()),
                                request.book().supplier(),
                                request.revision()));
    }

    /** A request that arrives now and is due after some milliseconds. */
    public static Request dueIn(long millis, String retailer, String id, long quantity) {
        long now = System.currentTimeMillis();
        return new Request(new BookId(retailer, ""), id, "flour", quantity, now, now + millis, 0);
    }

    /** Sends commands, and waits until the service has read them. */
    public void command(String retailer, List<? extends SpecificRecord> commands) {
        try (Sender sender = new Sender(cluster);
                TopicAdmin admin = new TopicAdmin(cluster)) {
            for (SpecificRecord command : commands) {
                sender.command(retailer, Control.of(new ReplenishmentControl(command)));
            }
            sender.flush();
            Child.until("all commands read", () -> admin.unread(applicationId, topics().control()) == 0);
        } catch (Refusal e) {
            throw new AssertionError(e);
        }
    }

    public long unread() {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            return admin.unread(applicationId, topics().demand());
        }
    }

    public void awaitRead() {
        Child.until("all demand read", () -> unread() == 0);
    }

    /** For input that keeps coming: waits until the service has committed all that there is now, and more, in each partition. */
    public void awaitCaughtUp() {
        try (Admin admin = cluster.admin();
                KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.partitionsFor(topics().demand()).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            Child.until("the service has caught up", () -> {
                Map<TopicPartition, OffsetAndMetadata> read = admin.listConsumerGroupOffsets(applicationId)
                        .partitionsToOffsetAndMetadata()
                        .get();
                return ends.entrySet().stream()
                        .allMatch(end -> read.get(end.getKey()) != null
                                && read.get(end.getKey()).offset() > end.getValue() + BEYOND);
            });
        }
    }

    /** Whether input has been read, but may still wait in a store for long work to end. */
    private boolean holdsInput() {
        String changelog = applicationId + "-" + BrimTopology.BOOKS + "-changelog";
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            if (admin.hasOpenTransaction(changelog)) {
                return true;
            }
        }
        Map<Integer, byte[]> entries = new HashMap<>();
        TopicReader.readToEnd(cluster, changelog, record -> {
            if (Arrays.equals(record.key(), Keys.TASK.get())) {
                entries.put(record.partition(), record.value());
            }
        });
        return entries.values().stream().anyMatch(TaskState::holdsInput);
    }

    /** Runs the event clock to its end. */
    public void endTime() {
        awaitRead();
        try (Sender sender = new Sender(cluster)) {
            sender.command("", new Control.Advance(new AdvanceTime(Instant.ofEpochMilli(Times.MAX_MILLIS + 1))));
            sender.flush();
        }
    }

    public List<Order> orders() {
        return OrderReader.readAll(cluster);
    }

    public List<Order> awaitOrders(int count) {
        Child.until(count + " orders", () -> orders().size() >= count);
        return orders();
    }

    /** Stops the last instance cleanly, so that the topics stand still, and audits them. */
    public void stopAndAudit(Instance instance) {
        awaitRead();
        Child.until("no input held", () -> !holdsInput());
        assertThat(instance.process().stop()).as(instance.process().log()).isZero();
        assertThat(Auditor.findings(cluster, applicationId)).isEmpty();
    }
}
