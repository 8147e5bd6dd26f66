package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.BookId;
import dev.brim.engine.PolicyName;
import dev.brim.engine.RandomCase;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.topology.task.OnceMark;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ControlTest {
    private static SetTerms set(Term term, String value) {
        return TermsParts.of(List.of(TermsRow.forAll(Map.of(term, value), "test")))
                .get(0);
    }

    @Test
    void newTermsRepriceOpenRequestsAndSurviveARestart() {
        try (Rig rig = Rig.onWallClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 10), in(new BookId("other", ""), request("b", "x", 5, 0, 10)));
            rig.command("shop", set(Term.LEAD_TIME, "4d"));
            rig.command("", set(Term.JOINT_COST, "18"));
            rig.restart();
            // Five units reach 18 + 2 after four days: from day 6 for shop, and from day 10 for the other.
            DoubleStream.of(9.9, 10, 13.9, 14).forEach(day -> rig.wallTo(day(day)));

            assertThat(brief(rig.orders())).containsExactly("day 10.0: a 5 MATURE", "day 14.0: b 5 MATURE");
        }
    }

    @ParameterizedTest
    @EnumSource
    void repeatingTheTermsChangesNothing(PolicyName policy) {
        RandomCase demand = RandomCase.plain(3, 1, 6, 120);
        try (Rig rig = Rig.onEventClock(demand.terms())) {
            for (Request request : demand.requests()) {
                rig.command("shop0", set(Term.POLICY, policy.label()));
                rig.send(request);
            }

            assertThat(rig.finish()).isEqualTo(demand.under(policy).plan().orders());
        }
    }

    @Test
    void aChangeOfPolicyTakesOverTheOpenRequestsAndAnEmptyListUndoesIt() {
        try (Rig rig = Rig.onWallClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 1));
            rig.command("shop", set(Term.POLICY, "lookahead"));
            rig.wallTo(day(1));
            rig.command("shop", new SetTerms(List.of(), 1, 1));
            rig.send(request("b", "x", 5, 1, 1));
            rig.wallTo(day(3));

            assertThat(brief(rig.orders())).containsExactly("day 1.0: a 5 LOOKAHEAD", "day 3.0: b 5 MATURE");
        }
    }

    @Test
    void aLongListTakesEffectOnlyWhenItIsWhole() {
        List<SetTerms> parts = TermsParts.of(IntStream.range(0, 9_000)
                .mapToObj(i -> new TermsRow("shop", "", "item" + i, Map.of(Term.MAX_LATE, "0"), "a long file"))
                .toList());
        try (Rig rig = Rig.onWallClock(Rig.TERMS)) {
            rig.send(request("a", "item0", 1, 0, 0));
            parts.subList(0, parts.size() - 1).forEach(part -> rig.command("shop", part));
            rig.restart();
            rig.wallTo(day(1));
            rig.command("shop", parts.get(parts.size() - 1));
            rig.wallTo(day(2));

            assertThat(brief(rig.orders())).containsExactly("day 2.0: a 1 MAX_LATE");
        }
    }

    @Test
    void badTermsAreADeadLetterAndChangeNothing() {
        try (Rig rig = Rig.onEventClock(Rig.TERMS)) {
            rig.send(request("a", "x", 5, 0, 0));
            rig.command(
                    "shop",
                    new SetTerms(
                            List.of(new TermsEntry("", "", Map.of("joint_cost", "99", "backlog_cost", "0"), "")),
                            1,
                            1));
            rig.command("shop", new SetTerms(List.of(), 2, 2));
            rig.command("", new OrderNow(null, null));
            rig.command(
                    "shop",
                    new SetTerms(
                            List.of(new TermsEntry(
                                    "", "", Map.of("holding_cost", "1" + " ".repeat(400_000) + "1@2d"), "")),
                            1,
                            1));
            rig.command("shop", new SetTerms(Collections.nCopies(125_000, new TermsEntry("", "", Map.of(), "")), 1, 1));

            assertThat(rig.read(Topics.DEFAULT.deadLetters())).hasSize(5);
            assertThat(brief(rig.finish())).containsExactly("day 2.0: a 5 MATURE");
        }
    }

    @ParameterizedTest
    @EnumSource
    void orderNowTakesOneSupplierOrUpToADateAndIsSafeToRepeat(PolicyName policy) {
        BookId mill = new BookId("shop", "mill");
        try (Rig rig = Rig.onWallClock(Rig.TERMS.withPolicyForAll(policy))) {
            rig.send(
                    request("a", "x", 5, 0, 3),
                    in(mill, request("b", "x", 2, 0, 3)),
                    in(mill, request("c", "y", 1, 0, 9)));
            rig.wallTo(day(1));
            rig.command("shop", new OrderNow("mill", Instant.ofEpochMilli(day(3))));
            rig.restart();
            rig.command("shop", new OrderNow("mill", Instant.ofEpochMilli(day(3))));
            rig.wallTo(day(2));
            rig.command("shop", new OrderNow(null, null));
            rig.command("shop", new OrderNow(null, null));

            assertThat(brief(rig.orders()))
                    .containsExactly("day 1.0: b 2 ORDER_NOW", "day 2.0: a 5 ORDER_NOW", "day 2.0: c 1 ORDER_NOW");
            // 8 and 2, and two units held for two days.
            assertThat(rig.orders().get(0).costs().total()).isEqualByComparingTo("14");
        }
    }

    @Test
    void theMarkOfACommandIsForgottenAfterTheRetention() {
        Headers headers = new RecordHeaders();
        OnceMark.addTo(headers, "k");
        try (Rig rig = Rig.onWallClock(Rig.TERMS)) {
            rig.send(
                    Topics.DEFAULT.control(),
                    new TestRecord<>("shop".getBytes(UTF_8), Rig.control(new OrderNow(null, null)), headers));

            IntStream.rangeClosed(1, 29).forEach(days -> rig.wallTo(day(days)));
            assertThat(rig.state().get(BrimTopology.ORDERS).keySet()).anyMatch(key -> key.get()[0] == 'D');
            IntStream.rangeClosed(30, 32).forEach(days -> rig.wallTo(day(days)));
            assertThat(rig.state().get(BrimTopology.ORDERS).keySet()).noneMatch(key -> key.get()[0] == 'D');
        }
    }
}
