package dev.brim.topology;

import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.revision;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.Request;
import dev.brim.topology.output.Acknowledgement;
import dev.brim.topology.store.RecentRefusals;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.RefusalLog;
import dev.brim.topology.task.UploadMark;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

/** What a sender, the log and the page are told. */
class AcknowledgementsTest {
    private final UUID upload = UUID.randomUUID();

    private static List<String> acknowledgements(Rig rig) {
        return rig.read(Topics.DEFAULT.internal()).stream()
                .map(record -> Acknowledgement.in(record.value(), record.headers()))
                .filter(Objects::nonNull)
                .map(acknowledgement -> (acknowledgement.number() + " " + acknowledgement.kind() + " "
                                + acknowledgement.detail())
                        .strip())
                .toList();
    }

    private void send(Rig rig, UploadMark.Wish wish, Request... requests) {
        for (int i = 0; i < requests.length; i++) {
            rig.send(requests[i], new UploadMark(upload, i, false, wish));
        }
    }

    @Test
    void eachEndingHasItsAcknowledgement() {
        try (Rig rig = Rig.onWallClock(Demand.terms())) {
            rig.send(request("gone", "x", 5, 0, 0));
            rig.wallTo(day(1));

            send(
                    rig,
                    UploadMark.Wish.UNLESS_DONE,
                    request("a", "y", 5, 0, 9),
                    request("a", "y", 5, 0, 9),
                    request("a", "y", 6, 0, 9),
                    revision(2, "a", "y", 4, 0, 9),
                    revision(1, "a", "y", 0, 0, 9),
                    revision(1, "typo", "y", 0, 0, 9),
                    revision(1, "gone", "x", 0, 0, 0));
            send(rig, UploadMark.Wish.ALWAYS, request("b", "y", 5, 0, 9));
            send(rig, UploadMark.Wish.NEVER, request("b", "y", 6, 0, 9));

            assertThat(acknowledgements(rig))
                    .satisfiesExactly(
                            line -> assertThat(line).isEqualTo("1 REPEAT"),
                            line -> assertThat(line).startsWith("2 REFUSED request \"a\" already has revision 0"),
                            line -> assertThat(line).isEqualTo("4 OUTDATED it has revision 1, and the service has 2"),
                            line -> assertThat(line).startsWith("5 UNKNOWN"),
                            line -> assertThat(line).startsWith("6 TOO_LATE 5 of the units"),
                            line -> assertThat(line).isEqualTo("0 DONE"));
            assertThat(rig.refusals())
                    .as("an acknowledgement is no dead letter")
                    .hasSize(2);
        }
    }

    @Test
    void aMarkThatCannotBeReadIsPassedOver() {
        try (Rig rig = Rig.onWallClock(Demand.terms())) {
            rig.send(
                    Topics.DEFAULT.demand(),
                    new TestRecord<>(
                            "shop".getBytes(UTF_8),
                            Rig.bytes(request("a", "x", 5, 0, 0)),
                            new RecordHeaders().add(UploadMark.HEADER, "a b c d".getBytes(UTF_8))));
            rig.wallTo(day(1));

            assertThat(rig.orders()).hasSize(1);
        }
    }

    @Test
    void theLatestRefusalsAreKeptOverARestart() {
        try (Rig rig = Rig.onWallClock(Demand.terms())) {
            for (int i = 0; i < 60; i++) {
                rig.send(request("r" + i, "x", 5, 0, 9), request("r" + i, "y", 5, 0, 9));
                if (i == 55) {
                    rig.restart();
                }
            }

            assertThat(rig.recentRefusals())
                    .extracting(RecentRefusals.Entry::requestId)
                    .hasSize(RecentRefusals.KEPT)
                    .startsWith("r59", "r58")
                    .endsWith("r10");
        }
    }

    @Test
    void theLogTakesTenRefusalsAMinuteAndCountsTheRest() {
        List<String> lines = new ArrayList<>();
        RefusalLog log = new RefusalLog(lines::add);
        Inbound record = new Inbound("sh\nop".getBytes(UTF_8), null, new RecordHeaders(), "demand", 1, 2, 0);

        IntStream.rangeClosed(0, 60)
                .forEach(second ->
                        log.note(record, new Refusal(DeadLetters.Cause.NO_VALUE, "why"), day(0) + second * 1_000L));

        assertThat(lines)
                .hasSize(11)
                .startsWith("Refused demand, partition 1, offset 2 (NO_VALUE): why; retailer \"sh?op\"");
        assertThat(lines.get(9)).contains("No more are logged");
        assertThat(lines.get(10)).endsWith("50 before it were not logged");
    }
}
