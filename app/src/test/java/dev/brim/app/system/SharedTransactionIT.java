package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.rig.Instance;
import dev.brim.app.rig.UntimelyWipe;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The tasks of a thread write in one transaction, and Streams aborts it to wipe any one of them. */
@Tag("slow")
class SharedTransactionIT extends OnLocalKafka {
    @Test
    void anOrderOutlivesTheWipeOfAnotherPartitionDuringARebalance() {
        BookId book = new BookId(UntimelyWipe.RETAILER, "");
        long day = Times.DAY_MILLIS;
        Map<String, String> fault = Map.of("BRIM_KAFKA_DEFAULT_CLIENT_SUPPLIER", UntimelyWipe.class.getName());
        try (Instance service = stack.run("a", fault, HARD, "--clock event --partitions", UntimelyWipe.PARTITIONS)
                .awaitReady()) {
            stack.send(List.of(
                    new Request(book, "due", "flour", 5, 0, day, 0),
                    new Request(book, "later", "flour", 3, 2 * day, 900 * day, 0)));
            service.process().awaitLog(UntimelyWipe.STRUCK);

            stack.stopAndAudit(service);
            assertThat(stack.orders()).hasSize(1);
            assertThat(service.process().log()).contains("rejoins its group").doesNotContain("WARN", "ERROR");
        }
    }
}
