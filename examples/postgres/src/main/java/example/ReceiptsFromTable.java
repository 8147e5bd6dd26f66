package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Sends each new row of the table {@code receipts} to Brim, as JSON. A row is marked as sent only once Kafka has it, so
 * a crash loses nothing; what it sends again afterwards, Brim knows by its id.
 */
public final class ReceiptsFromTable {
    private static final String TAKE = """
            WITH taken AS (UPDATE receipts SET sent = true WHERE NOT sent RETURNING *)
            SELECT retailer, jsonb_build_object('receipts', jsonb_build_array(to_jsonb(taken) - 'retailer' - 'sent'))
            FROM taken ORDER BY received_at, close""";

    private ReceiptsFromTable() {}

    public static void main(String[] args) throws SQLException, InterruptedException, ExecutionException {
        Map<String, String> env = System.getenv();
        String url = "jdbc:postgresql://" + env.get("PGHOST") + ":" + env.get("PGPORT") + "/" + env.get("PGDATABASE");
        try (Connection database = DriverManager.getConnection(url, env.get("PGUSER"), env.get("PGPASSWORD"));
                PreparedStatement take = database.prepareStatement(TAKE);
                KafkaProducer<String, String> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", env.get("KAFKA")),
                        new StringSerializer(),
                        new StringSerializer())) {
            database.setAutoCommit(false);
            while (true) {
                int sent = 0;
                try (ResultSet rows = take.executeQuery()) {
                    for (; rows.next(); sent++) {
                        producer.send(new ProducerRecord<>(
                                        "replenishment-control", rows.getString(1), rows.getString(2)))
                                .get();
                    }
                }
                database.commit();
                if (sent > 0) {
                    System.out.println("sent " + sent);
                }
                Thread.sleep(1_000);
            }
        }
    }
}
