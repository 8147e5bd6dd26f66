package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.brief;
import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Day 0 is a Monday. */
class CalendarTest {
    private static List<String> orders(TermsTable terms, Request... requests) {
        return brief(Plan.of(List.of(requests), terms).orders());
    }

    private static long millis(String time) {
        return Instant.parse(time + ":00Z").toEpochMilli();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        order_times=Mon,Thu 11:00                                  | 2026-03-02T00:00 | 2026-03-08T00:00 | 2026-03-05T11:00
        order_times=Mon,Thu 11:00                                  | 2026-03-06T00:00 | 2026-03-08T00:00 | 2026-03-09T11:00
        order_times=Mon-Fri 08:00-17:00                            | 2026-03-02T00:00 | 2026-03-08T00:00 | 2026-03-06T17:00
        order_times=Mon-Fri 08:00-17:00                            | 2026-03-02T00:00 | 2026-03-04T09:30 | 2026-03-04T09:30
        order_times=tuesday 9:00; Fri-Sun 22:00-24:00              | 2026-03-02T00:00 | 2026-03-06T12:00 | 2026-03-03T09:00
        order_times=Mon & time_zone=Pacific/Kiritimati             | 2026-03-03T00:00 | 2026-03-03T00:00 | 2026-03-08T10:00
        order_times=Mon,Thu 11:00 & holidays=2026-12-21..2027-01-01| 2026-12-01T00:00 | 2026-12-25T00:00 | 2026-12-17T11:00
        holidays=2026-03-03 2026-03-04                             | 2026-03-03T08:00 | 2026-03-03T09:00 | 2026-03-05T00:00
        order_times=daily 02:30 & time_zone=Europe/Berlin          | 2026-03-29T00:00 | 2026-03-29T00:00 | 2026-03-29T01:30
        order_times=daily 02:30 & time_zone=Europe/Berlin          | 2026-10-25T00:00 | 2026-10-25T03:00 | 2026-10-25T00:30
        order_times=daily 02:30 & time_zone=Europe/Berlin          | 2026-10-25T01:00 | 2026-10-25T01:00 | 2026-10-26T01:30
        lead_time=4d & time_zone=Europe/Berlin                     | 2026-03-02T00:00 | 2026-03-30T22:00 | 2026-03-26T23:00
        lead_time=96h & time_zone=Europe/Berlin                    | 2026-03-02T00:00 | 2026-03-30T22:00 | 2026-03-26T22:00
        lead_time=3wd                                              | 2026-03-02T00:00 | 2026-03-10T00:00 | 2026-03-05T00:00
        lead_time=3wd                                              | 2026-03-02T00:00 | 2026-03-08T00:00 | 2026-03-03T00:00
        lead_time=3wd & holidays=2026-03-06                        | 2026-03-02T00:00 | 2026-03-10T00:00 | 2026-03-04T00:00
        lead_time=3wd & working_days=Sun-Thu                       | 2026-03-02T00:00 | 2026-03-09T00:00 | 2026-03-04T00:00
        order_times=Sun 11:00 & lead_time=30wd                     | 1970-01-01T00:00 | 1970-01-02T00:00 | 1970-01-04T11:00
        """)
    void aHardDeadlineIsOrderedAtTheLastAllowedMomentOrElseTheNext(
            String settings, String arrival, String deadline, String placed) {
        for (PolicyName policy : PolicyName.values()) {
            assertThat(Plan.of(
                                    List.of(new Request(SHOP, "a", "x", 5, millis(arrival), millis(deadline), 0)),
                                    terms(settings.split(" & ")).withPolicyForAll(policy))
                            .orders())
                    .extracting(Order::placedAtMillis)
                    .containsExactly(millis(placed));
        }
    }

    @Test
    void theDefaultZonePlacesOrderTimesAndLeavesLeadTimesPlain() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        assertThat(orders(terms("order_times=daily 01:00").withDefaultZone(berlin), request("a", "x", 5, 0, 2.5)))
                .containsExactly("day 2.0: a 5 MATURE");
        assertThat(terms("lead_time=4d")
                        .withDefaultZone(berlin)
                        .resolve(SHOP, "x")
                        .dueMillis(0, millis("2026-03-30T22:00")))
                .isEqualTo(millis("2026-03-26T22:00"));
    }

    @Test
    void cupsJudgesTheLastMomentBeforeAGapByTheGapsEnd() {
        TermsTable terms = terms("order_times=Mon,Thu 00:00", "backlog_cost=1");
        // 50 fills the cups: twenty units do that within the three days to Thursday, and ten only by Saturday.
        assertThat(orders(terms, request("a", "x", 20, 0, 1))).containsExactly("day 0.0: a 20 MATURE");
        assertThat(orders(terms, request("a", "x", 10, 0, 1))).containsExactly("day 3.0: a 10 MATURE");
        assertThat(orders(terms, request("a", "x", 900, 0, 2)))
                .as("a day late is cheaper than two early")
                .containsExactly("day 3.0: a 900 MATURE");
    }

    @Test
    void maxEarlyYieldsToHardDeadlinesAndBeatsCost() {
        Request tuesday = request("a", "x", 900, 0, 1);
        assertThat(orders(terms("order_times=Mon,Thu 00:00", "max_early=1h"), tuesday))
                .containsExactly("day 0.0: a 900 MATURE");
        assertThat(orders(terms("order_times=Mon,Thu 00:00", "max_early=1h", "backlog_cost=9"), tuesday))
                .containsExactly("day 3.0: a 900 MATURE");
    }

    @Test
    void anOrderTimeAfterTheYear9999LeavesTheRequestOpen() {
        Request last = new Request(SHOP, "a", "x", 1, Times.MAX_MILLIS, Times.MAX_MILLIS, 0);
        for (PolicyName policy : PolicyName.values()) {
            assertThat(Plan.of(
                                    List.of(last),
                                    terms("order_times=Mon 11:00", "backlog_cost=0 1@1d")
                                            .withPolicyForAll(policy))
                            .openUnits())
                    .isOne();
        }
    }

    @Test
    void shortNoticeCountsWorkingDays() {
        Terms terms = terms("lead_time=3wd").resolve(SHOP, "x");
        assertThat(terms.shortNoticeMillis(day(3), day(4)))
                .as("ordered on Thursday, and there on Tuesday")
                .isEqualTo(4 * Times.DAY_MILLIS);
        assertThat(terms.shortNoticeMillis(day(1), day(4))).isZero();
    }
}
