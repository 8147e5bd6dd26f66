package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.terms.BookTerms;
import dev.brim.serde.RegistrySettings;
import dev.brim.topology.output.StockRecords;
import dev.brim.topology.store.RecentRefusals;
import dev.brim.topology.store.StoredDemand;
import dev.brim.topology.store.StoredLines;
import dev.brim.topology.store.StoredStock;
import dev.brim.topology.task.UploadMark;
import java.lang.reflect.Field;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.internals.StreamTask;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** The topology under a test driver that can be restarted from the bytes in its stores. */
final class Rig implements AutoCloseable {
    static final String REGISTRY = "mock://rig";
    static final RecordSerdes SERDES = new RecordSerdes(Map.of(RegistrySettings.URL, REGISTRY), null);
    static final List<String> STORES =
            List.of(BrimTopology.REQUESTS, BrimTopology.CUPS, BrimTopology.BOOKS, BrimTopology.ORDERS);

    /** Five overdue units fill the item's cup and the joint cup in two days. */
    static final TermsTable TERMS = TermsTable.of("8", "2", "1", "1");

    private final List<TestRecord<String, ReplenishmentOrder>> records = new ArrayList<>();
    private final List<StockMovement> movements = new ArrayList<>();
    private BrimTopology builder;
    private TopologyTestDriver driver;
    private long wallMillis;

    Rig(BrimTopology builder, long wallMillis, Map<String, Map<Bytes, byte[]>> state) {
        this.wallMillis = wallMillis;
        start(builder, state);
    }

    static Rig onEventClock(TermsTable terms) {
        return new Rig(BrimTopology.withTerms(terms).clock(ClockType.EVENT), Demand.day(5_000), Map.of());
    }

    static Rig onWallClock(TermsTable terms) {
        return new Rig(BrimTopology.withTerms(terms), Demand.START, Map.of());
    }

    static byte[] bytes(Request request) {
        return SERDES.demand()
                .serializer()
                .serialize(
                        Topics.DEFAULT.demand(),
                        new DemandRequest(
                                request.id(),
                                request.item(),
                                request.quantity(),
                                Instant.ofEpochMilli(request.deadlineMillis()),
                                Instant.ofEpochMilli(request.arrivalMillis()),
                                request.book().supplier(),
                                request.revision()));
    }

    void send(Request... requests) {
        for (Request request : requests) {
            send(
                    Topics.DEFAULT.demand(),
                    new TestRecord<>(
                            request.book().retailer().getBytes(UTF_8),
                            bytes(request),
                            Instant.ofEpochMilli(request.arrivalMillis())));
        }
    }

    void send(Request request, UploadMark mark) {
        Headers headers = new RecordHeaders();
        mark.addTo(headers);
        send(
                Topics.DEFAULT.demand(),
                new TestRecord<>(
                        request.book().retailer().getBytes(UTF_8),
                        bytes(request),
                        headers,
                        Instant.ofEpochMilli(request.arrivalMillis())));
    }

