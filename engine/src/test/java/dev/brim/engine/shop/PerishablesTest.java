package dev.brim.engine.shop;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.Seeds;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Receipt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Every command, on goods that expire and customers who may leave. */
class PerishablesTest {
    private static final int SEEDS = Integer.getInteger("brim.seeds", Seeds.of(400));

    private Random random;
    private Counter counter;
    private final List<Request> sent = new ArrayList<>();

    @Test
    void inTheEndEveryRequestIsServedAndNoUnitIsLeftOrOwed() {
        for (int seed = 0; seed < SEEDS; seed++) {
            random = new Random(seed * 15_485_863L + 3);
            sent.clear();
            String policy = pick("lookahead", "lookahead", "cups");
            TermsTable terms = Demand.terms(
                    "joint_cost=4",
                    "item_cost=1",
                    "holding_cost=0.05",
                    "backlog_cost=" + pick("1", "hard"),
                    "policy=" + policy,
                    "stock=" + (policy.equals("cups") ? "keep" : pick("keep", "ahead")),
                    "lead_time=" + pick("0", "1d", "3d"),
                    "pack_size=" + pick("1", "12"),
                    "deliveries=" + pick("assumed", "confirmed"),
                    "lost_sale_cost=" + pick("none", "2"),
                    "shelf_life=" + pick("1d", "3d", "8d"));
            counter = new Counter(SHOP, terms);
            assertThatCode(this::runAMonth).as("seed %d", seed).doesNotThrowAnyException();

            List<StockMovement> movements = counter.ledger.movements;
            assertThat(movements).as("seed %d", seed).allMatch(moved -> moved.balance() >= 0);
            assertThat(movements.stream().mapToLong(StockMovement::units).sum())
                    .as("seed %d", seed)
                    .isEqualTo(counter.ledger.shelf(SHOP, "x").units());
            assertThat(counter.engine().load().requests()).as("seed %d", seed).isZero();
            assertThat(counter.ledger.shelf(SHOP, "x").unitsThereAt(counter.nowMillis))
                    .as("seed %d", seed)
                    .isZero();
            assertThat(counter.figures("x").onShelf()).as("seed %d", seed).isZero();
        }
    }

    private void runAMonth() {
        for (int turn = 0; turn < 90; turn++) {
            counter.runTo(counter.nowMillis + random.nextInt(3) * Times.DAY_MILLIS / 3);
            act("t" + turn, 1L + random.nextInt(15));
        }
        for (int round = 1; round <= 6; round++) {
            counter.runTo(day(150 * round));
            for (Line line : counter.lines()) {
                if (line.onWayAt(counter.nowMillis) > 0) {
                    counter.receive(new Receipt(
                            "rest" + round + line.orderId(), "", line.orderId(), "x", null, null, Times.NEVER, false));
                }
            }
        }
        counter.runTo(day(1_000));
    }

    private void act(String id, long units) {
        long nowMillis = counter.nowMillis;
        long laterMillis = nowMillis + (1 + random.nextInt(9)) * Times.DAY_MILLIS;
        List<StockEntry.Lot> lots = random.nextBoolean()
                ? List.of()
                : List.of(new StockEntry.Lot(1 + units / 2, laterMillis - 2 * Times.DAY_MILLIS));
        List<Order> orders = counter.ledger.orders;
        String order = orders.isEmpty()
                ? ""
                : orders.get(Math.max(0, orders.size() - 1 - random.nextInt(2))).id();
        switch (random.nextInt(14)) {
            case 0 ->
                counter.count(
                        new StockEntry(SHOP, "x", units, null, lots), id, random.nextBoolean() ? null : nowMillis);
            case 1 -> counter.add(new StockEntry(SHOP, "x", units, null, lots), id);
            case 2 ->
                counter.add(
                        new StockEntry(
                                SHOP,
                                "x",
                                -Math.max(
                                        0,
                                        Math.min(
                                                units,
                                                counter.figures("x").onShelf()
                                                        - counter.figures("x").promised()))),
                        id);
            case 3, 4 ->
                tell(
                        order,
                        () -> counter.receive(new Receipt(
                                id,
                                "",
                                order,
                                "x",
                                units,
                                null,
                                lots.isEmpty() ? Times.NEVER : laterMillis,
                                random.nextBoolean())));
            case 5 -> tell(order, () -> counter.expect(order, "", laterMillis));
            case 6 -> tell(order, () -> counter.reopen(order, "x", null));
            case 7 -> revise(units - 1, laterMillis);
            case 8 -> {
                counter.engine()
                        .setTerms(
                                "shop",
                                List.of(new TermsRow(
                                        "shop", "", "", Map.of(Term.SHELF_LIFE, pick("1d", "3d", "8d")), "test")),
                                nowMillis);
                counter.runTo(nowMillis);
            }
            default -> {
                sent.add(new Request(
                        SHOP, id, "x", units, nowMillis, random.nextInt(3) == 0 ? laterMillis : nowMillis, 0));
                counter.request(sent.get(sent.size() - 1));
            }
        }
    }

    private static void tell(String order, Runnable command) {
        if (!order.isEmpty()) {
            command.run();
        }
    }

    private void revise(long units, long laterMillis) {
        if (!sent.isEmpty()) {
            int at = Math.max(0, sent.size() - 1 - random.nextInt(4));
            Request old = sent.get(at);
            sent.set(
                    at,
                    new Request(
                            SHOP,
                            old.id(),
                            "x",
                            units,
                            counter.nowMillis,
                            random.nextBoolean() ? old.deadlineMillis() : laterMillis,
                            old.revision() + 1));
            counter.engine().accept(sent.get(at), counter.nowMillis);
            counter.runTo(counter.nowMillis);
        }
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
