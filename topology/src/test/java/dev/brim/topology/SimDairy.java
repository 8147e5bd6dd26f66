package dev.brim.topology;

import dev.brim.avro.StockMode;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A shop in the simulated cluster whose sales are lost and whose goods expire within seconds. Milk is delivered and sold
 * at random, so that the till often sells what Brim does not know of. Cream is only delivered.
 */
final class SimDairy {
    static final BookId BOOK = new BookId("dairy", "");
    static final TermsRow TERMS = new TermsRow(
            BOOK.retailer(),
            "",
            "",
            Map.of(Term.STOCK, "keep", Term.LOST_SALE_COST, "1", Term.SHELF_LIFE, "6s"),
            "test");

    private final SimCluster cluster;
    private final Random random;
    private final Map<String, Long> sales = new HashMap<>();
    private final Map<String, Long> delivered = new HashMap<>();
    private int turns;

    SimDairy(SimCluster cluster, long seed) {
        this.cluster = cluster;
        random = new Random(seed);
    }

    void step() {
        String id = "d" + turns++;
        long units = 1L + random.nextInt(9);
        int partition = cluster.owner(BOOK.retailer());
        int choice = random.nextInt(24);
        if (choice < 2) {
            String item = choice == 0 ? "milk" : "cream";
            delivered.merge(item, units, Long::sum);
            cluster.write(
                    Topics.DEFAULT.control(),
                    partition,
                    BOOK.retailer(),
                    Rig.control(Rig.stock(StockMode.ADJUST, id, "", item, units)),
                    cluster.wallMillis);
        } else if (choice == 2) {
            sales.put(id, units);
            cluster.send(new Request(BOOK, id, "milk", units, cluster.wallMillis, cluster.wallMillis, 0), partition);
        }
    }

    /** For the end of a run, when all has long expired. */
    List<String> findings() {
        Map<String, Long> drawn = new HashMap<>();
        Map<String, Long> added = new HashMap<>();
        Map<String, Long> balances = new HashMap<>();
        cluster.moved.stream()
                .map(SimCluster.Moved::movement)
                .filter(moved -> moved.book().equals(BOOK))
                .forEach(moved -> {
                    balances.merge(moved.item(), moved.units(), Long::sum);
                    if (moved.kind() == StockMovement.Kind.DRAW) {
                        drawn.merge(moved.requestId(), -moved.units(), Long::sum);
                    } else if (moved.kind() == StockMovement.Kind.ADJUSTMENT) {
                        added.merge(moved.item(), moved.units(), Long::sum);
                    }
                });
        List<String> findings = new ArrayList<>();
        if (!drawn.equals(sales) || !added.equals(delivered)) {
            findings.add("lost or doubled: the dairy sold " + sales + " and got " + delivered + ", not " + drawn
                    + " and " + added);
        }
        if (balances.values().stream().anyMatch(units -> units != 0)) {
            findings.add("not expired once: the dairy ends with " + balances);
        }
        if (cluster.orders().stream().anyMatch(order -> order.book().equals(BOOK))) {
            findings.add("ordered: a sale of the dairy");
        }
        return findings;
    }
}
