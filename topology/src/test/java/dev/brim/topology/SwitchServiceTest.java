package dev.brim.topology;

import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.OrderNow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SwitchSupplier;
import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.PolicyName;
import dev.brim.topology.intake.Control;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SwitchServiceTest {
    private static final BookId NEW = new BookId("shop", "new");

    private static ReplenishmentControl to(String item, String supplier) {
        return new Control.Switch(new SwitchSupplier(item, supplier)).toRecord();
    }

    @Test
    void aSwitchOutlastsRestartsAndLaterTerms() {
        try (Rig rig = Rig.onEventClock(terms("source=old"))) {
            rig.send(request("a", "x", 7, 0, 5), request("b", "y", 1, 0, 5));
            rig.command("shop", to("x", "new"));
            rig.restart();
            rig.command("shop", SupplierTermsTest.live("x.source=third"));
            rig.send(request("c", "x", 2, 1, 5));
            rig.restart();

            assertThat(rig.finish())
                    .extracting(order ->
                            order.book().supplier() + " " + order.lines().get(0).quantity())
                    .containsExactlyInAnyOrder("new 9", "old 1");
        }
    }

    @Test
    void aBadOneIsADeadLetterAndChangesNothing() {
        try (Rig rig = Rig.onEventClock(terms())) {
            rig.send(request("a", "x", 7, 0, 5));
            rig.command("", to("x", "new"));
            rig.command("shop", to("x", " "));
            rig.command("shop", to("x\0", "new"));

            assertThat(rig.refusals())
                    .satisfiesExactly(
                            why -> assertThat(why).contains("needs a retailer"),
                            why -> assertThat(why).contains("supplier is empty"),
                            why -> assertThat(why).contains("NUL"));
            assertThat(rig.finish())
                    .singleElement()
                    .matches(order -> order.book().equals(Demand.SHOP));
        }
    }

    @Test
    void tenThousandOpenRequestsGoAlongAndFillTheirVans() {
        try (Rig rig = Rig.onEventClock(terms("unit_load=1", "max_load=300"))) {
            IntStream.range(0, 10_000).forEach(n -> rig.send(request("r" + n, "x", 3, 0, 5 + n % 7)));
            rig.command("shop", to("x", "new"));
            rig.command("shop", new OrderNow(null, null));

            assertThat(rig.finish())
                    .hasSize(100)
                    .allMatch(order -> order.book().equals(NEW)
                            && order.placedAtMillis() == day(0)
                            && order.lines().get(0).quantity() == 300);
        }
    }

    @Test
    void onTheWallClockEveryVanLeavesAtTheOrderTime() {
        for (PolicyName policy : PolicyName.values()) {
            try (Rig rig =
                    Rig.onWallClock(terms("max_quantity=20", "order_times=Tue 11:00", "policy=" + policy.label()))) {
                rig.send(request("a", "x", 50, 0, 3));
                rig.wallTo(day(1.4));
                LongStream.range(0, 20).forEach(second -> rig.wallTo(day(1) + 11 * 3_600_000 + 1_000 * second));

                assertThat(rig.orders())
                        .as(policy.label())
                        .extracting(order -> order.lines().get(0).quantity())
                        .containsExactly(20L, 20L, 10L);
            }
        }
    }

    @Test
    void anOrderWithLongNamesIsCutIntoPartsThatFit() {
        String name = "я".repeat(250);
        try (Rig rig =
                Rig.onEventClock(terms("item_name=" + name, "supplier_item=" + name, "unit=" + name, "unit_price=1"))) {
            IntStream.range(0, 1_500).forEach(n -> rig.send(request("r" + n, "item" + n, 1, 0, 0)));
            rig.finish();

            assertThat(rig.records()).hasSizeGreaterThan(2);
            assertThat(rig.stored().order(Demand.SHOP, 0).lines())
                    .hasSize(1_500)
                    .allMatch(line -> line.details().itemName().equals(name));
        }
    }
}
