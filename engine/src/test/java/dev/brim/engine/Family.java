package dev.brim.engine;

import dev.brim.engine.book.MemoryLedger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Generated demand that is meant to be hard for a policy that learns from the past. */
public enum Family {
    NO_NOTICE,
    SLOW_DRIP,
    BURSTS,
    SUDDEN_RISE,
    SUDDEN_FALL,
    ONE_HUGE,
    /** Releases a request one millisecond after each order of {@code lookahead}. */
    ADVERSARY;

    /** Seeded terms, from cheap orders to dear ones and from soft deadlines to hard. */
    public static TermsTable terms(long seed) {
        Random random = new Random(seed * 31 + 7);
        random.nextInt();
        return TermsTable.of(
                pick(random, "0", "5", "100", "100", "2000"),
                pick(random, "0", "1", "10", "10", "300"),
                pick(random, "0", "0.1", "1", "1", "8"),
                pick(random, "0.2", "1", "4", "30", "hard"));
    }

    /** What {@code lookahead} costs over what {@code cups} costs, on the same requests. */
    public double ratio(long seed) {
        TermsTable terms = terms(seed);
        List<Request> requests = requests(seed, terms);
        double cups = Plan.of(requests, terms).costs().total().doubleValue();
        double lookahead = Plan.of(requests, terms.withPolicyForAll(PolicyName.LOOKAHEAD))
                .costs()
                .total()
                .doubleValue();
        return lookahead == cups ? 1 : lookahead / cups;
    }

    List<Request> requests(long seed, TermsTable terms) {
        Random random = new Random(seed * 7919);
        int items = List.of(1, 4, 30).get(random.nextInt(3));
        double notice = this == NO_NOTICE ? 0 : List.of(0, 1, 10).get(random.nextInt(3));
        if (this == ADVERSARY) {
            return adversary(random, items, notice, terms);
        }
        List<Request> requests = new ArrayList<>();
        double day = 0;
        for (int i = 0; i < 300; i++) {
            double meanGap =
                    switch (this) {
                        case SLOW_DRIP -> 20;
                        case BURSTS -> i % 30 == 0 ? 40 : 0.01;
                        case SUDDEN_RISE -> i < 60 ? 5 : 0.05;
                        case SUDDEN_FALL -> i < 240 ? 0.05 : 5;
                        default -> 0.4;
                    };
            day -= meanGap * Math.log(1 - random.nextDouble());
            long units = this == ONE_HUGE && i == 100
                    ? 10_000_000
                    : this == SLOW_DRIP || this == ONE_HUGE ? 1 : 1 + random.nextInt(10);
            requests.add(Demand.request(
                    "r" + i, "item" + random.nextInt(items), units, day, day + notice * random.nextDouble()));
        }
        return requests;
    }

    private static List<Request> adversary(Random random, int items, double notice, TermsTable terms) {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(terms.withPolicyForAll(PolicyName.LOOKAHEAD), ClockType.EVENT, ledger, Limits.NONE);
        List<Request> requests = new ArrayList<>();
        long nowMillis = Demand.START;
        int units = List.of(1, 20).get(random.nextInt(2));
        for (int i = 0; i < 100; i++) {
            requests.add(new Request(
                    Demand.SHOP,
                    "r" + i,
                    "item" + random.nextInt(items),
                    units,
                    nowMillis,
                    nowMillis + (long) (notice * random.nextDouble() * Times.DAY_MILLIS),
                    0));
            engine.accept(requests.get(i), nowMillis);
            for (int before = ledger.orders.size(); ledger.orders.size() == before; ) {
                engine.wakeNext();
            }
            nowMillis = ledger.orders.get(ledger.orders.size() - 1).placedAtMillis() + 1;
        }
        return requests;
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
