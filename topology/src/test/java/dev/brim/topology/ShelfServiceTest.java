package dev.brim.topology;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.EventRow;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetEvents;
import dev.brim.avro.StockLot;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.Aisle;
import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.Event;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Seeds;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.intake.Control;
import dev.brim.topology.intake.LiveEvents;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lost sales, expiry and events through the stores. */
class ShelfServiceTest {
    private static final TermsTable DAIRY = Aisle.terms("shelf_life=4d", "joint_cost=5");

    private static void open(Rig rig, Aisle aisle) {
        rig.command("", new AdvanceTime(Instant.ofEpochMilli(Demand.START)));
        rig.command("shop", events(aisle.events, 1, 1));
        for (int from = 0; from < aisle.past.size(); from += 1_000) {
            rig.command(
                    "shop",
                    new Control.History(aisle.past.subList(from, Math.min(aisle.past.size(), from + 1_000)).stream()
                                    .map(sale -> new PastSaleRow(
                                            "",
                                            sale.item(),
                                            sale.quantity(),
                                            Instant.ofEpochMilli(sale.arrivalMillis()),
                                            null,
                                            sale.wasInStock()))
                                    .toList())
                            .toRecord());
        }
        rig.command(
                "shop",
                new ChangeStock(
                        "opening",
                        StockMode.COUNT,
                        aisle.stock.stream()
                                .map(own -> new StockRow("", own.item(), own.quantity()))
                                .toList()));
    }

    private static ReplenishmentControl events(List<Event> events, int part, int parts) {
        return new Control.Events(
                        new SetEvents(events.stream().map(LiveEvents::row).toList(), part, parts))
                .toRecord();
    }

    private static void restartAroundDayTwo(Rig rig) {
        for (double day : List.of(1.0, 2.5, 3.0)) {
            rig.restart();
            IntStream.rangeClosed(1, 3).forEach(second -> rig.wallTo(day(day) + 1_000L * second));
        }
    }

    private static Aisle milk() {
        return new Aisle()
                .sells("milk", -400, 20, day -> 20)
                .wasEmpty("milk", -5, -2)
                .event("offer", "milk", 8, 10, 3.0);
    }

    /** The till keeps its own shelf, from the orders that it has seen. */
    @Test
    void aServiceThatATillFeedsOrdersAsThePlanDoesThroughRestarts() {
        for (int seed = 0; seed < 4; seed++) {
            Aisle aisle = new Aisle()
                    .sells("milk" + seed, -400, 40, day -> 20)
                    .sells("cream" + seed, -30, 40, day -> 2)
                    .event("offer", "", 8, 10, 0.5);
            try (Rig rig = Rig.onEventClock(DAIRY)) {
                open(rig, aisle);
                Map<String, TreeMap<Long, Long>> byExpiry = new HashMap<>();
                aisle.stock.forEach(own -> byExpiry.put(own.item(), new TreeMap<>(Map.of(day(4), own.quantity()))));
                int seen = 0;
                long lost = 0;
                for (Request wanted : aisle.history().requests()) {
                    rig.command("", new AdvanceTime(Instant.ofEpochMilli(wanted.arrivalMillis())));
                    for (List<Order> orders = rig.orders(); seen < orders.size(); seen++) {
                        long expiresMillis = orders.get(seen).placedAtMillis() + 6 * Times.DAY_MILLIS;
                        orders.get(seen)
                                .lines()
                                .forEach(line ->
                                        byExpiry.get(line.item()).merge(expiresMillis, line.quantity(), Long::sum));
                    }
                    long sold = 0;
                    for (Map.Entry<Long, Long> lot : byExpiry.get(wanted.item())
                            .subMap(wanted.arrivalMillis(), false, wanted.arrivalMillis() + 4 * Times.DAY_MILLIS, true)
                            .entrySet()) {
                        long taken = Math.min(lot.getValue(), wanted.quantity() - sold);
                        lot.setValue(lot.getValue() - taken);
                        sold += taken;
                    }
                    lost += wanted.quantity() - sold;
                    if (sold > 0) {
                        rig.send(new Request(
                                SHOP,
                                wanted.id(),
                                wanted.item(),
                                sold,
                                wanted.arrivalMillis(),
                                wanted.deadlineMillis(),
                                0));
                    }
                    if (wanted.id().endsWith(String.valueOf(seed))) {
                        rig.restart();
                    }
                }
                Plan plan = Plan.of(aisle.history(), DAIRY, done -> {});

                assertThat(lost).isPositive();
                assertThat(rig.finish()).isEqualTo(plan.orders());
                assertThat(rig.movements()).isEqualTo(plan.movements());
            }
        }
    }

    /** Under every other seed, the book keeps no copy of its items between two records. */
    @Test
    void aRestartChangesNothingUnderAnyMixOfTerms() {
        for (int seed = 0; seed < Seeds.of(32); seed++) {
            List<String> settings = new ArrayList<>();
            Aisle aisle = Aisle.random(seed, seed == 1 ? 30 : 3, settings);
            TermsTable terms = Aisle.terms(settings.toArray(String[]::new));
            Monitor monitor = new Monitor(Long.MAX_VALUE, 1L << 30, seed % 2);
            try (Rig rig = new Rig(
                    BrimTopology.withTerms(terms).clock(ClockType.EVENT).monitor(monitor), day(5_000), Map.of())) {
                open(rig, aisle);
                List<Request> sales = Plan.asSold(aisle.history(), terms).requests();
                for (int at = 0; at < sales.size(); at++) {
                    rig.send(sales.get(at));
                    if (at % (1 + sales.size() / 8) == 0) {
                        rig.restart();
                    }
                }

                assertThat(rig.finish())
                        .as("seed %d", seed)
                        .isEqualTo(Plan.of(aisle.history(), terms, done -> {}).orders());
                assertThat(rig.refusals()).isEmpty();
            }
        }
    }

