package dev.brim.topology;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.OrderNow;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetTerms;
import dev.brim.avro.StockMode;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** The producers and buyers of a simulated run. They keep to what docs/engineers/guarantees.md asks of them, and no more. */
final class SimUsers {
    static final long MAX_LATE_MILLIS = 2_000;

    /** A unit's backlog is 1 a second, so that cups fill within seconds. */
    static final TermsTable TERMS =
            TermsTable.of("8", "2", "43200", "86400").with(Term.MAX_LATE, MAX_LATE_MILLIS + "ms");

    private static final int RETAILERS = 12;

    private record Recent(Request request, long firstSentMillis) {}

    private final SimCluster cluster;
    private final SimAuditor auditor;
    private final Random random;
    private final boolean usesStock;
    private final List<Map.Entry<String, ChangeStock>> changes = new ArrayList<>();
    private final long revisableMillis;
    private final List<Recent> recent = new ArrayList<>();
    private int count;

    /** An id is revised or repeated only within so long of its first record. */
    SimUsers(SimCluster cluster, SimAuditor auditor, Random random, long revisableMillis, boolean usesStock) {
        this.usesStock = usesStock;
        this.cluster = cluster;
        this.auditor = auditor;
        this.random = random;
        this.revisableMillis = revisableMillis;
    }

    /** Sends one thing. {@code latestMillis} is the latest time that the clock has shown. */
    void act(long latestMillis) {
        recent.removeIf(old -> latestMillis - old.firstSentMillis() > revisableMillis);
        int choice = random.nextInt(100);
        if (choice < 25 && !recent.isEmpty()) {
            revise(random.nextInt(recent.size()), latestMillis);
        } else if (choice < 30 && usesStock) {
            changeStock();
        } else if (choice < 32 && usesStock) {
            teach();
        } else if (choice < 93) {
            String supplier = supplier();
            Request request = new Request(
                    new BookId(retailer(), supplier),
                    "r" + count++,
                    item(supplier),
                    1 + random.nextInt(9),
                    cluster.wallMillis,
                    deadlineMillis(),
                    0);
            recent.add(new Recent(request, cluster.wallMillis));
            send(request, latestMillis);
        } else if (choice < 94) {
            auditor.sentGarbage(cluster.write(
                    Topics.DEFAULT.demand(), partition(), retailer(), new byte[] {9}, cluster.wallMillis));
        } else if (choice < 95) {
            cluster.command(retailer(), new OrderNow(null, Instant.ofEpochMilli(deadlineMillis())));
        } else if (choice < 96) {
            cluster.command(retailer(), new AdvanceTime(Instant.ofEpochMilli(deadlineMillis())));
        } else {
            setTerms(random.nextInt(4) == 0 ? "" : retailer());
        }
    }

    private void revise(int index, long latestMillis) {
        Request old = recent.get(index).request();
        Request next = random.nextInt(4) == 0
                ? old
                : new Request(
                        old.book(),
                        old.id(),
                        old.item(),
                        random.nextBoolean() ? 0 : random.nextInt(12),
                        cluster.wallMillis,
                        deadlineMillis(),
                        old.revision() + 1);
        recent.set(index, new Recent(next, recent.get(index).firstSentMillis()));
        send(next, latestMillis);
    }

    /** Sales so fast that a mill with {@code stock=ahead} buys for them. */
    private void teach() {
        String item = item(SimSuppliers.MILL);
        cluster.command(
                retailer(),
                ReplenishmentControl.newBuilder()
                        .setHistory(IntStream.rangeClosed(2, 5)
                                .mapToObj(back -> new PastSaleRow(
                                        SimSuppliers.MILL, item, 30L, Instant.ofEpochMilli(Demand.day(-back)), null))
                                .toList())
                        .build());
    }

    /** A count, an adjustment, or an adjustment sent again. */
    private void changeStock() {
        if (!changes.isEmpty() && random.nextInt(3) == 0) {
            Map.Entry<String, ChangeStock> old = changes.get(random.nextInt(changes.size()));
            cluster.command(old.getKey(), old.getValue());
            return;
        }
        String retailer = retailer();
        String supplier = supplier();
        if (random.nextBoolean()) {
            cluster.command(
                    retailer, Rig.stock(StockMode.COUNT, "c" + count++, supplier, item(supplier), random.nextInt(20)));
            return;
        }
        changes.add(Map.entry(
                retailer,
                Rig.stock(StockMode.ADJUST, "a" + count++, supplier, item(supplier), random.nextInt(20) - 8)));
        cluster.command(retailer, changes.get(changes.size() - 1).getValue());
        auditor.adjustments++;
    }

    /** In up to three parts, of which the last may never come. */
    private void setTerms(String retailer) {
        int parts = 1 + random.nextInt(3);
        int sent = random.nextInt(5) == 0 ? parts - 1 : parts;
        for (int part = 1; part <= sent; part++) {
            TermsEntry row = part == 1
                    ? new TermsEntry(
                            "",
                            "",
                            Map.of(
                                    "policy",
                                    List.of(PolicyName.values())
                                            .get(random.nextInt(3))
                                            .label(),
                                    "backlog_cost",
                                    random.nextBoolean() ? "hard" : "86400"),
                            "")
                    : new TermsEntry(
                            "",
                            item(""),
                            usesStock && random.nextBoolean()
                                    ? SimSuppliers.liveTerms(random)
                                    : Map.of("item_cost", "" + random.nextInt(9)),
                            "");
            cluster.command(retailer, new SetTerms(random.nextInt(6) == 0 ? List.of() : List.of(row), part, parts));
        }
    }

    private void send(Request request, long latestMillis) {
        int partition = random.nextInt(6) == 0
                ? partition()
                : cluster.owner(request.book().retailer());
        auditor.sent(request, cluster.send(request, partition), latestMillis);
    }

    /** One retailer gets every other record, and now and then one is never heard of again. */
    private String retailer() {
        return random.nextBoolean() ? "busy" : "shop" + (random.nextInt(30) == 0 ? count : random.nextInt(RETAILERS));
    }

    private String supplier() {
        return random.nextInt(usesStock ? 2 : 4) == 0 ? SimSuppliers.MILL : "";
    }

    private String item(String supplier) {
        return supplier + "item" + random.nextInt(3);
    }

    private int partition() {
        return random.nextInt(cluster.tasks.size());
    }

    private long deadlineMillis() {
        return cluster.wallMillis + random.nextInt(random.nextInt(8) == 0 ? 90_000 : 6_000) - 1_000;
    }
}
