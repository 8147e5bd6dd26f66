package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTopicsTest {
    private static final String LINE =
            "{'retailer':'shop','request_id':'a','item':'flour','quantity':5,'deadline':'2026-01-05'}";

    private final TopologyTestDriver driver = new TopologyTestDriver(
            BrimTopology.withTerms(Rig.TERMS).serdes(RecordSerdes.json()).build(),
            Instant.parse("2026-01-05T00:00:00Z"));

    private void send(String topic, String key, String json) {
        TestInputTopic<String, String> input =
                driver.createInputTopic(topic, new StringSerializer(), new StringSerializer());
        input.pipeInput(key, json.replace('\'', '"'), Instant.parse("2026-01-05T00:00:00Z"));
    }

    private TestOutputTopic<String, String> output(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer());
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void aLineWithoutAKeyAndACommandGiveAnOrder() {
        send(Topics.DEFAULT.demand(), null, LINE);
        driver.advanceWallClockTime(Duration.ofDays(1));
        send(Topics.DEFAULT.control(), "shop", "{'command':{'OrderNow':{}}}");

        assertThat(output(Topics.DEFAULT.orders()).readKeyValuesToList())
                .singleElement()
                .satisfies(order -> assertThat(order.key + order.value.replace('"', '\''))
                        .startsWith("shop{'order_id':")
                        .contains("'placed_at':'2026-01-06T00:00:00Z'", "'reason':'ORDER_NOW'"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "\"shop\" | a | a | BAD_KEY | they must agree",
                " | 'retailer' | 'store' | BAD_KEY | there is no retailer",
                "shop | '2026-01-05' | 1767571200 | INVALID_FIELD | deadline 1767571200 has no unit",
                "shop | 5, | 5.5, | INVALID_FIELD | quantity 5.5 is not a whole number",
                " | } | ] | MALFORMED | not JSON",
                "shop | } | ,'__deleted':'maybe'} | INVALID_FIELD | neither true nor false",
                "shop | 'flour' | '','__deleted':'true' | INVALID_FIELD | REPLICA IDENTITY FULL"
            })
    void aBadLineIsADeadLetter(String key, String good, String bad, String cause, String words) {
        send(Topics.DEFAULT.demand(), key, LINE.replace(good, bad));

        assertThat(output(Topics.DEFAULT.deadLetters()).readRecord().headers())
                .extracting(header -> new String(header.value(), UTF_8))
                .contains(cause)
                .anyMatch(detail -> detail.contains(words));
    }

    @Test
    void aDeletedRowIsCancelledAndNotOrderedAgainOnceItsIdIsForgotten() {
        String deleted = LINE.replace("}", ",'__deleted':'true'}");
        send(Topics.DEFAULT.demand(), "shop", LINE.replace("}", ",'__deleted':'false','revision':3}"));
        send(Topics.DEFAULT.demand(), "shop", deleted);
        for (int month = 0; month < 3; month++) {
            driver.advanceWallClockTime(Duration.ofDays(40));
        }
        send(Topics.DEFAULT.demand(), "shop", deleted);
        driver.advanceWallClockTime(Duration.ofDays(40));

        assertThat(output(Topics.DEFAULT.orders()).isEmpty()).isTrue();
        assertThat(output(Topics.DEFAULT.deadLetters()).isEmpty()).isTrue();
    }

    @Test
    void aDeletedRowThatIsInsertedAgainIsNotLostInSilence() {
        send(Topics.DEFAULT.demand(), "shop", LINE.replace("}", ",'__deleted':true}"));
        send(Topics.DEFAULT.demand(), "shop", LINE);

        assertThat(output(Topics.DEFAULT.deadLetters()).readRecord().headers())
                .extracting(header -> new String(header.value(), UTF_8))
                .contains("CONFLICT")
                .anyMatch(detail -> detail.contains("give it a new id"));
    }

    @Test
    void theFramingOfJsonSchemaIsPassedOver() {
        send(Topics.DEFAULT.demand(), null, "\0\0\0\0\7" + LINE);
        driver.advanceWallClockTime(Duration.ofDays(9));

        assertThat(output(Topics.DEFAULT.orders()).readValue()).contains("\"quantity\":5");
    }
}
