package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.TermsTable;
import dev.brim.serde.AvroSerde;
import dev.brim.topology.BrimTopology;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;

/** Brim's topology under a test driver: no broker and no registry server. */
class OrderingTest {
    @Test
    void fiveLateUnitsAreOrderedAfterTwoDays() {
        Instant monday = Instant.parse("2026-01-05T00:00:00Z");
        TermsTable terms = TermsTable.of("8", "2", "1", "1"); // joint, item, holding and backlog cost
        Topology topology =
                BrimTopology.withTerms(terms).registry("mock://test").build();
        try (var driver = new TopologyTestDriver(topology, monday)) {
            var writer = AvroSerde.of(DemandRequest.class, "mock://test").serializer();
            var reader = AvroSerde.of(ReplenishmentOrder.class, "mock://test").deserializer();
            var demand = driver.createInputTopic("demand-requests", new StringSerializer(), writer);
            var orders = driver.createOutputTopic("replenishment-orders", new StringDeserializer(), reader);

            demand.pipeInput("shop", new DemandRequest("r1", "flour", 5L, monday, monday, "", 0));
            driver.advanceWallClockTime(Duration.ofDays(2));

            assertThat(orders.readValue().getCosts().getTotal()).isEqualTo("20");
        }
    }
}
