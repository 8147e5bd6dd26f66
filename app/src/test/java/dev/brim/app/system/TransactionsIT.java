package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.Upload;
import dev.brim.app.local.LocalBroker;
import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.topology.RecordSerdes;
import dev.brim.topology.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An upload's transaction, on a broker that allows a minute at most. */
@Tag("slow")
class TransactionsIT {
    private final int port = Ports.free();
    private final List<String> seen = new ArrayList<>();
    private LocalBroker broker;

    @BeforeEach
    void startBroker(@TempDir Path data) {
        Properties settings = LocalBroker.settings(data, port, Ports.free());
        settings.put("transaction.max.timeout.ms", "60000");
        broker = new LocalBroker(settings, Uuid.randomUuid().toString());
        try (TopicAdmin admin = new TopicAdmin(cluster(Map.of()))) {
            admin.ensure(Topics.DEFAULT.demand(), 1);
            admin.ensure(Topics.DEFAULT.control(), 1);
        }
    }

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    @Test
    void theTimeOutFollowsTheBytesWithinTheBrokersLimitUnlessTheUserSetsOne(@TempDir Path dir) throws Exception {
        assertThat(timeoutOf(Map.of(), 2_001)).isBetween(20_000L, 22_000L);
        assertThat(timeoutOf(Map.of(), 30_000)).isBetween(35_000L, 45_000L);
        assertThat(timeoutOf(Map.of(), 120_000)).isBetween(40_000L, 60_000L);
        assertThat(timeoutOf(Map.of("transaction.timeout.ms", "55555"), 2_001)).isEqualTo(55_555);

        Path file = Files.writeString(dir.resolve("count.csv"), "retailer,item,quantity\na,x,1\nb,x,1\n");
        Cli.run(
                        Map.of("BRIM_KAFKA_TRANSACTION_TIMEOUT_MS", "61000"),
                        "stock set --yes --topic-format json",
                        file,
                        "--bootstrap-server",
                        Ports.address(port))
                .failed(1, "transaction.max.timeout.ms");
    }

    @Test
    void aCommitThatIsNotConfirmedMayHaveGoneIn() {
        assertThatThrownBy(() -> send(cluster(Map.of("max.block.ms", "8000")), 2_001, broker::close))
                .hasMessageContainingAll("may have gone in", "safe to run the same command again");
    }

    private Cluster cluster(Map<String, String> settings) {
        return new Cluster(Ports.address(port), settings, RecordSerdes.json(), Topics.DEFAULT);
    }

    private long timeoutOf(Map<String, String> settings, int rows) throws Exception {
        Cluster cluster = cluster(settings);
        send(cluster, rows, () -> {});
        try (Admin admin = cluster.admin()) {
            String id = admin.listTransactions().all().get().stream()
                    .map(TransactionListing::transactionalId)
                    .filter(one -> !seen.contains(one))
                    .findFirst()
                    .orElseThrow();
            seen.add(id);
            return admin.describeTransactions(List.of(id)).description(id).get().transactionTimeoutMs();
        }
    }

    /** History, which has few records for its size. */
    private static void send(Cluster cluster, int rows, Runnable beforeCommit) {
        Upload upload = new Upload(cluster);
        upload.history(IntStream.range(0, rows)
                .mapToObj(i -> new PastSale(new BookId("shop", ""), "item" + i, 1, 0, 0))
                .toList());
        upload.send(false, new Upload.Watcher() {
            @Override
            public void note(String message) {
                throw new AssertionError(message);
            }

            @Override
            public void sent(int records, int of) {
                if (records == of) {
                    beforeCommit.run();
                }
            }
        });
    }
}
