package dev.brim.app.api.answers;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** About all books at a glance. */
public final class OverviewAnswers {
    /** Totals, and the first entries of each list. */
    public record Overview(
            String status,
            String clock,
            Instant now,
            Instant asOf,
            Totals totals,
            List<BookInBrief> books,
            List<LateBook> late,
            List<RecentOrder> orders,
            List<Refusal> refused) {}

    /** Over all books. */
    public record Totals(
            long books, long nextOrders, long openRequests, long lateBooks, long pastDeadlineUnits, long lateUnits) {
        public static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0);

        public Totals plus(Totals other) {
            return new Totals(
                    books + other.books,
                    nextOrders + other.nextOrders,
                    openRequests + other.openRequests,
                    lateBooks + other.lateBooks,
                    pastDeadlineUnits + other.pastDeadlineUnits,
                    lateUnits + other.lateUnits);
        }
    }

    /** With its next order. */
    public record BookInBrief(
            String retailer,
            String supplier,
            Instant now,
            long openRequests,
            long openUnits,
            boolean tooLarge,
            @Nullable OrderInBrief nextOrder) {}

    /** An order without its lines. */
    public record OrderInBrief(
            Instant placedAt,
            long lineCount,
            long units,
            @Nullable BigDecimal value,
            BigDecimal cost) {}

    /** The open units that miss their deadline, and the worst request. */
    public record LateBook(
            String retailer,
            String supplier,
            long units,
            long pastDeadlineUnits,
            long lateMs,
            String requestId,
            String item,
            Instant deadline,
            @Nullable Instant orderAt) {}

    /** One that has been placed. */
    public record RecentOrder(
            String retailer,
            String supplier,
            String orderId,
            Instant placedAt,
            long lineCount,
            long units,
            @Nullable BigDecimal value,
            BigDecimal cost) {}

    /** A record that was refused. */
    public record Refusal(Instant refusedAt, String retailer, String requestId, String cause, String detail) {}

    private OverviewAnswers() {}
}
