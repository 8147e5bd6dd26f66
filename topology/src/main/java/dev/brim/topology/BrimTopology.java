package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Limits;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.serde.RegistrySettings;
import dev.brim.topology.intake.Fetched;
import dev.brim.topology.output.GuardedStores;
import dev.brim.topology.output.Hop;
import dev.brim.topology.output.Outbox;
import dev.brim.topology.output.TransactionGuard;
import dev.brim.topology.store.Rebuilds;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.KafkaVersion;
import dev.brim.topology.task.RefusalLog;
import dev.brim.topology.task.SideTopic;
import dev.brim.topology.task.WorkBudget;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Builds Brim's topology, for {@code KafkaStreams} or for a {@code TopologyTestDriver}. On a real cluster it keeps
 * its promises only with Kafka Streams 4.4 or newer, {@code processing.guarantee=exactly_once_v2} and {@link BrimClients}.
 */
public final class BrimTopology {
    /** The store of every known request by id: the active ones, and closed ones until they expire. */
    public static final String REQUESTS = "requests";

    /** The store of the open units in the item cups. */
    public static final String CUPS = "cups";

    /** The store of each book's clock, running costs and history, and of the live terms. */
    public static final String BOOKS = "books";

    /** The store of recent orders, of their lines, of the queue by which they and closed ids expire, and of the stock. */
    public static final String ORDERS = "orders";

    public static final String DEFAULT_STOCK_TOPIC = "replenishment-stock";

    public static final String DEFAULT_EVENTS_TOPIC = "replenishment-order-events";

    public static final Duration DEFAULT_RETENTION = Duration.ofDays(30);

    private final TermsTable terms;
    private ClockType clock = ClockType.WALL;
    private Topics topics = Topics.DEFAULT;
    private String stockTopic = DEFAULT_STOCK_TOPIC;
    private @Nullable String whyNoStock;
    private String eventsTopic = DEFAULT_EVENTS_TOPIC;
    private @Nullable String whyNoEvents = "the topology was built with no topic for order events";
    private @Nullable RecordSerdes serdes;
    private int partitions = 1;
    private Duration retention = DEFAULT_RETENTION;
    private int maxOpenPerBook = Limits.DEFAULT_MAX_OPEN_PER_BOOK;
    private int maxDeadLetterBytes = 1_000_000;
    private Monitor monitor = new Monitor();

    private BrimTopology(TermsTable terms) {
        this.terms = terms;
    }

    /** Starts from the terms, on the wall clock, with the default topics and one partition. */
    public static BrimTopology withTerms(TermsTable terms) {
        KafkaVersion.check();
        return new BrimTopology(terms);
    }

    public BrimTopology clock(ClockType clock) {
        this.clock = clock;
        return this;
    }

    /** Uses Brim's serdes with the registry at a URL. {@code mock://name} needs no server. */
    public BrimTopology registry(String url) {
        return serdes(new RecordSerdes(Map.of(RegistrySettings.URL, url), null));
    }

    public BrimTopology serdes(RecordSerdes serdes) {
        this.serdes = serdes;
        return this;
    }

    public BrimTopology topics(Topics topics) {
        this.topics = topics;
        return this;
    }

    /** Where the movements of stock go. It need not exist until there is one. */
    public BrimTopology stockTopic(String name) {
        this.stockTopic = name;
        return this;
    }

    /** Keeps no stock, and refuses whatever could leave some, with a reason such as "topic x is missing". */
    public BrimTopology withoutStock(String reason) {
        this.whyNoStock = reason;
        return this;
    }

    /**
     * Publishes the life of each order to a topic, which must exist, such as {@link #DEFAULT_EVENTS_TOPIC}. Without one,
     * receipts and whatever else needs it are refused.
     */
    public BrimTopology eventsTopic(String name) {
        this.eventsTopic = name;
        this.whyNoEvents = null;
        return this;
    }

    /** Publishes no events, and gives a reason such as "topic x is missing" for what it refuses. */
    public BrimTopology withoutEvents(String reason) {
        this.whyNoEvents = reason;
        return this;
    }

    /** The partition count of the demand topic, which decides where each retailer belongs. */
    public BrimTopology partitions(int partitions) {
        this.partitions = partitions;
        return this;
    }

    /** How long, by the wall clock, closed ids and placed orders are remembered. */
    public BrimTopology retention(Duration retention) {
        this.retention = retention;
        return this;
    }

