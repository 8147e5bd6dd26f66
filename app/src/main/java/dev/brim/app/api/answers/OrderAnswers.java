package dev.brim.app.api.answers;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** About orders: those to come, proposals, and those that are placed. */
public final class OrderAnswers {
    /** What ordering costs. */
    public record Costs(BigDecimal joint, BigDecimal item, BigDecimal holding, BigDecimal backlog, BigDecimal total) {}

    /** An order with some of its lines, and no id. */
    public record Contents(
            Instant placedAt,
            String policy,
            long lineCount,
            long units,
            BigDecimal fee,
            @Nullable BigDecimal value,
            Costs costs,
            List<Line> lines) {}

    /** One item's units, and why they are there. */
    public record Line(
            String item,
            long quantity,
            String why,
            long allocationCount,
            @Nullable BigDecimal unitPrice,
            @Nullable BigDecimal amount,
            @Nullable BigDecimal itemCost,
            List<LinePart> parts,
            @Nullable Expected forecast,
            List<Allocation> allocations) {}

    /** The units of a line that have one reason. */
    public record LinePart(
            String reason,
            String why,
            boolean early,
            long quantity,
            Instant firstDue,
            @Nullable BigDecimal cost,
            boolean forPriceBreak) {}

    /** The sales that a line is for. */
    public record Expected(long units, Instant until) {}

    /** The units of a line that serve one request. */
    public record Allocation(String requestId, long quantity, Instant due, String reason, String why) {}

    /** A projection has no id: nobody may mistake it for an order. */
    public record NextOrder(
            String retailer,
            String supplier,
            String clock,
            Instant now,
            @Nullable Contents order) {}

    /** A page of a book's, newest first. */
    public record Orders(String retailer, String supplier, Instant now, long total, Costs costs, List<Past> orders) {}

    /** One of them. */
    public record Past(
            String orderId,
            long missingUnits,
            @JsonUnwrapped Contents order) {}

    /** All that is known under the id of a proposal or an order. */
    public record OrderSheet(
            String retailer,
            String supplier,
            Instant now,
            String id,
            String state,
            @Nullable String replacedBy,
            List<Step> steps,
            @Nullable Instant approvesAt,
            @Nullable Instant placedAt,
            String currency,
            long units,
            @Nullable BigDecimal value,
            @Nullable Costs costs,
            BigDecimal fee,
            @Nullable BigDecimal waitCost,
            boolean hasDocuments,
            long total,
            List<SheetLine> lines) {}

    /** One thing that has happened to it. */
    public record Step(
            String state,
            Instant at,
            @Nullable String by,
            @Nullable Long units) {}

    /** One of its lines. An order from before Brim has no reasons, and a proposal no delivery. */
    public record SheetLine(
            String item,
            @Nullable String name,
            long quantity,
            long packSize,
            String why,
            @Nullable BigDecimal amount,
            @Nullable Line reasons,
            @Nullable BigDecimal waitCost,
            boolean missesDeadline,
            GoodsAnswers.@Nullable Delivery delivery) {}

    /** A proposal with other quantities. */
    public record Preview(
            String proposalId,
            long units,
            @Nullable BigDecimal value,
            BigDecimal fee,
            BigDecimal orderCost,
            @Nullable BigDecimal valueChange,
            BigDecimal orderCostChange,
            List<String> objections,
            Instant cutUntil,
            List<Change> changes) {}

    /** What one changed line costs. */
    public record Change(
            String item,
            long proposed,
            long quantity,
            @Nullable BigDecimal proposedUnitPrice,
            @Nullable BigDecimal unitPrice,
            @Nullable BigDecimal amount,
            BigDecimal shortageCost,
            long unitsPastHardDeadline,
            BigDecimal holdingPerDay,
            @Nullable Double coverDays,
            long expiringUnits) {}

    private OrderAnswers() {}
}
