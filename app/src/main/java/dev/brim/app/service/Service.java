package dev.brim.app.service;

import dev.brim.app.host.DataFolder;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Subjects;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.topology.BrimClients;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.Monitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of Brim on a cluster. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(25);
    private static final Duration LAST_CALL = Duration.ofSeconds(2);
    private static final long WATCH_SECONDS = 3;
    private static final long RETRY_MILLIS = 500;

    private final Cluster cluster;
    private final ServiceOptions options;
    private final Properties settings;
    private final Monitor monitor;
    private final DataFolder folder;
    private final BrokerWatch broker;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();

    private volatile @Nullable KafkaStreams streams;
    private volatile int partitions;
    private volatile boolean closing;

    /** Takes the state folder, and calls nobody yet. */
    public Service(Cluster cluster, ServiceOptions options) {
        this.cluster = cluster;
        this.options = options;
        settings = StreamsSettings.of(cluster, options.applicationId(), options.stateDir());
        monitor = new Monitor(options.maxOpen());
        broker = new BrokerWatch(cluster);
        folder = new DataFolder(options.stateDir(), "--state-dir");
    }

    /** Starts in the background, since it may have to wait for Kafka and the registry. */
    public void start() {
        watcher.execute(() -> {
            try {
                while (!broker.attempt(this::launch)) {
                    Thread.sleep(RETRY_MILLIS);
                }
                Future<?> unused = watcher.scheduleWithFixedDelay(this::watch, 0, WATCH_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException | RuntimeException | LinkageError e) {
                if (!closing) {
                    failure.complete(e);
                }
            }
        });
    }

    /** Completes with the cause if the service stops by itself. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    public void throwIfFailed() {
        if (failure.isDone()) {
            throw new KafkaException("the service stopped: " + failure.join(), failure.join());
        }
    }

    /** Why the service cannot order just now, or empty if it can. */
    public Optional<String> obstacle() {
        KafkaStreams running = streams;
        if (!isAlive()) {
            return Optional.of("the service has failed");
        }
        if (!broker.answers()) {
            return Optional.of("Kafka does not answer");
        }
        if (monitor.registryOutage().isPresent()) {
            return Optional.of("the schema registry is unavailable");
        }
        if (closing || running == null) {
            return Optional.of(closing ? "stopping" : "starting");
        }
        return running.state() == KafkaStreams.State.RUNNING
                ? Optional.empty()
                : Optional.of("rebalancing or restoring");
    }

    /** False only once a restart is the remedy; true while it starts, restores or waits out an outage. */
    public boolean isAlive() {
        return !failure.isDone();
    }

    public Cluster cluster() {
        return cluster;
    }

    public Monitor monitor() {
        return monitor;
    }

    public ServiceOptions options() {
        return options;
    }

    /** Null until the checks have passed. */
    public @Nullable KafkaStreams streams() {
        return streams;
    }

    public int partitions() {
        return partitions;
    }

    /** Commits what has been processed, and hands the partitions over. */
    @Override
    public void close() {
        if (closing) {
            return;
        }
        closing = true;
        monitor.stop();
        watcher.shutdownNow();
        try {
            boolean unused = watcher.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        KafkaStreams running = streams;
        // An instance with a name of the operator's choosing is expected back, and keeps its partitions meanwhile.
        boolean returns =
                cluster.overrides().keySet().stream().anyMatch(name -> name.endsWith(StreamsSettings.INSTANCE_ID));
        // Without Kafka there is nothing to commit to, and nobody to hand over to.
        Duration timeout = running != null && broker.answersWithin(LAST_CALL) ? CLOSE_TIMEOUT : Duration.ofSeconds(1);
        if (running != null
                && !running.close(CloseOptions.timeout(timeout)
                        .withGroupMembershipOperation(
                                returns
                                        ? CloseOptions.GroupMembershipOperation.REMAIN_IN_GROUP
                                        : CloseOptions.GroupMembershipOperation.LEAVE_GROUP))) {
            LOG.warn(
                    "Not closed after {} s; the open transaction will be aborted and its input read again",
                    timeout.toSeconds());
        }
        broker.close();
        folder.close();
    }

    private void launch(TopicAdmin admin) {
        Preflight preflight = preflight(admin);
        partitions = preflight.prepare(options.partitions());
        monitor.awaitRegistry(() -> {
            Subjects.orders(cluster);
            return cluster;
        });
        offerSchema(admin, cluster.topics().demand(), Subjects::demand);
        offerSchema(admin, cluster.topics().control(), Subjects::control);
        BrimTopology builder = BrimTopology.withTerms(options.terms())
                .clock(options.clock())
                .topics(cluster.topics())
                .serdes(cluster.serdes())
                .partitions(partitions)
                .retention(options.retention())
                .maxOpenPerBook(options.maxOpenPerBook())
                .maxDeadLetterBytes(Math.min(
                        Cluster.MAX_RECORD_BYTES,
                        admin.maxMessageBytes(cluster.topics().deadLetters())))
                .monitor(monitor);
        new SideTopics(cluster, admin, partitions, monitor).prepare(builder);
        Topology topology = builder.build();

        // With a lasting name, a crashed instance takes its partitions back without waiting for its old session to end.
        if (folder.get("instance") == null) {
            folder.set("instance", UUID.randomUUID().toString());
        }
        settings.putIfAbsent(StreamsSettings.INSTANCE_ID, folder.get("instance"));
        if (options.advertised() != null) {
            settings.put(
                    StreamsConfig.APPLICATION_SERVER_CONFIG,
                    options.advertised().host() + ":" + options.advertised().port());
        }
        // Unpacked to a fixed place, or each kill would leave a copy in the temporary folder.
        try {
            NativeLibraryLoader.getInstance()
                    .loadLibrary(options.stateDir().toAbsolutePath().toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }

        boolean isOwnState = preflight.stateIdentity().equals(Optional.ofNullable(folder.get(stateFact())));
        StreamsConfig config = new StreamsConfig(settings);
        KafkaStreams created = new KafkaStreams(topology, config, new BrimClients(config));
        streams = created;
        if (!isOwnState) {
            created.cleanUp();
        }
        created.setUncaughtExceptionHandler(this::handle);
        created.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                LOG.info(
                        "Running on the {} clock, with {} open here",
                        options.clock().name().toLowerCase(Locale.ROOT),
                        Text.count(monitor.openRequests(), "request"));
            } else if (now == KafkaStreams.State.ERROR) {
                failure.complete(new FailureException("Kafka Streams has stopped; the log above says why"));
            }
        });

        created.start();
    }

    /** Only for a topic that we created: under an older one, the producers' own versions must stay the latest. */
    private void offerSchema(TopicAdmin admin, String topic, Consumer<Cluster> register) {
        try {
            if (admin.hasCreated(topic)) {
                register.accept(cluster);
            }
        } catch (KafkaException e) {
            LOG.info("The schema for {} is left to its producers to register", topic);
        }
    }

    private void watch() {
        try {
            broker.attempt(admin -> {
                preflight(admin).recheck(partitions);
                if (folder.get(stateFact()) == null || obstacle().isEmpty()) {
                    preflight(admin).stateIdentity().ifPresent(identity -> folder.set(stateFact(), identity));
                }
            });
        } catch (RuntimeException e) {
            if (!closing) {
                failure.complete(e);
            }
        }
    }

    private Preflight preflight(TopicAdmin admin) {
        return new Preflight(admin, cluster.topics(), options.applicationId());
    }

    private String stateFact() {
        return "changelog." + options.applicationId();
    }

    /** An outage ends by itself, so it costs only the thread. Anything else would strike again, and stops the service. */
    private StreamThreadExceptionResponse handle(Throwable thrown) {
        for (Throwable cause = thrown; cause != null && !closing; cause = cause.getCause()) {
            if (cause instanceof RetriableException || cause instanceof InvalidTxnStateException) {
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
        }
        if (!closing) {
            failure.complete(thrown);
        }
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
}
