package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.kafka.Sender;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** With many books, the lists come from a survey that works out only those which have changed. */
@Tag("slow")
class ManyBooksIT extends OnLocalKafka {
    private static final int BOOKS = 60;

    private static Request request(int shop, String item, long units, int days) {
        long nowMillis = System.currentTimeMillis();
        return new Request(
                new BookId("shop" + shop, ""), item, item, units, nowMillis, nowMillis + days * Times.DAY_MILLIS, 0);
    }

    private static List<String> next(Instance service, String retailer) {
        return Cli.run("next --csv " + retailer, service.flag())
                .ok()
                .out()
                .lines()
                .skip(1)
                .toList();
    }

    /** When each book's row was worked out. */
    private static Map<String, String> workedOut(Instance service) {
        return new ServiceClient(URI.create("http://127.0.0.1:" + service.port() + "/"), null)
                .currentTasks("next", null, null, line -> {}).stream()
                        .collect(Collectors.toMap(
                                task -> task.path("retailer").asText(),
                                task -> task.path("now").asText()));
    }

    @Test
    void nextIsUpToDateAndAsEachBookWouldSay() throws IOException {
        try (Instance service =
                stack.run("a", Map.of(), HARD + " --unit-price 2").awaitReady()) {
            stack.send(IntStream.range(0, BOOKS)
                    .mapToObj(shop -> request(shop, "tea", 1 + shop, 10 + shop))
                    .toList());
            Child.until("every book", () -> next(service, "").size() == BOOKS);
            Map<String, String> before = workedOut(service);

            stack.send(List.of(request(7, "milk", 4, 2)));
            Cli.run(
                            "stock set",
                            Files.writeString(dir.resolve("stock.csv"), "retailer,item,quantity\nshop8,tea,5\n"),
                            stack.flags())
                    .ok();
            try (Sender sender = new Sender(stack.cluster())) {
                long pastMillis = System.currentTimeMillis() - 9 * Times.DAY_MILLIS;
                sender.history(List.of(new PastSale(new BookId("shop9", ""), "tea", 3, pastMillis, pastMillis)));
                sender.flush();
            }
            stack.awaitRead();
            Child.until("the past sale", () -> !workedOut(service).get("shop9").equals(before.get("shop9")));
            Child.until(
                    "both changes",
                    () -> next(service, "shop7").get(0).contains("milk")
                            && next(service, "shop8").get(0).contains("4 tea"));

            assertThat(next(service, ""))
                    .hasSize(BOOKS)
                    .startsWith(next(service, "shop7").get(0))
                    .contains(
                            next(service, "shop8").get(0),
                            next(service, "shop59").get(0));
            Map<String, String> after = workedOut(service);
            assertThat(after.keySet().stream().filter(shop -> !after.get(shop).equals(before.get(shop))))
                    .containsExactlyInAnyOrder("shop7", "shop8", "shop9");
        }
    }
}
