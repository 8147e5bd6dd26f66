package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.OrderNow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.engine.ClockType;
import dev.brim.topology.DeadLetters.Cause;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DeadLetterTest {
    private static final byte[] SHOP_KEY = "shop".getBytes(UTF_8);
    private static final byte[] GOOD = Rig.bytes(request("bad", "x", 1, 0, 0));

    private static byte[] demand(String id, long quantity, long deadlineMillis, long arrivalMillis) {
        return Rig.SERDES
                .demand()
                .serializer()
                .serialize(
                        "t",
                        new DemandRequest(
                                id,
                                "x",
                                quantity,
                                Instant.ofEpochMilli(deadlineMillis),
                                Instant.ofEpochMilli(arrivalMillis),
                                "",
                                0));
    }

    private static String header(TestRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    static Stream<Arguments> badRecords() {
        byte[] gigabytes = ByteBuffer.allocate(10)
                .put(GOOD, 0, 5)
                .put(HexFormat.of().parseHex("feffffff0f"))
                .array();
        byte[] control =
                Rig.SERDES.control().serializer().serialize("t", new ReplenishmentControl(new OrderNow(null, null)));
        return Stream.of(
                Arguments.of(Cause.MALFORMED, "magic byte", SHOP_KEY, "garbage".getBytes(UTF_8)),
                Arguments.of(Cause.MALFORMED, "length of 2147483647", SHOP_KEY, gigabytes),
                Arguments.of(Cause.BAD_KEY, "null", null, GOOD),
                Arguments.of(Cause.BAD_KEY, "empty", new byte[0], GOOD),
                Arguments.of(Cause.BAD_KEY, "not UTF-8", new byte[] {(byte) 0xc3}, GOOD),
                Arguments.of(Cause.BAD_KEY, "NUL", new byte[] {0, 0, 0, 0, 1, 2, 'a'}, GOOD),
                Arguments.of(Cause.NO_VALUE, "quantity 0", SHOP_KEY, null),
                Arguments.of(Cause.UNKNOWN_SCHEMA, "9999", SHOP_KEY, new byte[] {0, 0, 0, 0x27, 0x0f}),
                Arguments.of(Cause.WRONG_TYPE, "ReplenishmentControl", SHOP_KEY, control),
                Arguments.of(Cause.TOO_LARGE, "524288", SHOP_KEY, new byte[600_000]),
                Arguments.of(Cause.INVALID_FIELD, "quantity -1", SHOP_KEY, demand("bad", -1, START, day(400))),
                Arguments.of(
                        Cause.INVALID_FIELD,
                        "outside 0 to 1000000000",
                        SHOP_KEY,
                        demand("bad", 1_000_000_001L, START, day(400))),
                Arguments.of(Cause.INVALID_FIELD, "deadline", SHOP_KEY, demand("bad", 1, Long.MAX_VALUE, day(400))),
                Arguments.of(Cause.INVALID_FIELD, "as seconds", SHOP_KEY, demand("bad", 1, day(9) / 1_000, START)),
                Arguments.of(Cause.INVALID_FIELD, "arrival", SHOP_KEY, demand("bad", 1, START, Long.MIN_VALUE)),
                Arguments.of(
                        Cause.INVALID_FIELD, "the limit is 512", SHOP_KEY, demand("x".repeat(513), 1, START, START)),
                Arguments.of(Cause.CONFLICT, "higher revision", SHOP_KEY, demand("a", 6, START, day(400))));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("badRecords")
    void aBadRecordBecomesADeadLetterAndTheStreamGoesOn(Cause cause, String words, byte[] key, byte[] value) {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0));
            rig.send(
                    Topics.DEFAULT.demand(),
                    new TestRecord<>(key, value, new RecordHeaders().add("trace", "t1".getBytes(UTF_8)), day(400)));
            rig.send(request("b", "x", 5, 1, 1));

            assertThat(rig.read(Topics.DEFAULT.deadLetters())).singleElement().satisfies(letter -> {
                assertThat(letter.key()).isEqualTo(key);
                assertThat(letter.value()).isEqualTo(value);
                assertThat(header(letter, DeadLetters.DETAIL)).contains(words);
                assertThat(Stream.of(
                                        "trace",
                                        DeadLetters.CAUSE,
                                        DeadLetters.TOPIC,
                                        DeadLetters.PARTITION,
                                        DeadLetters.OFFSET)
                                .map(name -> header(letter, name)))
                        .containsExactly("t1", cause.name(), "demand-requests", "0", "1");
            });
            assertThat(brief(rig.finish())).containsExactly("day 1.5: a 5 MATURE, b 5 MATURE");
        }
    }

    @Test
    void aRecordTooLargeForTheDeadLetterTopicIsCutAndMarked() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(Topics.DEFAULT.demand(), new TestRecord<>(SHOP_KEY, new byte[3_000_000]));
            TestRecord<byte[], byte[]> letter =
                    rig.read(Topics.DEFAULT.deadLetters()).get(0);

            assertThat(letter.value()).hasSizeLessThan(1_000_000);
            assertThat(header(letter, DeadLetters.TRUNCATED)).isEqualTo("3000004");
        }
    }

    @Test
    void aForeignRecordOnTheInternalTopicDoesNotStopTheStream() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(Topics.DEFAULT.internal(), new TestRecord<>(SHOP_KEY, GOOD));

            assertThat(header(rig.read(Topics.DEFAULT.deadLetters()).get(0), DeadLetters.TOPIC))
                    .isEqualTo("demand-requests-internal");
        }
    }

    @Test
    void aFullInstanceRefusesNewRequestsUntilThereIsRoom() {
        BrimTopology topology =
                BrimTopology.withTerms(Rig.TERMS).clock(ClockType.EVENT).monitor(new Monitor(1));
        try (Rig rig = new Rig(topology, day(100), Map.of())) {
            rig.send(
                    request("a", "x", 5, 0, 0),
                    request("b", "x", 5, 0, 0),
                    revision(1, "a", "x", 0, 0, 0),
                    request("b", "x", 5, 0, 0));

            assertThat(rig.read(Topics.DEFAULT.deadLetters()))
                    .extracting(letter -> header(letter, DeadLetters.DETAIL))
                    .containsExactly("this instance has 1 open requests; the limit is 1");
            assertThat(brief(rig.finish())).containsExactly("day 2.0: b 5 MATURE");
        }
    }

    @Test
    void inputHeadersAreNeverCopiedOntoOrders() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0));
            rig.send(
                    Topics.DEFAULT.demand(),
                    new TestRecord<>(
                            SHOP_KEY,
                            Rig.bytes(request("b", "x", 1, 9, 9)),
                            new RecordHeaders().add("secret", new byte[1]),
                            day(9)));

            assertThat(rig.records())
                    .singleElement()
                    .satisfies(order -> assertThat(order.headers()).isEmpty());
        }
    }
}
