package dev.brim.engine.proposals;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change in the life of a proposal.
 *
 * @param replacedBy the new proposal's id, for {@code REPLACED}; otherwise empty
 * @param untilMillis when what was rejected or cut may be proposed again, or {@link Times#NEVER}
 * @param lines for {@code PROPOSED} all of them, and for {@code APPROVED} those that the buyer changed
 */
public record ProposalEvent(
        Kind kind,
        BookId book,
        String proposalId,
        long atMillis,
        String by,
        String replacedBy,
        long untilMillis,
        List<Units> lines) {
    /** What has happened. */
    public enum Kind {
        PROPOSED,
        APPROVED,
        REJECTED,
        REPLACED,
        /** None of it is needed any more. */
        WITHDRAWN
    }

    /** One item's. {@code approved} is null until the buyer has answered. */
    public record Units(
            String item, long proposed, @Nullable Long approved) {}

    public static ProposalEvent proposed(Order order) {
        return new ProposalEvent(
                Kind.PROPOSED,
                order.book(),
                order.id(),
                order.placedAtMillis(),
                "",
                "",
                Times.NEVER,
                order.lines().stream()
                        .map(line -> new Units(line.item(), line.quantity(), null))
                        .toList());
    }

    /** The end of a proposal that nobody has answered. With no successor, it is withdrawn. */
    public static ProposalEvent dropped(Order order, long atMillis, String successorId) {
        return new ProposalEvent(
                successorId.isEmpty() ? Kind.WITHDRAWN : Kind.REPLACED,
                order.book(),
                order.id(),
                atMillis,
                "",
                successorId,
                Times.NEVER,
                List.of());
    }
}
