package dev.brim.app.api.answers;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** About a book and its requests. */
public final class BookAnswers {
    /** Its cups. */
    public record Book(
            String retailer,
            String supplier,
            String clock,
            Instant now,
            String policy,
            long openRequests,
            long openUnits,
            long shortNoticeUnits,
            long worstShortNoticeMs,
            long total,
            JointLevel jointCup,
            List<Cup> cups,
            @Nullable Instant pausedUntil) {}

    /** What the items' cups have spilled. */
    public record JointLevel(BigDecimal level, BigDecimal capacity) {}

    /** One item's. */
    public record Cup(
            String item,
            BigDecimal level,
            BigDecimal capacity,
            boolean mature,
            @Nullable Instant maturesAt,
            long openRequests,
            long openUnits,
            long overdueUnits,
            long stock) {}

    /** A page of them. */
    public record OpenRequests(
            String retailer, String supplier, String clock, Instant now, long total, List<Waiting> requests) {}

    /** An open request, and what will become of it. */
    public record Waiting(
            String requestId,
            String item,
            int revision,
            long openUnits,
            Instant arrival,
            Instant deadline,
            Instant due,
            @Nullable Instant orderAt,
            long fromStockUnits,
            long lateMs,
            long lateUnits,
            List<Share> parts) {}

    /** Those of its units that are served together. */
    public record Share(
            long units,
            boolean fromStock,
            @Nullable Instant orderAt,
            @Nullable String proposalId,
            long lateMs) {}

    /** What has become of a request. */
    public record Fate(
            String retailer,
            String supplier,
            Instant now,
            String requestId,
            String item,
            int revision,
            String status,
            long quantity,
            long openUnits,
            long orderedUnits,
            long drawnUnits,
            long returnedUnits,
            long cancelledAfterOrderUnits,
            long reopenedUnits,
            long standingUnits,
            long shortNoticeMs,
            Instant arrival,
            Instant deadline,
            List<Drawn> draws,
            List<Missing> missing,
            List<Standing> standing,
            List<Ordered> allocations) {}

    /** Units that it took from stock. */
    public record Drawn(
            long quantity, Instant drawnAt, @Nullable String orderId) {}

    /** Units that it never got. */
    public record Missing(long quantity, @Nullable String orderId, String reopenedAs) {}

    /** What one order holds for it and its stand-ins, without what never came. */
    public record Standing(long quantity, String orderId) {}

    /** Units that were ordered for it. */
    public record Ordered(
            String requestId,
            long quantity,
            Instant due,
            String reason,
            String why,
            String orderId,
            Instant placedAt) {}

    /** A page of them. */
    public record Retailers(
            List<Retailer> retailers, @Nullable String next) {}

    /** One, with its books. */
    public record Retailer(String retailer, List<String> suppliers) {}

    private BookAnswers() {}
}
