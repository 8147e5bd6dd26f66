package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.TermsTable;
import dev.brim.engine.orders.Line;
import dev.brim.engine.terms.BookTerms;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one book's supplier has delivered. Only lines that Brim has heard of, or waits for, are judged, once they are
 * over or their day has passed. A line's day is the one on which it was first expected, so a new date excuses nothing.
 *
 * @param assumed the lines that nobody has said anything of, which prove nothing
 * @param onTime those of which something came, and nothing after their day
 * @param inFull those of which everything has come
 * @param both those that came in full by their day
 * @param leadTime null if nothing has had a receipt
 */
public record SupplierRecord(
        BookId book,
        long judged,
        long assumed,
        long onTime,
        long inFull,
        long both,
        @Nullable LeadTime leadTime) {
    /** Over the lines with receipts: the mean that their terms gave, and the mean and deviation that they took. */
    public record LeadTime(long termMillis, long meanMillis, long deviationMillis) {}

    /** For each book of which anything is known. */
    static List<SupplierRecord> of(RealDeliveries deliveries, TermsTable terms) {
        return deliveries.orders.stream()
                .collect(Collectors.groupingBy(Order::book, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> of(own.getKey(), own.getValue(), deliveries.log, new BookTerms(terms, own.getKey())))
                .filter(record -> record.judged > 0 || record.leadTime != null)
                .toList();
    }

    private static SupplierRecord of(BookId book, List<Order> orders, DeliveryLog log, BookTerms terms) {
        long judged = 0;
        long assumed = 0;
        long onTime = 0;
        long inFull = 0;
        long both = 0;
        List<Double> took = new ArrayList<>();
        double termSum = 0;
        for (Order order : orders) {
            for (Order.Line placed : order.lines()) {
                DeliveryLog.Life life = log.life(book, order.id(), placed.item());
                if (life == null) {
                    assumed++;
                    continue;
                }
                Line line = life.line();
                long expectedMillis = Objects.requireNonNullElseGet(
                        life.firstExpectedMillis(), () -> terms.of(line.item()).deliveryMillis(order.placedAtMillis()));
                long dayEndMillis = dayEnd(expectedMillis, terms.calendar.zone);
                if (line.received() > 0) {
                    termSum += (double) (expectedMillis - order.placedAtMillis());
                    took.add(life.receipts().stream()
                                    .mapToDouble(own ->
                                            (double) own.units() * (double) (own.atMillis() - order.placedAtMillis()))
                                    .sum()
                            / (double) line.received());
                }
                boolean isOver = line.onWayAt(log.nowMillis) == 0 || line.unreceived() == 0;
                if (isOver || log.nowMillis >= dayEndMillis) {
                    boolean isOnTime = line.coming() > 0
                            && log.arrivals(life).stream().allMatch(own -> own.atMillis() < dayEndMillis);
                    boolean isInFull = isOver && line.missing() == 0;
                    judged++;
                    onTime += isOnTime ? 1 : 0;
                    inFull += isInFull ? 1 : 0;
                    both += isOnTime && isInFull ? 1 : 0;
                }
            }
        }
        return new SupplierRecord(
                book, judged, assumed, onTime, inFull, both, took.isEmpty() ? null : leadTime(termSum, took));
    }

    private static LeadTime leadTime(double termSum, List<Double> took) {
        double mean = took.stream().mapToDouble(own -> own).average().orElse(0);
        double squares =
                took.stream().mapToDouble(own -> (own - mean) * (own - mean)).sum();
        return new LeadTime(
                Math.round(termSum / took.size()),
                Math.round(mean),
                Math.round(Math.sqrt(squares / Math.max(1, took.size() - 1))));
    }

    private static long dayEnd(long millis, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone)
                .plusDays(1)
                .atStartOfDay(zone)
                .toInstant()
                .toEpochMilli();
    }
}
