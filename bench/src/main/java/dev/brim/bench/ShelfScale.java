package dev.brim.bench;

import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.PastSale;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** How the time to plan a shop's shelves grows with its items and its days. */
final class ShelfScale {
    private static final BookId SHOP = new BookId("shop", "");
    private static final long START_MILLIS =
            Instant.parse("2020-01-06T00:00:00Z").toEpochMilli();
    private static final int HISTORY_DAYS = 730;
    private static final int RUNS = 3;
    private static final TermsTable TERMS = TermsTable.of("20", "0.2", "0.01", "1")
            .withPolicyForAll(PolicyName.LOOKAHEAD)
            .with(Term.STOCK, "ahead")
            .with(Term.LEAD_TIME, "2d")
            .with(Term.LOST_SALE_COST, "1")
            .with(Term.SHELF_LIFE, "10d")
            .with(Term.WASTE_COST, "0.6");

    private ShelfScale() {}

    static void report() {
        double base = seconds(50, 100);
        Bench.compare("a shelf's plan, ten times the items", "s", seconds(500, 100), base);
        Bench.compare("a shelf's plan, ten times the days", "s", seconds(50, 1_000), base);
    }

    /** The least of several runs, which leaves the warming up out. */
    private static double seconds(int items, int days) {
        DemandHistory shop = shop(items, days);
        long least = Long.MAX_VALUE;
        for (int run = 0; run < RUNS * (items * days < 10_000 ? 3 : 1); run++) {
            long startNanos = System.nanoTime();
            if (Plan.of(shop, TERMS, done -> {}).orders().isEmpty()) {
                throw new IllegalStateException("nothing was ordered");
            }
            least = Math.min(least, System.nanoTime() - startNanos);
        }
        return least / 1e9;
    }

    /** Items sell between none and twice their mean of 1 to 10 a day. */
    private static DemandHistory shop(int items, int days) {
        SplittableRandom random = new SplittableRandom(1);
        List<PastSale> past = new ArrayList<>();
        List<Request> wanted = new ArrayList<>();
        for (int day = -HISTORY_DAYS; day < days; day++) {
            long millis = START_MILLIS + day * Times.DAY_MILLIS;
            for (int item = 0; item < items; item++) {
                long units = random.nextInt(3 + 2 * (item % 10));
                if (units > 0 && day < 0) {
                    past.add(new PastSale(SHOP, "item-" + item, units, millis, millis));
                } else if (units > 0) {
                    wanted.add(new Request(SHOP, day + "-" + item, "item-" + item, units, millis, millis, 0));
                }
            }
        }
        return new DemandHistory(wanted, List.of(), List.of(), START_MILLIS, past, List.of());
    }
}
