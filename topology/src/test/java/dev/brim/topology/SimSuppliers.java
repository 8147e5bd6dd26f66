package dev.brim.topology;

import dev.brim.engine.BookId;
import dev.brim.engine.Demand;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.Term;
import dev.brim.engine.TermsAuditor;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The suppliers of a simulated run. The mill's terms are fixed for the run, so that each of its orders can be held
 * against them; the nameless supplier's are changed live.
 */
final class SimSuppliers {
    static final String MILL = "mill";

    /**
     * The mill takes orders for two seconds in every six, through the first minutes of the run, and then always. Brim
     * stops half a second early.
     */
    static final long GAP_MILLIS = 4_500;

    private static final int PERIOD_SECONDS = 6;
    private static final int WINDOWS = 40;

    final TermsTable terms;
    final boolean hasGaps;

    /** Half the runs have none of the terms, and no stock. */
    final boolean isPlain;

    SimSuppliers(Random random) {
        isPlain = random.nextBoolean();
        Map<Term, String> mill = new EnumMap<>(Map.of(
                Term.PACK_SIZE,
                "4",
                Term.MIN_QUANTITY,
                "6",
                Term.MIN_ORDER_VALUE,
                "30",
                Term.SMALL_ORDER_FEE,
                "5",
                Term.MAX_EARLY,
                "3s",
                Term.STOCK,
                List.of("keep", "ahead", "off").get(random.nextInt(3)),
                Term.HOLIDAYS,
                "2026-01-04",
                Term.LEAD_TIME,
                "0wd",
                Term.ORDER_TIMES,
                IntStream.range(0, WINDOWS)
                        .mapToObj(i -> "Mon " + time(i * PERIOD_SECONDS) + "-" + time(i * PERIOD_SECONDS + 2) + ";")
                        .collect(Collectors.joining("", "", "Mon " + time(WINDOWS * PERIOD_SECONDS) + "-24:00"))));
        mill.keySet().removeIf(term -> isPlain || random.nextInt(3) == 0);
        if ("ahead".equals(mill.get(Term.STOCK))) {
            mill.put(Term.POLICY, "lookahead");
        }
        if (!isPlain && random.nextInt(3) == 0) {
            mill.put(Term.GATHER, "200ms");
        }
        if (!isPlain && random.nextInt(3) == 0) {
            mill.putAll(Map.of(
                    Term.PRICE_BREAKS, "12:1.75", Term.UNIT_LOAD, "1", Term.MAX_LOAD, "24", Term.MAX_QUANTITY, "20"));
        }
        hasGaps = mill.containsKey(Term.ORDER_TIMES);
        TermsTable plain = SimUsers.TERMS.with(List.of(new TermsRow("", MILL, "", mill, "test")));
        terms = isPlain ? plain : plain.with(Term.UNIT_PRICE, "2");
    }

    boolean countsWorkingDays() {
        return terms.find(new BookId("", MILL), "", Term.LEAD_TIME).value().endsWith("wd");
    }

    /** What the mill would object to. Only an order after a fault or under lag may come long after an order time. */
    List<String> findings(Order order, boolean isCalm) {
        List<String> findings = new ArrayList<>(TermsAuditor.quantities(order, terms));
        List<Order.Allocation> parts = order.lines().stream()
                .flatMap(line -> line.allocations().stream())
                .toList();
        long sinceStartMillis = order.placedAtMillis() - Demand.START;
        if (hasGaps
                && isCalm
                && sinceStartMillis < WINDOWS * PERIOD_SECONDS * 1_000
                && sinceStartMillis % (PERIOD_SECONDS * 1_000) > 3_500
                && parts.stream().noneMatch(part -> part.reason() == Reason.ORDER_NOW)) {
            findings.add("outside the order times: " + order);
        }
        if (terms.find(order.book(), "", Term.MAX_EARLY).value().equals("3s")
                && parts.stream()
                        .anyMatch(part -> part.dueMillis() - order.placedAtMillis() > (hasGaps ? GAP_MILLIS : 3_000))) {
            findings.add("too early: " + order);
        }
        return findings;
    }

    /** Live terms for an item that the mill does not sell. */
    static Map<String, String> liveTerms(Random random) {
        return Map.of("pack_size", "" + (1 + random.nextInt(5)), "stock", random.nextBoolean() ? "keep" : "off");
    }

    private static String time(int seconds) {
        return String.format(Locale.ROOT, "0:%02d:%02d", seconds / 60, seconds % 60);
    }
}
