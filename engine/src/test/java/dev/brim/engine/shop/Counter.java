package dev.brim.engine.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.BookId;
import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Order;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.When;
import dev.brim.engine.proposals.MemoryProposals;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.stock.Shelf;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One book of the engine on the event clock, which takes commands as the service passes them on. */
public class Counter implements Office {
    public final List<OrderEvent> events = new ArrayList<>();
    public final List<ProposalEvent> proposalEvents = new ArrayList<>();
    public final MemoryLedger ledger;
    public long nowMillis = Demand.START;

    /** What the latest command has answered. */
    public Answer answer;

    private final BookId book;
    private final Engine engine;

    public Counter(BookId book, TermsTable terms) {
        this.book = book;
        ProposalLedger proposals = new MemoryProposals() {
            @Override
            public boolean hasBuyer() {
                return true;
            }

            @Override
            public void publish(ProposalEvent event) {
                proposalEvents.add(event);
            }
        };
        ledger = new MemoryLedger() {
            @Override
            public ProposalLedger proposals() {
                return proposals;
            }

            @Override
            protected void publish(OrderEvent event) {
                events.add(event);
                Counter.this.saw(event);
            }

            @Override
            public void place(Order order, long number, List<Remainder> remainders) {
                super.place(order, number, remainders);
                Counter.this.saw(order);
            }

            @Override
            public void move(StockMovement movement, Shelf after) {
                super.move(movement, after);
                Counter.this.saw(movement);
            }
        };
        engine = new Engine(terms, ClockType.EVENT, ledger, Limits.NONE);
    }

    protected void saw(Object output) {}

    /** Does all that is due by then. */
    public void runTo(long millis) {
        nowMillis = millis;
        while (engine.nextWakeMillis() <= millis) {
            engine.wakeNext();
        }
    }

    public Engine engine() {
        return engine;
    }

    public List<Line> lines() {
        return BookLines.matching(ledger.lines(), book, engine.termsOf(book), line -> true);
    }

    @Override
    public void request(Request request) {
        runTo(request.arrivalMillis());
        assertThat(engine.accept(request, nowMillis)).isEqualTo(Outcome.ACCEPTED);
        runTo(nowMillis);
    }

    @Override
    public void receive(Receipt receipt) {
        receiveAll(receipt);
    }

    public void receiveAll(Receipt... rows) {
        command(deliveries ->
                Receipt.settled(List.of(rows)).forEach(own -> deliveries.receive(own, false, When.at(nowMillis))));
    }

    @Override
    public void expect(String orderId, String item, long millis) {
        command(deliveries -> deliveries
                .linesOf("", orderId, item)
                .forEach(line -> deliveries.expect(line, millis, When.at(nowMillis))));
    }

    @Override
    public void reopen(String orderId, String item, Long missing) {
        command(deliveries -> deliveries
                .linesOf("", orderId, item)
                .forEach(line -> deliveries.reopen(line, missing, When.at(nowMillis))));
    }

    @Override
    public void count(StockEntry seen, String id, Long atMillis) {
        command(deliveries -> deliveries.count(seen, id, atMillis, When.at(nowMillis)));
    }

    @Override
    public void add(StockEntry entry, String id) {
        engine.adjustStock(entry, id, nowMillis);
        runTo(nowMillis);
    }

    @Override
    public void switchTo(String item, String supplier) {
        command(deliveries ->
                engine.switchSupplier(new BookId(book.retailer(), supplier), item, nowMillis, deliveries.answer));
    }

    @Override
    public boolean isSettled() {
        return true;
    }

    @Override
    public boolean isPrompt() {
        return true;
    }

    @Override
    public Account.Figures figures(String item) {
        return ledger.lines().books(book.retailer()).stream()
                .map(own -> figures(own, item))
                .reduce(new Account.Figures(0, 0, 0), Office::sum);
    }

    public Account.Figures figures(BookId own, String item) {
        return new BookLines(ledger.lines(), own, engine.termsOf(own), item::equals)
                .account(item)
                .figures(ledger.shelf(own, item).units(), nowMillis);
    }

    public void command(Consumer<Deliveries> command) {
        Deliveries deliveries = engine.deliveries(book.retailer());
        command.accept(deliveries);
        answer = deliveries.answer;
        runTo(nowMillis);
    }
}
