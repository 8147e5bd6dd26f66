package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.UntimelyFence;
import dev.brim.app.rig.UntimelyWipe;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Where Streams goes on after a transaction has failed, as if its orders had been written. */
@Tag("slow")
class FailedTransactionIT extends OnLocalKafka {
    private static final String CLIENTS = "BRIM_KAFKA_DEFAULT_CLIENT_SUPPLIER";
    private static final String TEN_MINUTES = "600000";

    @Test
    void anOrderOutlivesTheWipeOfAnotherPartitionDuringARebalance() {
        Map<String, String> fault = Map.of(CLIENTS, UntimelyWipe.class.getName());
        try (Instance service = stack.run("a", fault, HARD, "--clock event --partitions", UntimelyWipe.PARTITIONS)
                .awaitReady()) {
            sendWhatGivesOneOrder();
            service.process().awaitLog(UntimelyWipe.STRUCK);

            stack.stopAndAudit(service);
            assertThat(stack.orders()).hasSize(1);
            assertThat(service.process().log()).contains("rejoins its group").doesNotContain("WARN", "ERROR");
        }
    }

    @Test
    void anOrderOutlivesAShutdownWhoseLastCommitFails() {
        Map<String, String> fault = Map.of(
                CLIENTS,
                UntimelyFence.class.getName(),
                "BRIM_KAFKA_COMMIT_INTERVAL_MS",
                TEN_MINUTES,
                "BRIM_KAFKA_PRODUCER_TRANSACTION_TIMEOUT_MS",
                TEN_MINUTES);
        try (Instance service = stack.run("a", fault, HARD, "--clock event").awaitReady()) {
            Child.until(
                    "a folder that the next start will keep",
                    () -> Files.readString(dir.resolve("a/brim.properties")).contains("changelog."));
            sendWhatGivesOneOrder();
            service.process().awaitLog(UntimelyFence.ORDERED).stop();

            assertThat(service.process().log()).contains(UntimelyFence.STRUCK);
            assertThat(stack.orders()).isEmpty();
        }
        try (Instance service = stack.run("a", Map.of(), HARD, "--clock event").awaitReady()) {
            stack.stopAndAudit(service);
            assertThat(stack.orders()).hasSize(1);
        }
    }

    private void sendWhatGivesOneOrder() {
        BookId book = new BookId(UntimelyWipe.RETAILER, "");
        long day = Times.DAY_MILLIS;
        stack.send(List.of(
                new Request(book, "due", "flour", 5, 0, day, 0),
                new Request(book, "later", "flour", 3, 2 * day, 900 * day, 0)));
    }
}