    void send(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    /** A {@code ChangeStock} goes in its own field, and a whole record as it is. */
    static byte[] control(Object command) {
        if (command instanceof ReplenishmentControl whole) {
            return SERDES.control().serializer().serialize(Topics.DEFAULT.control(), whole);
        }
        return SERDES.control()
                .serializer()
                .serialize(
                        Topics.DEFAULT.control(),
                        command instanceof ChangeStock change
                                ? ReplenishmentControl.newBuilder()
                                        .setStock(change)
                                        .build()
                                : new ReplenishmentControl(command));
    }

    static ChangeStock stock(StockMode mode, String id, String supplier, String item, long quantity) {
        return new ChangeStock(id, mode, List.of(new StockRow(supplier, item, quantity)));
    }

    void command(String retailer, Object command) {
        byte[] value = control(command);
        send(Topics.DEFAULT.control(), new TestRecord<>(retailer.getBytes(UTF_8), value));
    }

    /** Runs the event clock to its end, and returns all orders. */
    List<Order> finish() {
        command("", new AdvanceTime(Instant.ofEpochMilli(Times.MAX_MILLIS + 1)));
        return orders();
    }

    void wallTo(long millis) {
        driver.advanceWallClockTime(Duration.ofMillis(millis - wallMillis));
        wallMillis = millis;
    }

    List<TestRecord<String, ReplenishmentOrder>> records() {
        records.addAll(driver.createOutputTopic(
                        Topics.DEFAULT.orders(),
                        new StringDeserializer(),
                        SERDES.orders().deserializer())
                .readRecordsToList());
        return records;
    }

    List<StockMovement> movements() {
        driver.createOutputTopic(
                        BrimTopology.DEFAULT_STOCK_TOPIC,
                        new StringDeserializer(),
                        SERDES.stock().deserializer())
                .readValuesToList()
                .forEach(record -> movements.add(StockRecords.movement(record)));
        return movements.stream().sorted(StockMovement.BY_ITEM).toList();
    }

    List<Order> orders() {
        return records().stream()
                .map(record -> AvroOrders.fromAvro(record.value()))
                .sorted(Order.CHRONOLOGICAL)
                .toList();
    }

    /** The detail of each dead letter since the last call. */
    List<String> refusals() {
        return read(Topics.DEFAULT.deadLetters()).stream()
                .map(letter -> new String(
                        letter.headers().lastHeader(DeadLetters.DETAIL).value(), UTF_8))
                .toList();
    }

    List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    List<RecentRefusals.Entry> recentRefusals() {
        return RecentRefusals.of(driver.getKeyValueStore(BrimTopology.BOOKS));
    }

    StoredDemand demand() {
        return new StoredDemand(driver::getKeyValueStore);
    }

    StoredBooks stored() {
        return new StoredBooks(driver::getKeyValueStore);
    }

    Account.Figures figures(TermsTable terms, String item, long nowMillis) {
        return figures(driver::getKeyValueStore, terms, Demand.SHOP, item, nowMillis);
    }

    static Account.Figures figures(
            Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> stores,
            TermsTable terms,
            BookId book,
            String item,
            long nowMillis) {
        return new BookLines(new StoredLines(stores), book, new BookTerms(terms, book), item::equals)
                .account(item)
                .figures(new StoredStock(stores).shelf(book, item).units(), nowMillis);
    }

    Map<String, Map<Bytes, byte[]>> state() {
        return state(driver);
    }

    static Map<String, Map<Bytes, byte[]>> state(TopologyTestDriver driver) {
        Map<String, Map<Bytes, byte[]>> state = new TreeMap<>();
        for (String name : STORES) {
            Map<Bytes, byte[]> entries = new TreeMap<>();
            try (KeyValueIterator<Bytes, byte[]> all =
                    driver.<Bytes, byte[]>getKeyValueStore(name).all()) {
                all.forEachRemaining(entry -> entries.put(entry.key, entry.value));
            }
            state.put(name, entries);
        }
        return state;
    }

    /** Closes and initialises the processor on the same task, as Streams does after a broker's outage. */
    void revive() throws ReflectiveOperationException {
        Field field = TopologyTestDriver.class.getDeclaredField("task");
        field.setAccessible(true);
        StreamTask task = (StreamTask) field.get(driver);
        task.suspend();
        task.resume();
        task.completeRestoration(partitions -> {});
    }

    void restart() {
        restart(builder, wallMillis);
    }

    void restart(BrimTopology changed, long atWallMillis) {
        records();
        movements();
        Map<String, Map<Bytes, byte[]>> state = state();
        driver.close();
        wallMillis = atWallMillis;
        start(changed, state);
    }

    private void start(BrimTopology topology, Map<String, Map<Bytes, byte[]>> state) {
        builder = topology;
        driver = Preloaded.driver(topology.registry(REGISTRY), state, Instant.ofEpochMilli(wallMillis));
    }

    @Override
    public void close() {
        driver.close();
    }
}
