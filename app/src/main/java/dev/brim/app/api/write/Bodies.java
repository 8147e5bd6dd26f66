package dev.brim.app.api.write;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What can be posted. A component that is not nullable is required. */
final class Bodies {
    /** Has an id, which its sender keeps for a retry. */
    interface Body {
        String id();
    }

    /** Answers to proposals, which go in together. */
    record Approve(String id, List<Approval> proposals) implements Body {}

    /** One of them. */
    record Approval(
            String retailer,
            String proposalId,
            @Nullable Map<String, Long> quantities,
            @Nullable Boolean force) {}

    /** Drops a proposal. */
    record Reject(
            String id,
            String retailer,
            String proposalId,
            @Nullable Instant until) implements Body {}

    /** What a till has sold, or customers have asked for. */
    record Sales(String id, String retailer, List<Sale> rows) implements Body {}

    /** One of them. Its time is required, so that a retry says the same. */
    record Sale(
            @Nullable String requestId,
            @Nullable String supplier,
            String item,
            Long quantity,
            Instant soldAt,
            @Nullable Instant deadline) {}

    /** A delivery note. */
    record Receive(
            String id,
            String retailer,
            @Nullable String supplier,
            @Nullable String orderId,
            @Nullable Instant receivedAt,
            List<Received> rows)
            implements Body {}

    /** One of its rows. */
    record Received(
            @Nullable String item,
            @Nullable Long quantity,
            @Nullable Instant expires,
            @Nullable Boolean close) {}

    /** The supplier's new date. */
    record Expect(
            String id,
            String retailer,
            @Nullable String supplier,
            String orderId,
            @Nullable String item,
            Instant expected)
            implements Body {}

    /** What a person has seen on the shelf. */
    record Count(String id, String retailer, @Nullable Instant countedAt, List<Units> rows) implements Body {}

    /** Returns, or with a negative quantity waste. */
    record Adjust(String id, String retailer, List<Units> rows) implements Body {}

    /** One item's. */
    record Units(@Nullable String supplier, String item, Long quantity) {}

    /** The revision after the one that the writer has seen. Quantity zero cancels. */
    record Amend(
            String id,
            String retailer,
            String requestId,
            Integer revision,
            @Nullable Long quantity,
            @Nullable Instant deadline)
            implements Body {}

    /** Orders what is open. */
    record OrderAtOnce(
            String id,
            String retailer,
            @Nullable String supplier,
            @Nullable Instant until) implements Body {}

    /** Sets some live terms, and keeps the others. */
    record ChangeTerms(
            String id,
            String retailer,
            @Nullable String supplier,
            @Nullable String item,
            Map<String, String> terms) implements Body {}

    /** Adds an event, or removes one, and keeps the others. */
    record ChangeEvent(
            String id,
            String retailer,
            @Nullable String supplier,
            @Nullable String item,
            String event,
            LocalDate from,
            @Nullable LocalDate to,
            @Nullable Double factor,
            @Nullable Boolean remove)
            implements Body {}

    /** A file, in base 64, for one of the commands that send one. */
    record SendFile(
            String id,
            String kind,
            String name,
            String content,
            @Nullable List<String> flags,
            @Nullable Boolean preview)
            implements Body {}

    private Bodies() {}
}
