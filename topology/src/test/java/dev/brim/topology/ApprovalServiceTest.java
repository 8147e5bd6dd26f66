package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.ApproveProposal;
import dev.brim.avro.OrderEventKind;
import dev.brim.avro.OrderNow;
import dev.brim.avro.ProposedLine;
import dev.brim.avro.RejectProposal;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.topology.intake.Control;
import dev.brim.topology.task.Author;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

class ApprovalServiceTest {
    private static List<ReplenishmentOrderEvent> events(Rig rig) {
        return rig.read(BrimTopology.DEFAULT_EVENTS_TOPIC).stream()
                .map(record -> Rig.SERDES
                        .events()
                        .deserializer()
                        .deserialize(BrimTopology.DEFAULT_EVENTS_TOPIC, record.value()))
                .toList();
    }

    private static BrimTopology topology(ClockType clock, String... settings) {
        return BrimTopology.withTerms(Demand.terms(settings).with(Term.APPROVAL, "always"))
                .clock(clock)
                .eventsTopic(BrimTopology.DEFAULT_EVENTS_TOPIC);
    }

    private static void send(Rig rig, String by, Control command) {
        Headers headers = new RecordHeaders();
        Author.addTo(headers, by);
        rig.send(
                Topics.DEFAULT.control(),
                new TestRecord<>("shop".getBytes(UTF_8), Rig.control(command.toRecord()), headers));
    }

    private static Control approve(String id, Map<String, Long> quantities) {
        return new Control.Approve(new ApproveProposal(id, quantities, false));
    }

    private static void run(Rig rig, double day) {
        LongStream.range(0, 4).forEach(second -> rig.wallTo(Demand.day(day) + 1_000 * second));
    }

    @Test
    void aProposalACutAndAnAnswerOutlastRestartsAndTheEventsSayWho() {
        try (Rig rig = new Rig(topology(ClockType.WALL), Demand.START, Map.of())) {
            rig.send(Demand.request("a", "x", 10, 0, 0));
            run(rig, 0.1);
            String id = events(rig).get(0).getOrderId();
            rig.restart();
            run(rig, 1);
            assertThat(events(rig)).isEmpty();
            send(rig, "ann", approve(id, Map.of("x", 4L)));
            assertThat(events(rig))
                    .extracting(event -> event.getKind() + " " + event.getBy() + " " + event.getOrderId())
                    .containsExactly("APPROVED ann " + id, "PLACED ann " + id);
            rig.restart();
            send(rig, "bob", approve(id, Map.of()));
            assertThat(rig.refusals()).singleElement().asString().contains("was approved by ann");
            run(rig, 1.9);
            assertThat(events(rig)).isEmpty();
            run(rig, 2.1);
            assertThat(events(rig))
                    .singleElement()
                    .satisfies(event -> assertThat(event.getProposal().getLines())
                            .containsExactly(new ProposedLine("x", 6L, null)));
            assertThat(rig.orders())
                    .singleElement()
                    .matches(order -> order.lines().get(0).quantity() == 4);
        }
    }

    @Test
    void aRestartUnderOtherPricesReplacesItBeforeAnyoneCanApprove() {
        try (Rig rig = new Rig(topology(ClockType.WALL, "unit_price=2"), Demand.START, Map.of())) {
            rig.send(Demand.request("a", "x", 10, 0, 0));
            run(rig, 0.1);
            String id = events(rig).get(0).getOrderId();
            rig.restart(topology(ClockType.WALL, "unit_price=3"), Demand.day(1));
            send(rig, "ann", approve(id, Map.of()));
            assertThat(rig.refusals()).singleElement().asString().contains("was replaced by");
            assertThat(rig.orders()).isEmpty();
        }
    }

    @Test
    void onTheWallClockWhatWasRejectedComesAtTheNextOrderTimeUnderEveryPolicy() {
        for (PolicyName policy : PolicyName.values()) {
            try (Rig rig = new Rig(
                    topology(ClockType.WALL, "order_times=Mon,Thu 12:00", "policy=" + policy.label()),
                    Demand.START,
                    Map.of())) {
                rig.send(Demand.request("a", "x", 10, 0, 1));
                run(rig, 0.5);
                send(
                        rig,
                        "",
                        new Control.Reject(new RejectProposal(events(rig).get(0).getOrderId(), null)));
                run(rig, 3.4);
                assertThat(events(rig))
                        .extracting(ReplenishmentOrderEvent::getKind)
                        .containsExactly(OrderEventKind.REJECTED);
                run(rig, 3.5);
                assertThat(events(rig))
                        .as(policy.label())
                        .extracting(ReplenishmentOrderEvent::getKind)
                        .containsExactly(OrderEventKind.PROPOSED);
            }
        }
    }

    @Test
    void orderNowProposesAndTwentyThousandLinesAreStoredInParts() {
        try (Rig rig = new Rig(topology(ClockType.EVENT, "item_name=" + "я".repeat(100)), Demand.START, Map.of())) {
            IntStream.range(0, 20_000).forEach(n -> rig.send(Demand.request("r" + n, "item" + n, 2, 0, 5)));
            rig.command("shop", new OrderNow(null, null));
            assertThat(rig.orders()).isEmpty();
            assertThat(rig.state().get(BrimTopology.ORDERS).values())
                    .hasSizeGreaterThan(4)
                    .allMatch(value -> value.length < 1_000_000);
            String id = events(rig).get(0).getOrderId();
            rig.restart();
            send(rig, "", approve(id, Map.of()));
            assertThat(rig.stored().order(Demand.SHOP, 0).lines()).hasSize(20_000);
            assertThat(rig.state().get(BrimTopology.ORDERS).keySet()).noneMatch(key -> key.get()[0] == 'Q');
        }
    }

    @Test
    void withNoEventsTopicNobodyWouldHearOfAProposalSoItsRequestsAreRefused() {
        try (Rig rig = Rig.onEventClock(Demand.terms("approval=always"))) {
            rig.send(Demand.request("a", "x", 10, 0, 0));
            assertThat(rig.refusals()).singleElement().asString().contains("needs approval");
        }
    }

    @Test
    void aBadAnswerIsADeadLetter() {
        try (Rig rig = new Rig(topology(ClockType.EVENT), Demand.START, Map.of())) {
            send(rig, "", approve("nonsense", Map.of()));
            send(rig, "", approve("p-1", Map.of("x", -1L)));
            send(rig, "a\0", approve("p-1", Map.of()));
            assertThat(rig.refusals())
                    .satisfiesExactly(
                            why -> assertThat(why).contains("does not remember"),
                            why -> assertThat(why).contains("outside 0 to"),
                            why -> assertThat(why).contains("brim.by"));
        }
    }
}
