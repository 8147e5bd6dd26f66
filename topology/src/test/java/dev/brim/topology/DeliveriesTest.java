package dev.brim.topology;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.terms;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AddIncoming;
import dev.brim.avro.CountShelf;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.ExpectDelivery;
import dev.brim.avro.IncomingRow;
import dev.brim.avro.OrderNow;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.ReopenOrder;
import dev.brim.avro.ShelfRow;
import dev.brim.engine.Names;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.terms.BookTerms;
import dev.brim.topology.intake.Control;
import dev.brim.topology.output.EventRecords;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.StoredLines;
import dev.brim.topology.store.StoredStock;
import dev.brim.topology.store.TaskState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The life of an order on the wall clock, in both formats, with a restart before every record. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class DeliveriesTest {
    private final RecordSerdes serdes;
    private final List<OrderEvent> events = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private TermsTable terms;
    private BrimTopology topology;
    private TopologyTestDriver driver;
    private long nowMillis = day(0);

    DeliveriesTest(boolean isJson) {
        serdes = isJson ? RecordSerdes.json() : Rig.SERDES;
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void eachChangeIsOneEventAndTheStateOutlivesRestarts() {
        start(terms("lead_time=3d", "pack_size=12", "deliveries=confirmed"), UnaryOperator.identity());
        String order = order("a", "x", 5, 3);
        command(new Control.Expect(new ExpectDelivery("", order, "", Instant.ofEpochMilli(day(5)))));
        runTo(5);
        for (int time = 0; time < 2; time++) {
            command(receipt("n1", "", "x", 2L, false));
            command(receipt("n2", order, "x", 1L, true));
        }
        command(new Control.ShelfCount(new CountShelf("c", List.of(new ShelfRow("", "x", 4L, null, List.of())))));

        assertThat(events)
                .map(event -> event.kind() + " " + event.lines().get(0).units() + " "
                        + event.lines().get(0).line().state() + " "
                        + event.requests().stream()
                                .map(OrderEvent.Loss::reopened)
                                .toList())
                .containsExactly(
                        "PLACED 12 PLACED []",
                        "EXPECTED 12 PLACED []",
                        "RECEIVED 2 PLACED []",
                        "RECEIVED 1 PLACED []",
                        "CLOSED 9 CLOSED [2]",
                        "PLACED 12 PLACED []");
        assertThat(figures("x")).isEqualTo(new Account.Figures(4, 12, 2));
        assertThat(refusals).isEmpty();
    }

    @Test
    void goodsStayOnTheShelfWhenTheClockStepsBack() {
        start(terms("stock=keep"), UnaryOperator.identity());
        command(receipt("n", "", "x", 3L, false));
        long presentMillis = StoredStock.presentMillis(new StoredBooks(this::store), SHOP, nowMillis - 60_000);

        assertThat(Rig.figures(this::store, terms, SHOP, "x", presentMillis)).isEqualTo(new Account.Figures(3, 0, 0));
    }

    @Test
    void anOrderIsRememberedWhileItIsOnItsWayAndForTheRetentionAfterwards() {
        start(terms("lead_time=3d", "deliveries=confirmed"), UnaryOperator.identity());
        String order = order("a", "x", 5, 3);
        command(new Control.Incoming(new AddIncoming(
                "i", List.of(new IncomingRow("", "y", 7L, Instant.ofEpochMilli(day(2)), "old", List.of())))));
        runTo(100);
        assertThat(lines()).extracting(Line::orderId).containsExactlyInAnyOrder(order, "old");

        command(receipt("n", order, "", null, false));
        command(receipt("n", "", "y", 7L, false));
        runTo(125);
        command(receipt("n", "", "y", 7L, false));
        assertThat(lines()).extracting(Line::received).containsExactlyInAnyOrder(5L, 7L);

        runTo(200);
        assertThat(lines()).isEmpty();
        assertThat(List.of(figures("x"), figures("y")))
                .containsExactly(new Account.Figures(0, 0, 0), new Account.Figures(7, 0, 0));
        assertThat(state().get(BrimTopology.REQUESTS)).isEmpty();
    }

    @Test
    void aReceiptThatIsOlderThanTheRetentionCountsOnlyForALineThatWaits() {
        start(terms("lead_time=3d", "deliveries=confirmed"), UnaryOperator.identity());
        String order = order("a", "x", 5, 3);
        Control list = new Control.Receipts(
                List.of(new ReceiptRow("n", "", order, "x", 5L, Instant.ofEpochMilli(day(3)), null, false)));
        runTo(40);
        command(list);
        assertThat(refusals).isEmpty();

        runTo(110);
        command(list);
        assertThat(refusals).singleElement().asString().contains("may have been counted before");
        assertThat(figures("x")).isEqualTo(new Account.Figures(0, 0, 0));
    }

    @Test
    void withoutTheTopicOnlyWhatNeedsItIsRefused() {
        start(terms("lead_time=3d"), builder -> builder.withoutEvents("topic e is missing"));
        String order = order("a", "x", 5, 3);
        command(receipt("n", order, "x", 5L, false));
        command(new Control.Expect(new ExpectDelivery("", order, "", Instant.ofEpochMilli(day(5)))));
        command(new Control.Incoming(new AddIncoming(
                "i", List.of(new IncomingRow("", "y", 7L, Instant.ofEpochMilli(day(2)), "", List.of())))));
        assertThat(refusals).hasSize(3).allMatch(why -> why.contains("topic e is missing"));

        command(new Control.Reopen(new ReopenOrder("", order, "x", 2L)));
        command(new Control.ShelfCount(new CountShelf("c", List.of(new ShelfRow("", "x", 4L, null, List.of())))));
        assertThat(refusals).hasSize(3);
        assertThat(figures("x")).isEqualTo(new Account.Figures(4, 5, 5));
    }

    @Test
    void aBookThatWouldWaitForReceiptsInVainOrdersNothing() {
        start(terms("deliveries=confirmed"), builder -> builder.withoutEvents("topic e is missing"));
        demand("a", "x", 5, 0);
        runTo(1);
        assertThat(refusals).singleElement().asString().contains("topic e is missing", "set deliveries to assumed");
        assertThat(lines()).isEmpty();
    }

    @Test
    void aShortfallForWhichThereIsNoRoomChangesNothingAndCanBeSentAgain() {
        start(terms("lead_time=3d"), builder -> builder.maxOpenPerBook(1));
        String order = order("a", "x", 5, 3);
        demand("later", "y", 1, 20);
        command(receipt("n", order, "x", 2L, true));
        assertThat(refusals).singleElement().asString().contains("could not be planned again", "the limit is 1");
        assertThat(figures("x")).isEqualTo(new Account.Figures(0, 5, 5));

        runTo(18);
        command(receipt("n", order, "x", 2L, true));
        assertThat(figures("x")).isEqualTo(new Account.Figures(0, 3, 3));
    }

    @Test
    void aRecordWithABadRowChangesNothing() {
        start(terms("lead_time=3d", "deliveries=confirmed"), UnaryOperator.identity());
        String order = order("a", "x", 5, 3);
        ReceiptRow good = new ReceiptRow("n", "", order, "x", 5L, null, null, false);
        command(new Control.Receipts(List.of(good, new ReceiptRow("n", "", "", "y", -1L, null, null, false))));
        command(new Control.Receipts(
                List.of(good, new ReceiptRow("n", "", "", "y", 1L, Instant.ofEpochMilli(day(9)), null, false))));
        command(new Control.ShelfCount(
                new CountShelf("c", List.of(new ShelfRow("", "x", 4L, Instant.ofEpochMilli(day(-40)), List.of())))));

        assertThat(refusals).hasSize(3);
        assertThat(String.join("\n", refusals))
                .contains("quantity -1 is outside", "which is in the future", "remembers the sales of only 30 days");
        assertThat(figures("x")).isEqualTo(new Account.Figures(0, 5, 5));
    }

    @Test
    void aVeryLargeOrderIsClosedWithinKafkasLimit() {
        start(terms("lead_time=3d", "deliveries=confirmed"), UnaryOperator.identity());
        String costly = "\u0001".repeat(Names.MAX_BYTES - 8);
        TestInputTopic<String, DemandRequest> demand = input(Topics.DEFAULT.demand(), serdes.demand());
        IntStream.range(0, 1_500)
                .forEach(i -> demand.pipeInput(
                        "shop",
                        new DemandRequest(
                                costly + i,
                                costly + (i < 500 ? 0 : i),
                                1L,
                                Instant.ofEpochMilli(day(60)),
                                null,
                                "",
                                0)));
        command(new Control.Order(new OrderNow(null, null)));
        command(receipt("n", lines().get(0).orderId(), "", null, true));

        assertThat(refusals).isEmpty();
        assertThat(lines()).hasSize(1_001).allMatch(line -> line.state() == Line.State.CLOSED);
        assertThat(events.stream().flatMap(event -> event.requests().stream()).map(OrderEvent.Loss::standInId))
                .hasSize(1_500)
                .doesNotHaveDuplicates();
        assertThat(state().values().stream().flatMap(store -> store.values().stream()))
                .allMatch(value -> value.length < 1_000_000);
    }

    private static Control receipt(String id, String order, String item, Long units, boolean closes) {
        return new Control.Receipts(List.of(new ReceiptRow(id, "", order, item, units, null, null, closes)));
    }

    private void start(TermsTable inForce, UnaryOperator<BrimTopology> change) {
        terms = inForce;
        topology = change.apply(BrimTopology.withTerms(terms).serdes(serdes).eventsTopic("events"));
        driver = Preloaded.driver(topology, Map.of(), Instant.ofEpochMilli(nowMillis));
    }

    private String order(String id, String item, long units, int deadlineDay) {
        demand(id, item, units, deadlineDay);
        return lines().get(0).orderId();
    }

    private void demand(String id, String item, long units, int deadlineDay) {
        send(
                Topics.DEFAULT.demand(),
                serdes.demand(),
                new DemandRequest(id, item, units, Instant.ofEpochMilli(day(deadlineDay)), null, "", 0));
    }

    private void command(Control command) {
        send(Topics.DEFAULT.control(), serdes.control(), command.toRecord());
    }

    private <T> void send(String topic, Serde<T> serde, T value) {
        Map<String, Map<Bytes, byte[]>> state = state();
        driver.close();
        driver = Preloaded.driver(topology, state, Instant.ofEpochMilli(nowMillis));
        input(topic, serde).pipeInput("shop", value);
        for (int turn = 0;
                turn < 5 || TaskState.holdsInput(store(BrimTopology.BOOKS).get(Keys.TASK));
                turn++) {
            advance(200);
        }
    }

    private <T> TestInputTopic<String, T> input(String topic, Serde<T> serde) {
        return driver.createInputTopic(
                topic, new StringSerializer(), serde.serializer(), Instant.ofEpochMilli(nowMillis), Duration.ZERO);
    }

    private void runTo(int day) {
        while (nowMillis < day(day)) {
            advance(Math.min(Times.DAY_MILLIS, day(day) - nowMillis));
        }
    }

    private void advance(long millis) {
        nowMillis += millis;
        driver.advanceWallClockTime(Duration.ofMillis(millis));
        for (TestRecord<byte[], byte[]> record : read("events")) {
            assertThat(record.value().length).isLessThan(1_000_000);
            events.add(EventRecords.event(serdes.events().deserializer().deserialize("events", record.value()))
                    .orElseThrow());
        }
        read(Topics.DEFAULT.deadLetters())
                .forEach(letter -> refusals.add(new String(
                        letter.headers().lastHeader(DeadLetters.DETAIL).value(), UTF_8)));
    }

    private List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private List<Line> lines() {
        return BookLines.matching(new StoredLines(this::store), SHOP, new BookTerms(terms, SHOP), line -> true);
    }

    private Account.Figures figures(String item) {
        return Rig.figures(this::store, terms, SHOP, item, nowMillis);
    }

    private Map<String, Map<Bytes, byte[]>> state() {
        return Rig.state(driver);
    }

    private KeyValueStore<Bytes, byte[]> store(String name) {
        return driver.getKeyValueStore(name);
    }
}
