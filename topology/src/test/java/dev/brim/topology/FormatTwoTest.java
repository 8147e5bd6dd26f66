package dev.brim.topology;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.moves;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.CountShelf;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetTerms;
import dev.brim.avro.ShelfRow;
import dev.brim.avro.StockMode;
import dev.brim.engine.ClockType;
import dev.brim.engine.PolicyName;
import dev.brim.engine.RandomCase;
import dev.brim.engine.TermsTable;
import dev.brim.engine.orders.Account;
import dev.brim.topology.intake.Control;
import dev.brim.topology.store.Keys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What this release stores must open in every later one. The fixture is never regenerated. */
class FormatTwoTest {
    private static final TermsTable TERMS = terms("backlog_cost=1");

    private static final TermsTable RECEIVING =
            terms("lead_time=3d", "pack_size=12", "stock=keep", "deliveries=confirmed");

    private static Rig open(Map<String, Map<Bytes, byte[]>> stores) {
        return new Rig(BrimTopology.withTerms(TERMS).clock(ClockType.EVENT), day(5_001), stores);
    }

    private static byte taskFormat(Rig rig) {
        return rig.state().get(BrimTopology.BOOKS).get(Keys.TASK)[0];
    }

    private static Set<Byte> formats(Rig rig) {
        return rig.state().values().stream()
                .flatMap(store -> store.values().stream())
                .map(value -> value[0])
                .collect(Collectors.toSet());
    }

    @Test
    void theStoresOpenWhole() throws IOException {
        try (Rig rig = open(Preloaded.fixture("format-2/stores.txt"))) {
            assertThat(rig.stored().order(SHOP, 0).value()).isEqualByComparingTo("48");
            rig.command("shop", Rig.stock(StockMode.COUNT, "count", "", "z", 4));
            rig.command("shop", Rig.stock(StockMode.ADJUST, "returns", "", "z", 2));
            rig.send(revision(1, "b", "x", 1, 16, 4), request("d", "z", 6, 16, 17));

            assertThat(brief(rig.finish()))
                    .as("the wait for company goes on")
                    .containsExactly("day 52.6: c 5 MATURE,  19 SURPLUS");
            assertThat(moves(rig.movements()))
                    .containsExactly(
                            "day 16.0: CANCELLATION 2 = 3 for b",
                            "day 52.6: SURPLUS 19 = 19",
                            "day 17.0: DRAW -4 = 2 for d",
                            "day 17.0: DRAW -2 = 0 for d");
        }
    }

    private static BrimTopology receiving() {
        return BrimTopology.withTerms(RECEIVING).clock(ClockType.EVENT).eventsTopic(BrimTopology.DEFAULT_EVENTS_TOPIC);
    }

    private static ReplenishmentControl receipt(String order, long units, boolean closes) {
        return new Control.Receipts(List.of(new ReceiptRow("note", "", order, "x", units, null, null, closes)))
                .toRecord();
    }

    /** Of 12 x, 3 have come and the rest was ordered again; 2 z were counted, and 7 are on their way from before Brim. */
    @Test
    void linesReceiptsAndCountsOpenWhole() throws IOException {
        try (Rig rig = new Rig(receiving(), day(5_001), Preloaded.fixture("format-2/deliveries.txt"))) {
            rig.command("shop", receipt(rig.stored().order(SHOP, 0).id(), 3, false));
            rig.send(revision(1, "a", "x", 4, 5, 3));
            rig.command("", new AdvanceTime(Instant.ofEpochMilli(day(5) + 1)));
            assertThat(rig.refusals()).isEmpty();
            assertThat(List.of(rig.figures(RECEIVING, "x", day(5)), rig.figures(RECEIVING, "z", day(5))))
                    .containsExactly(new Account.Figures(0, 12, 1), new Account.Figures(2, 7, 3));

            rig.command(
                    "shop",
                    new Control.ShelfCount(new CountShelf(
                                    "early",
                                    List.of(new ShelfRow("", "z", 9L, Instant.ofEpochMilli(day(3)), List.of()))))
                            .toRecord());
            assertThat(rig.refusals()).singleElement().asString().endsWith("stands");
        }
    }

    @Test
    void withoutTheNewTermsEverythingStaysInFormatOne() {
        RandomCase demand = RandomCase.rich(3, 3, 200).under(PolicyName.LOOKAHEAD);
        try (Rig rig = Rig.onEventClock(demand.terms())) {
            demand.requests().forEach(rig::send);
            rig.command("", TermsParts.of(demand.terms().rows()).get(0));

            assertThat(formats(rig)).containsExactly((byte) 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pack_size=12", "min_quantity=6", "unit_price=1", "lead_time=1wd"})
    void theFirstValueInFormatTwoMarksTheEntryThatAnOlderBrimReadsFirst(String setting) {
        List<Consumer<Rig>> causes = new ArrayList<>(List.of(
                rig -> rig.command("shop", TermsParts.of(terms(setting).rows()).get(0)),
                rig -> rig.command(
                        "shop",
                        new SetTerms(TermsParts.of(terms(setting).rows()).get(0).getRows(), 1, 2)),
                rig -> rig.command("shop", Rig.stock(StockMode.COUNT, "c", "", "x", 1))));
        if (!setting.startsWith("lead_time")) {
            causes.add(Rig::finish);
        }
        for (Consumer<Rig> cause : causes) {
            try (Rig rig = Rig.onEventClock(terms(setting, "stock=off"))) {
                rig.send(request("a", "x", 5, 0, 9));
                assertThat(formats(rig)).containsExactly((byte) 1);
                cause.accept(rig);
                rig.restart();
                rig.send(request("b", "x", 5, 1, 9));

                assertThat(taskFormat(rig)).isEqualTo((byte) 2);
            }
        }
    }

    @Test
    void aStateInFormatOneGainsStock() throws IOException {
        try (Rig rig = new Rig(
                BrimTopology.withTerms(Rig.TERMS).clock(ClockType.EVENT),
                day(5_001),
                Preloaded.fixture("format-1/stores.txt"))) {
            rig.command("shop", Rig.stock(StockMode.COUNT, "c", "", "x", 2));
            rig.restart();

            assertThat(brief(rig.finish())).anyMatch(order -> order.endsWith("split 4 MATURE"));
            assertThat(moves(rig.movements())).last().asString().endsWith("DRAW -2 = 0 for split");
            assertThat(formats(rig)).containsExactlyInAnyOrder((byte) 1, (byte) 2);
        }
    }

    @Test
    void aLaterFieldIsPassedOverIfEvenAndStopsTheTaskIfOdd() throws IOException {
        for (int number : List.of(40, 41)) {
            Map<String, Map<Bytes, byte[]>> stores = Preloaded.fixture("format-1/stores.txt");
            stores.values()
                    .forEach(store -> store.replaceAll((key, value) ->
                            // The version, one field, its number and one byte of content, as zigzag varints; then the
                            // body.
                            ByteBuffer.allocate(value.length + 4)
                                    .put(new byte[] {2, 2, (byte) (2 * number), 2, 9})
                                    .put(value, 1, value.length - 1)
                                    .array()));
            if (number == 41) {
                assertThatThrownBy(() -> open(stores)).rootCause().hasMessageContaining("field 41");
            } else {
                try (Rig later = open(stores);
                        Rig plain = open(Preloaded.fixture("format-1/stores.txt"))) {
                    assertThat(later.finish()).hasSize(2).isEqualTo(plain.finish());
                }
            }
        }
    }
}
