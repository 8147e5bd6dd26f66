package dev.brim.bench;

import dev.brim.app.kafka.Sender;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded demand, for 1 to 10 units each, with notice spread evenly up to a limit. */
final class Workload {
    static final TermsTable TERMS = TermsTable.of("100", "5", "0.2", "1");

    /** Every item has packs of its own, and the supplier takes orders twice a week. */
    static final TermsTable SUPPLIER_TERMS = TERMS.with(Term.ORDER_TIMES, "Mon,Thu 11:00")
            .with(Term.TIME_ZONE, "Europe/Berlin")
            .with(IntStream.range(0, 200)
                    .mapToObj(i ->
                            new TermsRow("", "", "item-" + i, Map.of(Term.PACK_SIZE, "" + (6 << i % 3)), "bench"))
                    .toList());

    /** So many retailers, of so many items each, and the requests of all in a day. */
    record Shape(int retailers, int items, int requestsPerDay) {
        static Shape named(String name) {
            return switch (name) {
                case "many" -> new Shape(1_000, 200, REQUESTS_PER_DAY);
                case "busy" -> new Shape(20, 200, REQUESTS_PER_DAY);
                case "one" -> new Shape(1, 100_000, REQUESTS_PER_DAY);
                case "year" -> SHOP;
                default -> throw new IllegalArgumentException(name);
            };
        }
    }

    static final int REQUESTS_PER_DAY = 20_000;

    /** A shop of a chain. */
    static final Shape SHOP = new Shape(1, 5_000, 1_500);

    static final long START_MILLIS = Instant.parse("2001-01-01T00:00:00Z").toEpochMilli();

    final Shape shape;
    final List<BookId> books;
    final List<String> items;

    private final SplittableRandom random = new SplittableRandom(1);
    private final long noticeMillis;
    private long count;

    Workload(String name, double noticeDays) {
        shape = Shape.named(name);
        books = IntStream.range(0, shape.retailers)
                .mapToObj(i -> new BookId("retailer-" + i, ""))
                .toList();
        items = IntStream.range(0, shape.items).mapToObj(i -> "item-" + i).toList();
        noticeMillis = (long) (noticeDays * Times.DAY_MILLIS);
    }

    /** For a policy by its name, for {@code packs} or for {@code shop}. */
    static TermsTable terms(String variant) {
        return switch (variant) {
            case "shop" -> ShopWorkload.TERMS;
            case "packs" -> SUPPLIER_TERMS;

            default -> TERMS.with(Term.POLICY, variant);
        };
    }

    Request next() {
        long arrivalMillis = START_MILLIS + count * Times.DAY_MILLIS / shape.requestsPerDay;
        return new Request(
                books.get(random.nextInt(books.size())),
                "req-" + count++,
                items.get(random.nextInt(items.size())),
                1 + random.nextInt(10),
                arrivalMillis,
                arrivalMillis + (noticeMillis == 0 ? 0 : random.nextLong(noticeMillis)),
                0);
    }

    void send(Sender sender, int requests) {
        for (int i = 0; i < requests; i++) {
            sender.demand(next(), true);
        }
        sender.flush();
    }
}
