package dev.brim.backtest;

import static dev.brim.engine.Demand.day;
import static dev.brim.engine.Demand.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.shop.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The report on a service that has heard of its deliveries. Each order is placed three days before its deadline. */
class RealDeliveriesTest {
    private final List<Request> requests = new ArrayList<>();
    private TermsTable terms;
    private Counter shop;

    private void open(String rule) {
        terms = Demand.terms("lead_time=3d", "deliveries=" + rule);
        shop = new Counter(Demand.SHOP, terms);
    }

    private String order(int onDay) {
        requests.add(request("r" + onDay, "x", 10, onDay, onDay + 3));
        shop.request(requests.get(requests.size() - 1));
        return shop.ledger.orders.get(shop.ledger.orders.size() - 1).id();
    }

    private void receive(String order, long units, double onDay, boolean closes) {
        shop.runTo(day(onDay));
        shop.receive(new Receipt("n" + onDay, "", order, "x", units, null, Times.NEVER, closes));
    }

    private Report report(int onDay) {
        ServedDemand demand = new ServedDemand(requests, shop.ledger.orders, shop.ledger.movements);
        return Backtest.run(
                demand.history(),
                demand.actual(),
                new RealDeliveries(
                        new DeliveryLog(shop.events, day(onDay)), requests, shop.ledger.orders, shop.ledger.movements),
                terms,
                Duration.ofSeconds(5),
                line -> {});
    }

    private static String lateness(Report report, String name) {
        Tally tally = report.overall().tallies().get(name);
        return tally.deliveredOnTimeShare() + " " + (double) tally.worstDeliveryLateMillis() / Times.DAY_MILLIS;
    }

    @Test
    void unitsAreLateUntilTheyOrThoseInTheirPlaceHaveCome() {
        open("assumed");
        String first = order(0);
        receive(first, 6, 3, false);
        receive(first, 4, 5, false);
        assertThat(lateness(report(9), Backtest.ACTUAL)).isEqualTo("0.6 2.0");

        receive(order(10), 9, 13, true);
        Report report = report(30);
        assertThat(lateness(report, Backtest.ACTUAL)).isEqualTo("0.75 3.0");
        assertThat(lateness(report, "cups")).isEqualTo("1.0 0.0");
    }

    @Test
    void whatIsOverdueIsLateUntilNow() {
        open("confirmed");
        order(0);
        assertThat(lateness(report(2), Backtest.ACTUAL)).isEqualTo("1.0 0.0");
        assertThat(report(2).suppliers()).isEmpty();
        assertThat(lateness(report(9), Backtest.ACTUAL)).isEqualTo("0.0 6.0");
        assertThat(report(9).suppliers()).containsExactly(new SupplierRecord(Demand.SHOP, 1, 0, 0, 0, 0, null));
    }

    @Test
    void theRecordGoesByTheFirstDateAndLeavesOutWhatIsOnlyAssumed() {
        open("assumed");
        order(0);
        receive(order(10), 10, 13.5, false);
        String moved = order(20);
        shop.expect(moved, "", day(26));
        receive(moved, 10, 25.5, false);
        receive(order(30), 7, 33, true);

        SupplierRecord record = report(60).suppliers().get(0);
        assertThat(List.of(record.judged(), record.assumed(), record.onTime(), record.inFull(), record.both()))
                .containsExactly(3L, 2L, 2L, 2L, 1L);
        assertThat(List.of(record.leadTime().termMillis(), record.leadTime().meanMillis()))
                .containsExactly(3 * Times.DAY_MILLIS, 4 * Times.DAY_MILLIS);
    }
}
