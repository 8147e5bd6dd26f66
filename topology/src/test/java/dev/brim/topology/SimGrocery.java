package dev.brim.topology;

import dev.brim.avro.AddIncoming;
import dev.brim.avro.CountShelf;
import dev.brim.avro.ExpectDelivery;
import dev.brim.avro.IncomingRow;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.ReopenOrder;
import dev.brim.avro.ShelfRow;
import dev.brim.avro.StockMode;
import dev.brim.avro.SwitchSupplier;
import dev.brim.engine.Order;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.TermsTable;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.shop.Grocer;
import dev.brim.engine.shop.Office;
import dev.brim.topology.SimContext.Origin;
import dev.brim.topology.intake.Control;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lets a {@link Grocer} use the simulated cluster. */
final class SimGrocery implements Office {
    static final String RETAILER = Grocer.BOOK.retailer();
    private static final long TURN_MILLIS = 300;

    final Grocer grocer;
    private final Set<Origin> sent = new HashSet<>();
    private final Map<String, Origin> lastSent = new HashMap<>();

    private SimCluster cluster;
    private TermsTable terms;
    private long turnMillis;
    private long latestMillis;

    SimGrocery(long seed) {
        grocer = new Grocer(seed, this, 1_000, true);
    }

    void join(SimCluster joined, TermsTable inForce) {
        cluster = joined;
        terms = inForce;
        cluster.listeners.add(this::saw);
    }

    /** While the clock is behind the latest time that it has reached, the shop waits for it. */
    void step(boolean isOpen, long reachedMillis) {
        latestMillis = Math.max(reachedMillis, cluster.wallMillis);
        if (cluster.wallMillis == latestMillis && cluster.wallMillis >= turnMillis) {
            turnMillis = cluster.wallMillis + (isOpen || !grocer.isDone() ? TURN_MILLIS : 60_000);
            grocer.step(cluster.wallMillis, isOpen);
        }
    }

    @Override
    public void request(Request request) {
        note(cluster.send(request, cluster.owner(RETAILER)));
    }

    @Override
    public void receive(Receipt receipt) {
        command(new Control.Receipts(List.of(new ReceiptRow(
                receipt.id(),
                "",
                receipt.orderId(),
                receipt.item(),
                receipt.quantity(),
                instant(receipt.atMillis()),
                null,
                receipt.closes()))));
    }

    @Override
    public void expect(String orderId, String item, long millis) {
        command(new Control.Expect(new ExpectDelivery("", orderId, item, instant(millis))));
    }

    @Override
    public void reopen(String orderId, String item, Long missing) {
        command(new Control.Reopen(new ReopenOrder("", orderId, item, missing)));
    }

    @Override
    public void count(StockEntry seen, String id, Long atMillis) {
        command(new Control.ShelfCount(new CountShelf(
                id, List.of(new ShelfRow("", seen.item(), seen.quantity(), instant(atMillis), List.of())))));
    }

    @Override
    public void add(StockEntry entry, String id) {
        StockEntry.Incoming order = entry.incoming();
        command(
                order == null
                        ? new Control.Stock(Rig.stock(StockMode.ADJUST, id, "", entry.item(), entry.quantity()))
                        : new Control.Incoming(new AddIncoming(
                                id,
                                List.of(new IncomingRow(
                                        "",
                                        entry.item(),
                                        entry.quantity(),
                                        instant(order.arrivesMillis()),
                                        order.orderId(),
                                        List.of())))));
    }

    @Override
    public void switchTo(String item, String supplier) {
        command(new Control.Switch(new SwitchSupplier(item, supplier)));
    }

    @Override
    public boolean isSettled() {
        return task().hasPublishedAll() && lastSent.values().stream().allMatch(task()::hasCommitted);
    }

    @Override
    public Account.Figures figures(String item) {
        return Grocer.BOOKS.stream()
                .map(book -> Rig.figures(task().stores::get, terms, book, item, cluster.wallMillis))
                .reduce(Office::sum)
                .orElseThrow();
    }

    private void saw(Object output) {
        if (output instanceof Order order && Grocer.BOOKS.contains(order.book())) {
            grocer.saw(order);
        } else if (output instanceof StockMovement moved && Grocer.BOOKS.contains(moved.book())) {
            grocer.saw(moved);
        } else if (output instanceof OrderEvent event && Grocer.BOOKS.contains(event.book())) {
            grocer.saw(event, Math.max(latestMillis, cluster.wallMillis));
            // A clerk who slept on would report this order's delivery after the retention.
            turnMillis = Math.min(turnMillis, cluster.wallMillis + TURN_MILLIS);
        } else if (output instanceof SimCluster.Refused letter && sent.contains(letter.origin())) {
            grocer.findings.add("refused: " + letter);
        }
    }

    private void command(Control command) {
        note(cluster.write(
                Topics.DEFAULT.control(),
                cluster.owner(RETAILER),
                RETAILER,
                Rig.control(command.toRecord()),
                cluster.wallMillis));
    }

    private void note(Origin origin) {
        sent.add(origin);
        lastSent.put(origin.topic(), origin);
    }

    private SimTask task() {
        return cluster.tasks.get(cluster.owner(RETAILER));
    }

    private static Instant instant(Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }
}
