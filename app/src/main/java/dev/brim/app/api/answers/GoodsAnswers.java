package dev.brim.app.api.answers;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** About what is on its way, and what is on the shelf. */
public final class GoodsAnswers {
    /** A page of a book's lines. */
    public record Deliveries(
            String retailer,
            String supplier,
            Instant now,
            long total,
            long overdue,
            long missingUnits,
            @Nullable RealLeadTime realLeadTime,
            List<Delivery> deliveries) {}

    /** By the latest receipts. */
    public record RealLeadTime(long deliveries, long meanMs, long deviationMs) {}

    /** One line of an order. */
    public record Delivery(
            String orderId,
            String item,
            @Nullable Instant placedAt,
            long ordered,
            long received,
            long missing,
            long onWay,
            Instant expected,
            boolean assumed,
            long overdueMs,
            @Nullable String switchedTo) {}

    /** A page of a book's items. */
    public record Stock(String retailer, String supplier, long total, List<ItemStock> stock) {}

    /** One item's. */
    public record ItemStock(
            String item,
            long units,
            long onShelf,
            long onWay,
            long promised,
            long quantity,
            long foundUnits,
            List<Batch> batches) {}

    /** Units that came in together. */
    public record Batch(
            long units,
            @Nullable Instant since,
            @Nullable String orderId,
            @Nullable Instant expected,
            @Nullable Instant expires) {}

    private GoodsAnswers() {}
}
