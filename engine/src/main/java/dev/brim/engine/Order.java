package dev.brim.engine;

import java.util.Comparator;
import java.util.List;

/**
 * One order to one supplier.
 *
 * @param id unique, and the same whenever the same input is replayed
 * @param lines one per item, in order of name
 */
public record Order(String id, BookId book, long placedAtMillis, PolicyName policy, List<Line> lines, Costs costs) {
    /** By time, then by book. A stable sort keeps a book's orders of one millisecond in sequence. */
    public static final Comparator<Order> CHRONOLOGICAL =
            Comparator.comparingLong(Order::placedAtMillis).thenComparing(Order::book);

    /** All that the order holds of one item. */
    public record Line(String item, List<Allocation> allocations) {
        public long quantity() {
            long sum = 0;
            for (Allocation allocation : allocations) {
                sum += allocation.quantity();
            }
            return sum;
        }
    }

    /** Units that serve one request, for one reason. */
    public record Allocation(String requestId, long quantity, long dueMillis, Reason reason) {}

    public int allocationCount() {
        return lines.stream().mapToInt(line -> line.allocations().size()).sum();
    }
}
