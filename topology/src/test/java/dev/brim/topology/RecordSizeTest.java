package dev.brim.topology;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.OrderAllocation;
import dev.brim.avro.OrderLine;
import dev.brim.avro.OrderNow;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.Names;
import dev.brim.engine.Shop;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A record that Kafka refuses would stop the service at every start. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class RecordSizeTest {
    /** Kafka's default, less room for the key and the headers. */
    private static final int LIMIT = 1_000_000;

    /** JSON takes six bytes for each of these characters. */
    private static final String COSTLY = "\u0001".repeat(Names.MAX_BYTES - 8);

    private static final Instant NOW = Instant.ofEpochMilli(day(100));

    private final RecordSerdes serdes;
    private TopologyTestDriver driver;

    RecordSizeTest(boolean isJson) {
        serdes = isJson ? RecordSerdes.json() : Rig.SERDES;
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void anOrderForManyRequests() {
        assertOrdersAll(13_000, "r", 1);
    }

    @Test
    @Tag("slow")
    void anOrderForTenTimesAsMany() {
        assertOrdersAll(130_000, "r", 500);
    }

    @Test
    void anOrderWithTheCostliestNames() {
        assertOrdersAll(2_000, COSTLY, 2_000);
    }

    @Test
    void anOrderForTheStockOfManyItems() {
        start(Shop.ahead());
        List<PastSaleRow> history = IntStream.range(0, 6_000 * 4)
                .mapToObj(i -> {
                    Instant sold = NOW.minus(Duration.ofDays(1 + i % 4));
                    return new PastSaleRow("", "item" + i / 4, 20L, sold, sold);
                })
                .toList();
        for (int from = 0; from < history.size(); from += 200) {
            commands()
                    .pipeInput(
                            "shop",
                            ReplenishmentControl.newBuilder()
                                    .setHistory(history.subList(from, from + 200))
                                    .build());
        }
        demand().pipeInput("shop", new DemandRequest("a", "item0", 5L, NOW, null, "", 0));

        assertThat(linesOfOneOrder())
                .filteredOn(line -> line.getForecast() != null)
                .hasSize(6_000);
    }

    @Test
    void liveTermsWithTheCostliestNames() {
        start(Rig.TERMS);
        List<TermsRow> rows = IntStream.range(0, 900)
                .mapToObj(i -> new TermsRow("shop", "", COSTLY + i, Map.of(Term.PACK_SIZE, "12"), ""))
                .toList();
        TermsParts.of(rows, serdes).forEach(part -> commands().pipeInput("shop", new ReplenishmentControl(part)));
        demand().pipeInput("shop", new DemandRequest("a", COSTLY + 899, 5L, NOW, null, "", 0));
        orderNow();

        assertThat(linesOfOneOrder()).extracting(OrderLine::getQuantity).containsExactly(12L);
    }

    private void assertOrdersAll(int requests, String name, int items) {
        start(Rig.TERMS);
        TestInputTopic<String, DemandRequest> demand = demand();
        for (int i = 0; i < requests; i++) {
            demand.pipeInput(
                    "shop",
                    new DemandRequest(name + i, name + i % items, 1L, NOW.plus(Duration.ofDays(60)), null, "", 0));
        }
        orderNow();

        assertThat(linesOfOneOrder().stream()
                        .flatMap(line -> line.getAllocations().stream())
                        .map(OrderAllocation::getRequestId))
                .hasSize(requests)
                .doesNotHaveDuplicates();
    }

    /** Also holds all that was written to the limit. */
    private List<OrderLine> linesOfOneOrder() {
        for (int turn = 0; turn < 50; turn++) {
            driver.advanceWallClockTime(Duration.ofSeconds(1));
        }
        assertThat(read(Topics.DEFAULT.deadLetters())).isEmpty();
        for (String store : Rig.STORES) {
            try (KeyValueIterator<Bytes, byte[]> all =
                    driver.<Bytes, byte[]>getKeyValueStore(store).all()) {
                all.forEachRemaining(
                        entry -> assertThat(entry.value.length).as(store).isLessThan(LIMIT));
            }
        }
        List<byte[]> values = read(Topics.DEFAULT.orders());
        assertThat(values.stream().map(value -> value.length)).isNotEmpty().allMatch(bytes -> bytes < LIMIT);
        List<ReplenishmentOrder> parts = values.stream()
                .map(value -> serdes.orders().deserializer().deserialize(Topics.DEFAULT.orders(), value))
                .toList();
        assertThat(parts)
                .extracting(ReplenishmentOrder::getOrderId)
                .containsOnly(parts.get(0).getOrderId());
        assertThat(parts).extracting(ReplenishmentOrder::getParts).containsOnly(parts.size());
        return parts.stream().flatMap(part -> part.getLines().stream()).toList();
    }

    private void start(TermsTable terms) {
        driver = Preloaded.driver(BrimTopology.withTerms(terms).serdes(serdes), Map.of(), NOW);
    }

    private void orderNow() {
        commands().pipeInput("shop", new ReplenishmentControl(new OrderNow(null, null)));
    }

    private TestInputTopic<String, DemandRequest> demand() {
        return driver.createInputTopic(
                Topics.DEFAULT.demand(), new StringSerializer(), serdes.demand().serializer(), NOW, Duration.ZERO);
    }

    private TestInputTopic<String, ReplenishmentControl> commands() {
        return driver.createInputTopic(
                Topics.DEFAULT.control(),
                new StringSerializer(),
                serdes.control().serializer(),
                NOW,
                Duration.ZERO);
    }

    private List<byte[]> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList();
    }
}