    @Test
    void onTheWallClockGoodsExpireOnceWithNothingElseToWakeTheirBook() {
        try (Rig rig = Rig.onWallClock(Demand.terms("stock=keep", "shelf_life=2d"))) {
            rig.command("shop", Rig.stock(StockMode.COUNT, "c", "", "x", 7));
            restartAroundDayTwo(rig);

            assertThat(rig.movements())
                    .extracting(moved -> moved.kind() + " " + moved.units())
                    .containsExactly("COUNT 7", "EXPIRY -7");
        }
    }

    @Test
    void goodsWithADateOfTheirOwnAndNoShelfLifeExpireAfterARestart() {
        try (Rig rig = Rig.onWallClock(Demand.terms("stock=keep"))) {
            StockRow row = new StockRow("", "x", 7L, List.of(new StockLot(4L, Instant.ofEpochMilli(day(2)))));
            rig.command("shop", new ChangeStock("c", StockMode.COUNT, List.of(row)));
            restartAroundDayTwo(rig);

            assertThat(rig.movements())
                    .extracting(moved -> moved.kind() + " " + moved.units())
                    .containsExactly("COUNT 7", "EXPIRY -4");
        }
    }

    @Test
    void stockFromBeforeTheEventClockStartedIsFreshFromTheFirstRequest() {
        try (Rig rig = Rig.onEventClock(Demand.terms("stock=keep", "shelf_life=2d", "lead_time=3d"))) {
            rig.command("shop", Rig.stock(StockMode.COUNT, "c", "", "x", 7));
            rig.send(Demand.request("a", "x", 5, 0, 5));

            assertThat(Demand.brief(rig.finish())).containsExactly("day 2.0: a 5 MATURE");
            assertThat(Demand.moves(rig.movements())).endsWith("day 2.0: EXPIRY -7 = 0");
        }
    }

    @Test
    void eventsTakeEffectWithTheirLastPartAndBadOnesAreRefusedWhole() {
        Aisle aisle = milk();
        List<Event> closed = new Aisle().event("closed", "", 0, null, 0.0).events;
        try (Rig rig = Rig.onEventClock(DAIRY)) {
            open(rig, aisle);
            rig.command("shop", events(closed, 1, 3));
            rig.command("shop", events(closed, 3, 3));
            for (EventRow bad : List.of(
                    new EventRow("", "", Aisle.date(2), Aisle.date(1), "back", null),
                    new EventRow("", "", Aisle.date(2), null, "less", -1.0))) {
                rig.command(
                        "shop",
                        new Control.Events(new SetEvents(List.of(LiveEvents.row(closed.get(0)), bad), 1, 1))
                                .toRecord());
            }
            Plan.asSold(aisle.history(), DAIRY).requests().forEach(rig::send);

            assertThat(rig.refusals())
                    .satisfiesExactly(
                            detail -> assertThat(detail).contains("part 3"),
                            detail -> assertThat(detail).contains("\"back\" ends before it begins"),
                            detail -> assertThat(detail).contains("\"less\"", "negative"));
            assertThat(rig.finish())
                    .isEqualTo(Plan.of(aisle.history(), DAIRY, done -> {}).orders());
        }
    }

    /** The fixture is never regenerated. It has {@link #milk} until day 5: old sales, empty days, an event and goods that age. */
    @Test
    void whatThisReleaseStoresOpensWhole() throws IOException {
        try (Rig rig = new Rig(
                BrimTopology.withTerms(DAIRY).clock(ClockType.EVENT),
                day(5_001),
                Preloaded.fixture("format-2/shelf.txt"))) {
            Memory milk = rig.demand().memory(SHOP, "milk");
            assertThat(milk.firstDay()).isEqualTo(Aisle.date(-400).toEpochDay());
            assertThat(milk.empty().runs()).isNotEmpty();
            rig.command("", new AdvanceTime(Instant.ofEpochMilli(day(12))));

            assertThat(rig.orders())
                    .as("the offer")
                    .anyMatch(order -> order.lines().get(0).quantity() > 80);
            assertThat(rig.movements()).anyMatch(moved -> moved.kind() == StockMovement.Kind.EXPIRY);
        }
    }

    @Test
    void eventsComeInAtMost200PartsOfAThousand() {
        List<Event> closed = new Aisle().event("closed", "", 0, null, 0.0).events;
        try (Rig rig = Rig.onEventClock(DAIRY)) {
            rig.command("shop", events(closed, 1, 201));
            rig.command("shop", events(Collections.nCopies(1_001, closed.get(0)), 1, 1));

            assertThat(rig.refusals())
                    .satisfiesExactly(
                            why -> assertThat(why).contains("1 to 200"),
                            why -> assertThat(why).contains("one part is 1000"));
        }
    }
}
