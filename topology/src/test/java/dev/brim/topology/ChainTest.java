package dev.brim.topology;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.Aisle;
import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.topology.intake.Control;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** More stocked items than the heap has room for. */
class ChainTest {
    private static final TermsTable TERMS = Aisle.terms();
    private static final long SMALL_HEAP = 1 << 20;

    private static Rig rig(Monitor monitor) {
        Rig rig = new Rig(BrimTopology.withTerms(TERMS).clock(ClockType.EVENT).monitor(monitor), day(5_000), Map.of());
        rig.command("", new AdvanceTime(Instant.ofEpochMilli(day(0))));
        return rig;
    }

    private static void teach(Rig rig, String shop, int fromItem, int untilItem) {
        rig.command(
                shop,
                new Control.History(IntStream.range(fromItem, untilItem)
                                .boxed()
                                .flatMap(item -> IntStream.range(-60, 0)
                                        .mapToObj(day -> new PastSaleRow(
                                                "",
                                                "item" + item,
                                                1L + item % 7,
                                                Instant.ofEpochMilli(day(day)),
                                                null,
                                                true)))
                                .toList())
                        .toRecord());
    }

    private static Request sale(String shop, int item, double day) {
        return new Request(new BookId(shop, ""), item + "-" + day, "item" + item, 1, day(day), day(day), 0);
    }

    private static List<Order> trade(Monitor monitor) {
        try (Rig rig = rig(monitor)) {
            List<String> shops =
                    IntStream.range(0, 20).mapToObj(shop -> "shop" + shop).toList();
            for (String shop : shops) {
                teach(rig, shop, 0, 30);
                rig.command(
                        shop,
                        new ChangeStock(
                                "c",
                                StockMode.COUNT,
                                IntStream.range(0, 30)
                                        .mapToObj(item -> new StockRow("", "item" + item, 9L))
                                        .toList()));
            }
            for (int day = 0; day < 4; day++) {
                for (String shop : shops) {
                    rig.send(sale(shop, day, day + 0.5));
                    assertThat(monitor.roomUsed()).isLessThan(1);
                }
            }
            assertThat(rig.refusals()).isEmpty();
            return rig.orders();
        }
    }

    @Test
    void shopsThatDoNotFitTogetherOrderAsIfTheyDid() {
        List<Order> orders = trade(new Monitor());

        assertThat(orders.stream().map(Order::book).distinct()).hasSize(20);
        assertThat(trade(new Monitor(Long.MAX_VALUE, SMALL_HEAP))).isEqualTo(orders);
    }

    @Test
    void aBookThatCouldNotBeReviewedTakesNoFurtherItemAlsoAfterARestart() {
        try (Rig rig = rig(new Monitor(Long.MAX_VALUE, SMALL_HEAP))) {
            teach(rig, "shop", 0, 50);
            teach(rig, "shop", 50, 100);
            assertThat(rig.refusals()).isEmpty();
            for (int life = 0; life < 2; life++) {
                teach(rig, "shop", 100, 101);
                rig.send(sale("shop", 100, life));
                assertThat(rig.refusals()).hasSize(2).allMatch(why -> why.contains("a quarter of the heap"));

                teach(rig, "shop", 0, 1);
                teach(rig, "other", 100, 101);
                rig.send(sale("shop", 0, life));
                assertThat(rig.refusals()).isEmpty();
                rig.restart();
            }
        }
    }
}
