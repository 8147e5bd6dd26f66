package dev.brim.app.cli.offline;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Messages;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.StockReader;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.Upload;
import dev.brim.app.local.LocalKafka;
import dev.brim.app.service.Service;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.text.Console;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.avro.AdvanceTime;
import dev.brim.avro.StockMode;
import dev.brim.engine.ClockType;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Event;
import dev.brim.engine.Plan;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.Monitor;
import dev.brim.topology.intake.Control;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/** A broker, a registry and the service in a temporary folder, all gone when it closes. */
final class Sandbox implements AutoCloseable {
    private static final int PARTITIONS = 3;
    private static final long POLL_NANOS = 50_000_000;

    final Cluster cluster;
    final Service service;

    private final Console console;
    private final CompletableFuture<Boolean> stop;
    private final Path dir;
    private final LocalKafka kafka;
    private final TopicAdmin admin;

    Sandbox(TermsTable terms, ClockType clock, @Nullable HostInfo http, BrimCommand command) throws IOException {
        console = command.console();
        stop = command.brim().stop.listen();
        console.note("Starting a throw-away Kafka broker and schema registry on loopback");
        dir = Files.createTempDirectory("brim-");
        kafka = new LocalKafka(dir.resolve("data"), 0, 0);
        cluster = Cluster.plain(kafka.bootstrapServer(), kafka.registryUrl());
        command.brim().bootstrapServers = kafka.bootstrapServer();
        admin = new TopicAdmin(cluster);
        service = new Service(
                cluster,
                new ServiceOptions(
                        terms,
                        clock,
                        "brim",
                        dir.resolve("state"),
                        PARTITIONS,
                        BrimTopology.DEFAULT_RETENTION,
                        Integer.MAX_VALUE,
                        Long.MAX_VALUE,
                        http));
    }

    void start() {
        service.start();
        waitUntil(() -> service.obstacle().isEmpty(), () -> "Starting the service");
    }

    /** Sends some commands together, and returns once the service has read them. */
    void command(Consumer<Messages> content) {
        Upload upload = new Upload(cluster);
        content.accept(upload);
        upload.send(false, Upload.Watcher.NONE);
        waitUntil(() -> isCommitted(cluster.topics().control()), () -> "Stocking the shop");
    }

    /** Sends the requests, runs the event clock to its end, and reads what was committed. */
    Plan replay(DemandHistory history) {
        start();
        Monitor monitor = service.monitor();
        Supplier<String> progress = () -> "Processed "
                + Text.share(
                        monitor.count(Monitor.Count.ACCEPTED) + monitor.count(Monitor.Count.IGNORED),
                        history.requests().size(),
                        "request")
                + ", " + Text.count(monitor.count(Monitor.Count.ORDERS), "order")
                + " so far";
        long endMillis = Times.MAX_MILLIS + 1;
        try (Sender sender = new Sender(cluster)) {
            if (!history.openingStock().isEmpty()
                    || !history.pastSales().isEmpty()
                    || !history.events().isEmpty()) {
                changeStock(
                        sender,
                        history.startMillis(),
                        () -> {
                            history.events().stream()
                                    .collect(Collectors.groupingBy(Event::retailer))
                                    .forEach(sender::events);
                            sender.history(history.pastSales());
                            sender.stock(StockMode.COUNT, "opening", history.counted());
                            sender.incoming("opening", history.incoming());
                        },
                        progress);
            }
            history.forEach(
                    request -> {
                        sender.demand(request, true);
                        console.progress(progress);
                    },
                    back -> changeStock(
                            sender,
                            back.atMillis(),
                            () -> sender.stock(StockMode.ADJUST, back.id(), List.of(back.entry())),
                            progress));
            sender.flush();
            waitUntil(() -> isCommitted(cluster.topics().demand()), progress);
            sender.command("", new Control.Advance(new AdvanceTime(Instant.ofEpochMilli(endMillis))));
            sender.flush();
        }
        waitUntil(
                () -> monitor.tasksSettledBefore(endMillis) == PARTITIONS
                        && isCommitted(cluster.topics().control()),
                progress);
        long openRequests = monitor.openRequests();
        long openUnits = monitor.openUnits();
        service.close();
        if (monitor.deadLetters(DeadLetters.Cause.OVER_LIMIT) > 0) {
            throw new FailureException("the open requests do not fit in half the heap; raise -Xmx in JAVA_OPTS");
        }
        // The last transaction's markers are written after its commit has returned.
        waitUntil(
                () -> !admin.hasOpenTransaction(cluster.topics().orders())
                        && !admin.hasOpenTransaction(cluster.stockTopic()),
                progress);
        return new Plan(OrderReader.readAll(cluster), openRequests, openUnits, StockReader.readAll(cluster));
    }

    /** Two topics have no order between them, so each must have been read before the other goes on. */
    private void changeStock(Sender sender, long millis, Runnable change, Supplier<String> progress) {
        sender.flush();
        waitUntil(() -> isCommitted(cluster.topics().demand()), progress);
        sender.command("", new Control.Advance(new AdvanceTime(Instant.ofEpochMilli(millis))));
        change.run();
        sender.flush();
        waitUntil(() -> isCommitted(cluster.topics().control()), progress);
    }

    @Override
    public void close() throws IOException {
        service.close();
        admin.close();
        kafka.close();
        Utils.delete(dir.toFile());
    }

    private boolean isCommitted(String topic) {
        return admin.unread("brim", topic) == 0;
    }

    private void waitUntil(BooleanSupplier done, Supplier<String> progress) {
        while (!done.getAsBoolean()) {
            service.throwIfFailed();
            if (stop.isDone()) {
                throw new FailureException("stopped before the end");
            }
            console.progress(progress);
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
