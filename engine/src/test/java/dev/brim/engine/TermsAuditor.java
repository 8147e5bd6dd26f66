package dev.brim.engine;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds orders against the supplier's terms, with none of the engine's own arithmetic. */
public final class TermsAuditor {
    static final String HOLIDAYS = "2026-01-08, 2026-01-17..2026-01-21";

    /** The spellings that it knows, and what each allows. */
    static final Map<String, Predicate<LocalDateTime>> ORDER_TIMES = Map.of(
            "any", time -> true,
            "daily 06:00", time -> isWithin(time, 6, 6, 1, 2, 3, 4, 5, 6, 7),
            "Mon,Thu 11:00", time -> isWithin(time, 11, 11, 1, 4),
            "Mon-Fri 08:00-17:00", time -> isWithin(time, 8, 17, 1, 2, 3, 4, 5),
            "Sat-Mon 00:00-02:00; Wed 23:00", time -> isWithin(time, 0, 2, 6, 7, 1) || isWithin(time, 23, 23, 3));

    private static final long HOUR_MILLIS = 3_600_000;

    private TermsAuditor() {}

    /** Packs, minimums, limits, prices and the fee. */
    public static List<String> quantities(Order order, TermsTable table) {
        List<String> findings = new ArrayList<>();
        BigDecimal value = BigDecimal.ZERO;
        BigDecimal load = BigDecimal.ZERO;
        for (Order.Line line : order.lines()) {
            if (line.quantity()
                                    % number(table, order, line.item(), Term.PACK_SIZE)
                                            .longValue()
                            != 0
                    || line.quantity()
                            < number(table, order, line.item(), Term.MIN_QUANTITY)
                                    .longValue()) {
                findings.add("no whole packs, or too few: " + order);
            }
            if (line.allocations().stream()
                            .anyMatch(part -> part.quantity() <= 0
                                    || part.requestId().isEmpty()
                                            != (part.reason() == Reason.SURPLUS || part.reason() == Reason.FORECAST))
                    || (line.forecast() != null)
                            != line.allocations().stream().anyMatch(part -> part.reason() == Reason.FORECAST)) {
                findings.add("a wrong allocation: " + order);
            }
            BigDecimal units = BigDecimal.valueOf(line.quantity());
            BigDecimal amount =
                    price(table, order.book(), line.item(), line.quantity()).multiply(units);
            value = value.add(amount);
            load = load.add(number(table, order, line.item(), Term.UNIT_LOAD).multiply(units));
            if (exceeds(units, number(table, order, line.item(), Term.MAX_QUANTITY))) {
                findings.add("above max_quantity: " + order);
            }
            if (line.amount() != null && line.amount().compareTo(amount) != 0) {
                findings.add("a wrong amount: " + order);
            }
        }
        if (exceeds(load, number(table, order, "", Term.MAX_LOAD))) {
            findings.add("above max_load: " + order);
        }
        boolean isSmall = value.compareTo(number(table, order, "", Term.MIN_ORDER_VALUE)) < 0;
        BigDecimal fee = isSmall ? number(table, order, "", Term.SMALL_ORDER_FEE) : BigDecimal.ZERO;
        if (isSmall
                && table.find(order.book(), "", Term.SMALL_ORDER_FEE).value().equals("hard")) {
            findings.add("below a hard minimum: " + order);
        }
        boolean reachesMinimum =
                !isSmall && number(table, order, "", Term.MIN_ORDER_VALUE).signum() > 0;
        for (Order.Line line : order.lines()) {
            if (!reachesMinimum
                    && (line.details() == null || line.details().priceBreak() == null)
                    && Stream.of(Term.PACK_SIZE, Term.MIN_QUANTITY)
                            .allMatch(term ->
                                    number(table, order, line.item(), term).longValue() <= 1)
                    && line.allocations().stream()
                            .anyMatch(part -> part.reason() == Reason.TOP_UP || part.reason() == Reason.SURPLUS)) {
                findings.add("said to fill a pack or reach a minimum, where there is neither: " + order);
            }
        }
        if (order.fee().compareTo(fee) != 0
                || (order.value() != null && order.value().compareTo(value) != 0)
                || order.costs().joint().compareTo(fee.add(number(table, order, "", Term.JOINT_COST))) != 0) {
            findings.add("a wrong fee or value: " + order);
        }
        return findings;
    }

    /** That of each unit in a line of so many. */
    public static BigDecimal price(TermsTable table, BookId book, String item, long units) {
        String price = table.find(book, item, Term.UNIT_PRICE).value();
        for (String step : table.find(book, item, Term.PRICE_BREAKS).value().split("; ", -1)) {
            int colon = step.indexOf(':');
            price = colon > 0 && Long.parseLong(step.substring(0, colon)) <= units ? step.substring(colon + 1) : price;
        }
        return price.equals("none") ? BigDecimal.ZERO : new BigDecimal(price);
    }

    private static boolean exceeds(BigDecimal amount, BigDecimal limit) {
        return limit.signum() > 0 && amount.compareTo(limit) > 0;
    }

    /** Order times, holidays and {@code max_early}. */
    static List<String> times(Order order, TermsTable table) {
        List<String> findings = new ArrayList<>();
        if (!allows(table, order.book(), order.placedAtMillis())) {
            findings.add("outside the order times: " + order);
        }
        for (Order.Line line : order.lines()) {
            String maxEarly =
                    table.find(order.book(), line.item(), Term.MAX_EARLY).value();
            long maxLateMillis = table.resolve(order.book(), line.item()).maxLateMillis();
            for (Order.Allocation part : line.allocations()) {
                if (!maxEarly.equals("none")
                        && part.dueMillis() - order.placedAtMillis() > Times.parseSpanMillis(maxEarly)
                        && firstAllowed(table, order.book(), order.placedAtMillis() + 1) - part.dueMillis()
                                <= maxLateMillis) {
                    findings.add("too early: " + part + " in " + order);
                }
            }
        }
        return findings;
    }

    /** Every window that it knows begins on the hour. */
    static long firstAllowed(TermsTable table, BookId book, long fromMillis) {
        long millis = fromMillis;
        while (!allows(table, book, millis)) {
            millis = (millis / HOUR_MILLIS + 1) * HOUR_MILLIS;
        }
        return millis;
    }

    private static boolean allows(TermsTable table, BookId book, long millis) {
        String zone = table.find(book, "", Term.TIME_ZONE).value();
        LocalDateTime time =
                LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneId.of(zone.equals("unset") ? "UTC" : zone));
        return ORDER_TIMES.get(table.find(book, "", Term.ORDER_TIMES).value()).test(time)
                && !(table.find(book, "", Term.HOLIDAYS).value().equals(HOLIDAYS)
                        && time.toLocalDate().toString().matches("2026-01-(08|17|18|19|20|21)"));
    }

    private static boolean isWithin(LocalDateTime time, int fromHour, int toHour, int... days) {
        return Arrays.stream(days).anyMatch(day -> DayOfWeek.of(day) == time.getDayOfWeek())
                && time.getHour() >= fromHour
                && !time.toLocalTime().isAfter(LocalTime.of(toHour, 0));
    }

    private static BigDecimal number(TermsTable table, Order order, String item, Term term) {
        String text = table.find(order.book(), item, term).value();
        return text.matches("none|hard") ? BigDecimal.ZERO : new BigDecimal(text);
    }
}
