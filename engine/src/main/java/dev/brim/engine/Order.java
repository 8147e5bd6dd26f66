package dev.brim.engine;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One order to one supplier.
 *
 * @param id unique, and the same whenever the same input is replayed
 * @param lines one per item, in order of name
 * @param fee the small-order fee, which is part of the joint cost
 * @param value what the goods are worth; null unless every item has a price
 * @param currency an ISO code, or empty
 */
public record Order(
        String id,
        BookId book,
        long placedAtMillis,
        PolicyName policy,
        List<Line> lines,
        Costs costs,
        BigDecimal fee,
        @Nullable BigDecimal value,
        String currency) {

    /** By time, then by book. A stable sort keeps a book's orders of one millisecond in sequence. */
    public static final Comparator<Order> CHRONOLOGICAL =
            Comparator.comparingLong(Order::placedAtMillis).thenComparing(Order::book);

    /** An order with no currency. */
    public Order(
            String id,
            BookId book,
            long placedAtMillis,
            PolicyName policy,
            List<Line> lines,
            Costs costs,
            BigDecimal fee,
            @Nullable BigDecimal value) {
        this(id, book, placedAtMillis, policy, lines, costs, fee, value, "");
    }

    /** An order with no fee and no prices. */
    public Order(String id, BookId book, long placedAtMillis, PolicyName policy, List<Line> lines, Costs costs) {
        this(id, book, placedAtMillis, policy, lines, costs, Costs.ZERO.joint(), null);
    }

    /**
     * What {@code stock=ahead} expected when it ordered.
     *
     * @param units the mean of the sales that have not been requested yet, and will be needed by then
     * @param untilMillis about when the item's next order should be delivered
     */
    public record Forecast(long units, long untilMillis) {}

    /**
     * All that the order holds of one item.
     *
     * @param forecast null unless the line has units with the reason {@link Reason#FORECAST}
     * @param details null in an order of an earlier release
     */
    public record Line(
            String item,
            List<Allocation> allocations,
            @Nullable Forecast forecast,
            @Nullable LineDetails details) {
        /** A line with no details. */
        public Line(String item, List<Allocation> allocations, @Nullable Forecast forecast) {
            this(item, allocations, forecast, null);
        }

        /** A line with no forecast. */
        public Line(String item, List<Allocation> allocations) {
            this(item, allocations, null);
        }

        /** The same line with other units, such as a part of them. */
        public Line with(List<Allocation> other) {
            return new Line(item, other, forecast, details);
        }

        /** What its units cost; null if they have no price. */
        public @Nullable BigDecimal amount() {
            BigDecimal price = details == null ? null : details.unitPrice();
            return price == null ? null : price.multiply(BigDecimal.valueOf(quantity()));
        }

        public long quantity() {
            long sum = 0;
            for (Allocation allocation : allocations) {
                sum += allocation.quantity();
            }
            return sum;
        }
    }

    /**
     * Units that serve one request, for one reason. Those for no request have an empty id, and are due when ordered.
     */
    public record Allocation(String requestId, long quantity, long dueMillis, Reason reason) {}

    /** The same order with other lines, such as a part of them. */
    public Order with(List<Line> other) {
        return new Order(id, book, placedAtMillis, policy, other, costs, fee, value, currency);
    }

    public int allocationCount() {
        return lines.stream().mapToInt(line -> line.allocations().size()).sum();
    }
}
