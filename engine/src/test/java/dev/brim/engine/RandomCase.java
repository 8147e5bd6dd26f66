package dev.brim.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded demand and terms, rich in ties, zeros and awkward names. */
public record RandomCase(List<Request> requests, TermsTable terms, List<StockEntry> stock) {
    private static final List<String> ITEMS = List.of("a", "b", "ab", "é", "\uFFFD", "\uD83D\uDE00");

    public RandomCase(List<Request> requests, TermsTable terms) {
        this(requests, terms, List.of());
    }

    /** One set of linear rates, and no revisions: what the paper's proof covers. */
    public static RandomCase plain(long seed, int books, int items, int count) {
        Random random = new Random(seed * 7919);
        List<TermsRow> rows = new ArrayList<>();
        rows.add(TermsRow.forAll(
                Map.of(
                        Term.JOINT_COST,
                        pick(random, "0", "6", "20", "45.5"),
                        Term.ITEM_COST,
                        pick(random, "0", "2", "9"),
                        Term.HOLDING_COST,
                        pick(random, "0", "0.3", "1", "4"),
                        Term.BACKLOG_COST,
                        pick(random, "0.7", "1", "5", "hard"),
                        Term.LEAD_TIME,
                        pick(random, "0", "0", "2d")),
                "test"));
        for (String item : ITEMS) {
            if (random.nextInt(3) == 0) {
                rows.add(new TermsRow("", "", item, Map.of(Term.ITEM_COST, pick(random, "0", "1", "30")), "test"));
            }
        }
        long grainMillis = random.nextBoolean() ? Times.DAY_MILLIS : 1;
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int book = random.nextInt(books);
            long arrival = Demand.START + span(random, count / books + 3, grainMillis);
            requests.add(new Request(
                    new BookId("shop" + book / 2, book % 2 == 0 ? "" : "mill"),
                    pick(random, "r", "a-long-id-with-é-in-it", "fifteen-letters", "\uFFFD", "\uD83D\uDE00") + i,
                    ITEMS.get(random.nextInt(items)),
                    1 + random.nextInt(6),
                    arrival,
                    arrival + span(random, 12, grainMillis) - Times.DAY_MILLIS,
                    0));
        }
        return new RandomCase(Plan.byArrival(requests), TermsTable.of(rows));
    }

    /** With rates per item, curves, {@code max_late}, repeats, revisions and cancellations. */
    public static RandomCase rich(long seed, int books, int count) {
        RandomCase plain = plain(seed, books, ITEMS.size(), count);
        Random random = new Random(seed * 104_729 + 1);
        List<TermsRow> rows = new ArrayList<>();
        for (String item : Stream.concat(Stream.of(""), ITEMS.stream()).toList()) {
            Map<Term, String> values = new EnumMap<>(Term.class);
            values.put(Term.HOLDING_COST, pick(random, "0", "0.5", "2", "0 1@2d", "3 0.5@1d"));
            values.put(Term.BACKLOG_COST, pick(random, "0.5", "3", "hard", "0 1@2d 5@7d", "4 0@1d 1@3d"));
            values.put(Term.MAX_LATE, pick(random, "0", "36h", "4d", "none"));
            values.put(Term.LEAD_TIME, pick(random, "1d", "3d"));
            values.keySet().removeIf(term -> random.nextInt(3) > 0);
            rows.add(new TermsRow("", "", item, values, "test"));
        }
        List<Request> requests = new ArrayList<>();
        for (Request request : plain.requests) {
            requests.add(request);
            Request last = request;
            while (random.nextInt(4) == 0) {
                long arrival = last.arrivalMillis() + span(random, 5, Times.DAY_MILLIS);
                last = random.nextInt(5) == 0
                        ? last.arrivingAt(arrival)
                        : new Request(
                                last.book(),
                                last.id(),
                                last.item(),
                                random.nextInt(3) * 4L,
                                arrival,
                                last.deadlineMillis() + (random.nextInt(5) - 2) * Times.DAY_MILLIS,
                                last.revision() + 1);
                requests.add(last);
            }
        }
        return new RandomCase(Plan.byArrival(requests), plain.terms.with(rows));
    }

    /** The same demand with any mix of the supplier's terms, and perhaps some opening stock. */
    public RandomCase supplied(long seed) {
        Random random = new Random(seed * 15_485_863 + 2);
        List<TermsRow> rows = new ArrayList<>();
        Map<Term, String> book = new EnumMap<>(Term.class);
        book.put(
                Term.ORDER_TIMES,
                pick(random, TermsAuditor.ORDER_TIMES.keySet().stream().sorted().toArray(String[]::new)));
        book.put(Term.HOLIDAYS, TermsAuditor.HOLIDAYS);
        book.put(Term.TIME_ZONE, pick(random, "Europe/Berlin", "Pacific/Auckland", "America/Los_Angeles"));
        book.put(Term.MIN_ORDER_VALUE, pick(random, "40", "150"));
        book.put(Term.SMALL_ORDER_FEE, pick(random, "0", "7", "60"));
        book.put(Term.WORKING_DAYS, "Sun-Thu");
        book.keySet().removeIf(term -> random.nextBoolean());
        book.put(Term.UNIT_PRICE, "3");
        rows.add(TermsRow.forAll(book, "test"));
        for (String item : Stream.concat(Stream.of(""), ITEMS.stream()).toList()) {
            Map<Term, String> values = new EnumMap<>(Term.class);
            values.put(Term.PACK_SIZE, pick(random, "1", "4", "12"));
            values.put(Term.MIN_QUANTITY, pick(random, "3", "10"));
            values.put(Term.UNIT_PRICE, pick(random, "0.5", "9.99"));
            values.put(Term.MAX_EARLY, pick(random, "0", "12h", "3d"));
            values.put(Term.STOCK, pick(random, "off", "keep"));
            values.put(Term.LEAD_TIME, "2wd");
            values.keySet().removeIf(term -> random.nextInt(4) > 0);
            rows.add(new TermsRow("", "", item, values, "test"));
        }
        List<StockEntry> opening = requests.stream()
                .map(request -> Map.entry(request.book(), request.item()))
                .distinct()
                .filter(named -> random.nextInt(5) == 0)
                .map(named -> new StockEntry(named.getKey(), named.getValue(), 1 + random.nextInt(15)))
                .toList();
        return new RandomCase(requests, terms.with(rows), opening);
    }

    /**
     * The same, after {@link #supplied}, with any mix of breaks, loads and limits. Where they would leave some item no order,
     * a hard minimum gets a fee.
     */
    public RandomCase limited(long seed) {
        Random random = new Random(seed * 86_028_121 + 4);
        List<TermsRow> rows = new ArrayList<>();
        rows.add(TermsRow.forAll(
                Map.of(Term.UNIT_LOAD, "1", Term.MAX_LOAD, pick(random, "none", "36", "50.5", "200")), "test"));
        for (String item : ITEMS) {
            BigDecimal price = new BigDecimal(
                    terms.find(Demand.SHOP, item, Term.UNIT_PRICE).value());
            Map<Term, String> values = new EnumMap<>(Term.class);
            values.put(
                    Term.PRICE_BREAKS,
                    pick(random, "3", "8", "13") + ":" + price.multiply(new BigDecimal("0.9")) + "; "
                            + pick(random, "14", "30") + ":"
                            + price.multiply(new BigDecimal(pick(random, "0.85", "0.5"))));
            values.put(Term.UNIT_LOAD, pick(random, "0", "0.25", "3"));
            values.put(Term.MAX_QUANTITY, pick(random, "12", "13", "40"));
            values.put(Term.MIN_STOCK, pick(random, "1", "5"));
            values.put(Term.MAX_STOCK, pick(random, "12", "25"));
            values.keySet().removeIf(term -> random.nextBoolean());
            rows.add(new TermsRow("", "", item, values, "test"));
        }
        TermsTable table = terms.with(rows);
        boolean allowsOrders = ITEMS.stream()
                .allMatch(item -> table.resolve(Demand.SHOP, item).fault().isEmpty());
        return new RandomCase(requests, allowsOrders ? table : table.with(Term.SMALL_ORDER_FEE, "7"), stock);
    }

    public RandomCase under(PolicyName policy) {
        return new RandomCase(requests, terms.withPolicyForAll(policy), stock);
    }

    /** Under {@code lookahead}, with stock ahead for most items, and perhaps a limit on its cover. */
    public RandomCase ahead(long seed) {
        Random random = new Random(seed * 32_452_843 + 3);
        List<TermsRow> rows = new ArrayList<>();
        for (String item : ITEMS) {
            if (random.nextInt(4) > 0) {
                rows.add(new TermsRow(
                        "",
                        "",
                        item,
                        Map.of(Term.STOCK, "ahead", Term.MAX_COVER, pick(random, "unset", "unset", "0", "5d")),
                        "test"));
            }
        }
        return new RandomCase(requests, terms.with(rows), stock).under(PolicyName.LOOKAHEAD);
    }

    public Plan plan() {
        return Plan.of(requests, terms, stock, done -> {});
    }

    private static long span(Random random, int days, long grainMillis) {
        return random.nextLong(days * Times.DAY_MILLIS) / grainMillis * grainMillis;
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
