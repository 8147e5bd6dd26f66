package dev.brim.engine.proposals;

import dev.brim.engine.BookId;
import java.time.Instant;

/**
 * What has become of a proposal and those that replaced it.
 *
 * @param latestId the one that waits, or with which the series ended
 * @param state {@code PROPOSED} while it waits, and never {@code REPLACED}
 * @param by who answered; may be empty
 * @param gist that of the {@link Decision}, if there was one
 */
public record Series(BookId book, String latestId, ProposalEvent.Kind state, long atMillis, String by, String gist) {
    /** Whether an id is, or was, that of one of its proposals. */
    public boolean has(String id) {
        return Proposal.placeOf(id) > 0 && Proposal.placeOf(id) <= Proposal.placeOf(latestId);
    }

    /** Continues a sentence that begins with the latest id. */
    public String describe() {
        String when = (by.isEmpty() ? "" : " by " + by) + " at " + Instant.ofEpochSecond(atMillis / 1_000);
        return switch (state) {
            case PROPOSED, REPLACED -> "waits for an answer";
            case APPROVED -> "was approved" + when;
            case REJECTED -> "was rejected" + when;
            case WITHDRAWN -> "was withdrawn" + when + ", as none of it is needed now";
        };
    }
}
