package dev.brim.engine.shop;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Proposal;
import java.util.List;
import java.util.Map;

/** A shop whose one item is x, with short ways to tell what happens to it. Times are in days. */
final class Story extends Counter {
    private int counts;

    Story(String... settings) {
        this(Demand.terms(settings));
    }

    Story(TermsTable terms) {
        super(Demand.SHOP, terms);
    }

    Story on(double day) {
        runTo(day(day));
        return this;
    }

    Story want(String id, int revision, long units, double deadlineDay) {
        request(new Request(Demand.SHOP, id, "x", units, nowMillis, day(deadlineDay), revision));
        return this;
    }

    /** Returns the order's id. */
    String orderNow() {
        engine().orderNow("shop", null, Times.NEVER, nowMillis);
        return lastOrder();
    }

    /** The one that waits. */
    Proposal proposal() {
        assertThat(proposed()).hasSize(1);
        return engine().proposals(Demand.SHOP).get(0);
    }

    List<String> proposed() {
        return engine().proposals(Demand.SHOP).stream()
                .map(own -> own.quantities(Map.of()).toString())
                .toList();
    }

    Story approve(String id, Map<String, Long> quantities) {
        return decide(Decision.approval(id, "ann", quantities, false));
    }

    Story reject(String id, Double untilDay) {
        return decide(Decision.rejection(id, "bob", untilDay == null ? null : day(untilDay)));
    }

    Story decide(Decision decision) {
        command(deliveries -> engine().decide("shop", decision, nowMillis, deliveries.answer));
        return this;
    }

    void setTerms(Term term, String value) {
        engine().setTerms("shop", List.of(new TermsRow("shop", "", "", Map.of(term, value), "test")), nowMillis);
        runTo(nowMillis);
    }

    String lastOrder() {
        return ledger.orders.get(ledger.orders.size() - 1).id();
    }

    Story receive(String id, String orderId, long units) {
        receive(new Receipt(id, "", orderId, "x", units, null, Times.NEVER, false));
        return this;
    }

    Story receive(String id, String orderId, long units, double cameDay, boolean closes) {
        receive(new Receipt(id, "", orderId, "x", units, day(cameDay), Times.NEVER, closes));
        return this;
    }

    Story count(long units, Double atDay) {
        count(new StockEntry(Demand.SHOP, "x", units), "count" + counts++, atDay == null ? null : day(atDay));
        return this;
    }

    Story await(String orderId, long units, double arrivesDay) {
        add(new StockEntry(Demand.SHOP, "x", units, new StockEntry.Incoming(orderId, day(arrivesDay))), orderId);
        return this;
    }

    /** On the shelf, on its way, promised, and the stock. */
    String figures() {
        Account.Figures figures = figures("x");
        return figures.onShelf() + " + " + figures.onWay() + " - " + figures.promised() + " = "
                + ledger.shelf(Demand.SHOP, "x").units();
    }

    long open() {
        return engine().load().units();
    }

    List<Long> bought() {
        return ledger.orders.stream()
                .map(order -> order.lines().get(0).quantity())
                .toList();
    }

    List<Long> received() {
        return lines().stream().map(Line::received).toList();
    }

    String said() {
        return answer.refusal().map(why -> "Refused: " + why).orElse(String.join(" ", answer.lines()));
    }
}
