package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Postgres;
import dev.brim.app.rig.Stack;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe in examples/postgres, with its own files, on a real database, Kafka Connect and Debezium. */
@Tag("slow")
class DatabaseIT extends OnLocalKafka {
    private static final Path RECIPE = Path.of("../examples/postgres").toAbsolutePath();
    private static final String JSON = "--topic-format json";

    private final Map<String, String> environment = new HashMap<>();

    private Child java(Object... arguments) {
        return new Child(
                dir,
                environment,
                "java -XX:TieredStopAtLevel=1 -cp",
                RECIPE.resolve("target/lib/*"),
                Cli.arguments(arguments));
    }

    private Child connect() {
        return java(
                "org.apache.kafka.connect.cli.ConnectStandalone",
                RECIPE.resolve("worker.properties"),
                RECIPE.resolve("connector.properties"));
    }

    @Test
    void editsDeletesAndReceiptsReachBrimAndEachOrderReachesTheTableOnce(@TempDir Path data) throws Exception {
        new Child(RECIPE, Child.QUICK, "mvn -B -q package").output();
        stack = Stack.withDefaultNames(kafka.bootstrapServer(), "http://127.0.0.1:1", dir);
        try (Postgres database = new Postgres(data);
                Instance service = stack.run("a", Map.of(), HARD, JSON, "--deliveries confirmed")
                        .awaitReady()) {
            environment.putAll(database.environment());
            environment.put("KAFKA", kafka.bootstrapServer());
            database.psql("-f", RECIPE.resolve("schema.sql"));
            database.sql("""
                    INSERT INTO requests (retailer, item, quantity, deadline)
                    SELECT 'shop', item, 5, current_date + 900 FROM unnest('{kept,edited,deleted,renamed}'::text[]) item""");
            try (Child killed = connect()) {
                Child.until(
                        "four requests", () -> service.get("/metrics").body().contains("brim_open_units 20.0"));
                assertThat(killed.isAlive()).isTrue();
            }
            database.sql("""
                    UPDATE requests SET quantity = 7.0 WHERE item = 'edited';
                    UPDATE requests SET item = 'new-name' WHERE item = 'renamed';
                    DELETE FROM requests WHERE item = 'deleted';
                    INSERT INTO requests (retailer, supplier, item, quantity, deadline)
                    VALUES ('shop', 'mill', 'urgent', 12, current_date - 1)""");
            try (Child connect = connect();
                    Child consumer = java("example.OrdersToTable")) {
                consumer.awaitLog("read 1, new 1");
                Cli.run("order-now shop", JSON, stack.flags()).ok();
                Child.until(
                        "both orders",
                        () -> database.sql("SELECT 1 FROM orders").size() == 2);
                assertThat(connect.isAlive()).isTrue();
            }
            // As after a crash between the two commits, it reads what it has already written.
            environment.put("GROUP", "again");
            try (Child consumer = java("example.OrdersToTable")) {
                consumer.awaitLog("new 0");
            }

            assertThat(database.sql("SELECT supplier, item, quantity FROM order_lines"))
                    .containsExactlyInAnyOrder("mill|urgent|12", "|kept|5", "|edited|7", "|new-name|5");
            database.sql("""
                    INSERT INTO receipts (retailer, order_id, item, quantity)
                    SELECT retailer, order_id, item, quantity FROM order_lines WHERE item <> 'kept'""");
            database.sql("INSERT INTO receipts (retailer, item, quantity) VALUES ('shop', 'kept', 2)");
            try (Child producer = java("example.ReceiptsFromTable")) {
                producer.awaitLog("sent 4");
                database.sql("UPDATE receipts SET sent = false");
                database.sql("INSERT INTO receipts (retailer, item, quantity) VALUES ('shop', 'kept', 1)");
                Child.until(
                        "each receipt once",
                        () -> String.join(
                                        "",
                                        Cli.run("deliveries --csv", service.flag())
                                                .rows())
                                .matches(",[^,]+,kept,5,3,[^,]+"));
            }
            assertThat(Cli.run("dead-letters", JSON, stack.flags()).ok().out()).isEmpty();
        }
    }
}