    public BrimTopology maxOpenPerBook(int requests) {
        this.maxOpenPerBook = requests;
        return this;
    }

    /** What the dead-letter topic accepts. A longer record is cut to fit, since it must not stop the stream. */
    public BrimTopology maxDeadLetterBytes(int bytes) {
        this.maxDeadLetterBytes = bytes;
        return this;
    }

    public BrimTopology monitor(Monitor monitor) {
        this.monitor = monitor;
        return this;
    }

    public Topology build() {
        return build(Stores::persistentKeyValueStore);
    }

    Setup setup() {
        Monitor shared = monitor;
        return setup(() -> new WorkBudget(shared.taskCount(), TransactionGuard::isOverdueHere));
    }

    Setup setup(Supplier<WorkBudget> budgets) {
        if (serdes == null) {
            throw new IllegalStateException("call registry(...) or serdes(...) first");
        }
        for (Term term : Term.values()) {
            if (terms.find(new BookId("", ""), "", term) == null) {
                throw new IllegalArgumentException(
                        "a service can meet any retailer and item, so " + term.label() + " needs a value for all");
            }
        }
        terms.fault().ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        Set<String> taken = new HashSet<>(
                List.of(topics.demand(), topics.orders(), topics.control(), topics.deadLetters(), topics.internal()));
        return new Setup(
                terms,
                clock,
                topics,
                new SideTopic(
                        stockTopic,
                        taken.add(stockTopic) ? whyNoStock : "the stock topic needs another name than " + stockTopic),
                new SideTopic(
                        eventsTopic,
                        taken.add(eventsTopic)
                                ? whyNoEvents
                                : "the events topic needs another name than " + eventsTopic),
                serdes,
                partitions,
                retention.toMillis(),
                maxOpenPerBook,
                maxDeadLetterBytes,
                monitor,
                new RefusalLog(),
                new Rebuilds(),
                new Fetched(),
                budgets);
    }

    Topology build(Function<String, KeyValueBytesStoreSupplier> stores) {
        Setup setup = setup();
        Topology topology = new Topology();
        topology.addSource(
                AutoOffsetReset.earliest(),
                "input",
                setup.stamps(System::currentTimeMillis),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer(),
                topics.demand(),
                topics.control(),
                topics.internal());
        topology.addProcessor("brim", () -> new BrimProcessor(setup), "input");
        // The others' writes are held by TaskStores, which is faster, and needs this one cache.
        topology.addStateStore(store(stores.apply(CUPS)), "brim");
        topology.addStateStore(store(stores.apply(BOOKS)).withCachingEnabled(), "brim");
        topology.addStateStore(store(stores.apply(REQUESTS)), "brim");
        topology.addStateStore(store(stores.apply(ORDERS)), "brim");
        topology.addSink(
                Outbox.ORDER_SINK, topics.orders(), new ByteArraySerializer(), new ByteArraySerializer(), "brim");
        if (setup.events().isUsable()) {
            topology.addSink(
                    Outbox.EVENT_SINK, eventsTopic, new ByteArraySerializer(), new ByteArraySerializer(), "brim");
        }
        if (setup.stock().isUsable()) {
            topology.addSink(
                    Outbox.STOCK_SINK, stockTopic, new ByteArraySerializer(), new ByteArraySerializer(), "brim");
        }
        topology.addSink(
                Outbox.DEAD_LETTER_SINK,
                topics.deadLetters(),
                new ByteArraySerializer(),
                new ByteArraySerializer(),
                "brim");
        topology.addSink(
                Outbox.INTERNAL_SINK,
                topics.internal(),
                new ByteArraySerializer(),
                new ByteArraySerializer(),
                new ToDestination(),
                "brim");
        return topology;
    }

    /** The partition that owns a retailer: the one that Kafka's Java producer chooses. */
    public static int partitionOf(String retailer, int partitions) {
        return Inbound.partitionOf(retailer.getBytes(UTF_8), partitions);
    }

    private static final class ToDestination implements StreamPartitioner<byte[], byte[]> {
        @Override
        @SuppressWarnings("removal") // Deprecated, yet the interface's one abstract method.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] hop, int partitions) {
            return Optional.of(Set.of(Hop.destination(hop)));
        }
    }

    /** A changelog record would otherwise inherit whatever time a producer put on its request. */
    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(new GuardedStores(supplier), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingEnabled(Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"));
    }
}
