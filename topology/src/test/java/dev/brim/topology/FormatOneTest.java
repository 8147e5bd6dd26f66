package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.avro.SetTerms;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.topology.output.Hop;
import dev.brim.topology.store.Census;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

/** What the first release stored must open in every later one. The fixtures are never regenerated. */
class FormatOneTest {
    private static String fixture(String name) throws IOException {
        try (InputStream in = FormatOneTest.class.getResourceAsStream("/format-1/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Map<String, Map<Bytes, byte[]>> stores() throws IOException {
        return Preloaded.fixture("format-1/stores.txt");
    }

    private static Rig open(Map<String, Map<Bytes, byte[]>> stores, int partitions) {
        return new Rig(
                BrimTopology.withTerms(Rig.TERMS).clock(ClockType.EVENT).partitions(partitions), day(5_001), stores);
    }

    @Test
    void theStoresOpenWhole() throws IOException {
        BookId planned = new BookId("café", "mill");
        try (Rig rig = open(stores(), 1)) {
            assertThat(brief(List.of(rig.stored().order(SHOP, 0))))
                    .containsExactly("day 2.0: closed 5 MATURE, split 1 GLOBAL_HOLDING");
            assertThat(rig.stored().state(SHOP).costs().total()).isEqualByComparingTo("25");
            assertThat(rig.stored().history(planned))
                    .extracting(PastRequest::units)
                    .containsExactly(4L, 6L);

            rig.send(request("closed", "x", 5, 4, 0), request("cancelled", "x", 5, 4, 0));
            rig.command("later", new SetTerms(List.of(), 2, 2));
            rig.send(in(new BookId("later", ""), request("new", "x", 5, 4, 4)));

            assertThat(brief(rig.finish()))
                    .containsExactly(
                            "day 8.0: new 5 MATURE",
                            "day 8.666666666666666: split 6 MATURE",
                            "day 33.0: curved 1 MAX_LATE",
                            "day 40.0: second 6 LOOKAHEAD");
            rig.wallTo(day(5_040));
            assertThat(rig.state().get(BrimTopology.REQUESTS)).isEmpty();
        }
    }

    @Test
    void countsSealsMarksAndHeldInputAreStillRead() throws IOException {
        Map<String, Map<Bytes, byte[]>> stores = Preloaded.fixture("format-1/held.txt");
        InMemoryKeyValueStore cups = new InMemoryKeyValueStore("cups");
        InMemoryKeyValueStore books = new InMemoryKeyValueStore("books");
        stores.get(BrimTopology.CUPS).forEach(cups::put);
        stores.get(BrimTopology.BOOKS).forEach(books::put);
        assertThat(new Census(cups, books, new InMemoryKeyValueStore("orders")).addsUp())
                .isTrue();
        assertThat(new Progress(books).hasRead(Topics.DEFAULT.demand(), 0)).isTrue();

        try (TopologyTestDriver driver = Preloaded.driver(
                BrimTopology.withTerms(Rig.TERMS).serdes(RecordSerdes.json()), stores, Instant.ofEpochMilli(day(1)))) {
            driver.advanceWallClockTime(Duration.ofDays(31));

            Order order = new StoredBooks(driver::getKeyValueStore).order(SHOP, 0);
            assertThat(brief(List.of(order))).containsExactly("day 32.0: a 5 ORDER_NOW");
            assertThat(order.costs().joint()).isEqualByComparingTo("99");
            assertThat(driver.<Bytes, byte[]>getKeyValueStore(BrimTopology.BOOKS)
                            .get(Keys.terms("half", true).position(1).toKey()))
                    .isNull();
        }
    }

    @Test
    void aRecordOnTheInternalTopicIsStillRead() {
        Hop.Stray stray =
                (Hop.Stray) Hop.decode(HexFormat.of().parseHex("0104e6011e64656d616e642d726571756573747306120a0207"));

        assertThat(List.of(stray.topic(), stray.partition(), stray.offset(), stray.value()[0]))
                .containsExactly("demand-requests", 3, 9L, (byte) 7);
    }

    @Test
    void todaysSchemasAndTheFirstReadEachOther() throws IOException {
        for (Schema today : List.of(
                DemandRequest.getClassSchema(),
                ReplenishmentOrder.getClassSchema(),
                ReplenishmentControl.getClassSchema())) {
            Schema first = new Schema.Parser().parse(fixture(today.getName() + ".avsc"));

            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(today, first)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(first, today)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        }
    }

    @Test
    void aNewerFormatOrAnotherPartitionCountIsRefused() throws IOException {
        Map<String, Map<Bytes, byte[]>> stores = stores();
        assertThatThrownBy(() -> open(stores, 2)).rootCause().hasMessageContaining("built for 1 partitions");

        stores.get(BrimTopology.CUPS).values().forEach(value -> value[0] = 3);
        assertThatThrownBy(() -> open(stores, 1)).rootCause().hasMessageContaining("format version 3");
    }
}
