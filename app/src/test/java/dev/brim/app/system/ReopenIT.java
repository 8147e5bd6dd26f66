package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Stack;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Reopening beside revisions and stock. Each case has a retailer of its own, on one service. */
@Tag("slow")
class ReopenIT extends OnLocalKafka {
    private static final long LATER_MILLIS = 300 * Times.DAY_MILLIS;
    private Instance service;
    private String shop;

    private Cli brim(Object... words) {
        return Cli.run(Cli.arguments(words), stack.flags(), service.flag());
    }

    private String orderNow() {
        int before = stack.orders().size();
        brim("order-now", shop).ok();
        String id = stack.awaitOrders(before + 1).get(before).id();
        Child.until(
                "the order shows",
                () -> service.get("/api/v1/book/orders?retailer=" + shop).body().contains(id));
        return id;
    }

    private String begin(String retailer, long units) {
        shop = retailer;
        stack.send(List.of(Stack.dueIn(LATER_MILLIS, shop, "a", units)));
        stack.awaitRead();
        return orderNow();
    }

    private void assertHas(long open, long stock) {
        await().atMost(Duration.ofSeconds(20)).untilAsserted(() -> {
            ObjectMapper json = new ObjectMapper();
            assertThat(List.of(
                            json.readTree(service.get("/api/v1/book?retailer=" + shop)
                                            .body())
                                    .path("open_units")
                                    .asLong(),
                            json.readTree(service.get("/api/v1/stock?item=flour&retailer=" + shop)
                                            .body())
                                    .at("/stock/0/units")
                                    .asLong()))
                    .as(shop)
                    .containsExactly(open, stock);
        });
    }

    @Test
    void eachMissingUnitThatIsStillWantedIsNeededAgainOnce() throws IOException {
        Path terms = Files.writeString(
                dir.resolve("terms.csv"),
                "retailer,pack_size,stock\ndrawn,12,\ncounted,12,keep\nkept,12,keep\noff,12,off\n");
        try (Instance started = stack.run("a", Map.of(), HARD, "--terms", terms).awaitReady()) {
            service = started;
            aLoweredRequestInTwoOrders();
            theOriginalLeadsItsStandIn();
            aCancelledStandInIsNotCountedAsMore();
            spareUnitsThatWereDrawn();
            cancelledUnitsThatWereKept();
            stack.stopAndAudit(service);
        }
    }

    private void aLoweredRequestInTwoOrders() {
        String first = begin("two", 5);
        brim("amend two a --quantity 10").ok();
        String second = orderNow();
        brim("amend two a --quantity 7").refused("too late");
        brim("reopen", first).ok();
        assertHas(2, 0);
        brim("reopen", second).ok();
        assertHas(7, 0);
    }

    private void theOriginalLeadsItsStandIn() {
        String order = begin("led", 10);
        brim("reopen", order).ok();
        assertThat(brim("amend led a --quantity 6").ok().err())
                .contains("and 6 reopened")
                .doesNotContain("Warning");
        assertHas(6, 0);
        brim("cancel led a").ok();
        assertHas(0, 0);
        brim("amend led a --quantity 12").ok();
        assertHas(12, 0);
        brim("reopen", orderNow()).ok();
        brim("cancel led a").ok();
        assertHas(0, 0);
    }

    private void aCancelledStandInIsNotCountedAsMore() {
        String order = begin("less", 10);
        brim("reopen", order, "--item flour --quantity 3").ok();
        brim("cancel less", Request.REOPENED + order + "-a").ok();
        brim("reopen", order, "--item flour --quantity 3").ok();
        assertHas(0, 0);
        assertThat(brim("reopen", order, "--item flour --quantity 4").ok().err())
                .contains("not again: 3 units", "Planned again, for requests: 1 unit", "has 1 of \"flour\"");
        assertHas(1, 0);
    }

    private void spareUnitsThatWereDrawn() {
        String order = begin("drawn", 5);
        stack.send(List.of(Stack.dueIn(0, shop, "b", 4)));
        assertHas(0, 3);
        brim("reopen", order, "--item flour --quantity 2").ok();
        assertHas(0, 1);
        int before = stack.orders().size();
        brim("reopen", order).ok();
        // The four that b drew are needed at once. Their pack's surplus then covers the five for a.
        assertThat(stack.awaitOrders(before + 1).get(before).lines().get(0).quantity())
                .isEqualTo(12);
        assertHas(5, 8);

        brim("reopen", begin("off", 5)).ok();
        assertHas(5, 0);
    }

    private void cancelledUnitsThatWereKept() throws IOException {
        String order = begin("kept", 5);
        brim("cancel kept a").refused("too late");
        assertHas(0, 12);
        brim("reopen", order).ok();
        assertHas(0, 0);

        order = begin("counted", 5);
        brim("cancel counted a").refused("too late");
        Cli.run(
                        "stock set --wait",
                        Files.writeString(dir.resolve("count.csv"), "retailer,item,quantity\ncounted,flour,3\n"),
                        stack.flags())
                .ok();
        assertThat(brim("reopen", order).ok().err()).contains("has been counted since");
        assertHas(0, 3);
    }

    @Test
    void anOrderThatIsForgottenCannotBeReopened() {
        try (Instance service = stack.run("a", Map.of(), HARD, "--retention 2s").awaitReady()) {
            stack.send(List.of(Stack.dueIn(0, "shop", "a", 5)));
            String id = stack.awaitOrders(1).get(0).id();
            Child.until(
                    "the order is forgotten",
                    () -> service.get("/api/v1/book/orders?retailer=shop")
                            .body()
                            .matches(".*\"total\":1,.*\"orders\":\\[].*"));

            Cli.run("reopen", id, stack.flags(), service.flag()).refused("does not remember order");
            assertThat(Cli.run("open", service.flag()).ok().out()).isEmpty();
        }
    }
}
