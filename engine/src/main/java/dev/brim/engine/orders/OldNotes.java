package dev.brim.engine.orders;

import dev.brim.engine.Names;
import dev.brim.engine.Request;
import java.util.Map;

/**
 * What the {@code reopen} of an earlier release has reported missing for one retailer. It noted that as the revision
 * of a request for nothing. Such notes are only read.
 *
 * @param revisions by the id of each note
 */
public record OldNotes(Map<String, Integer> revisions) {
    public static final OldNotes NONE = new OldNotes(Map.of());

    /** What their ids begin with. */
    public static final String ID = Request.REOPENED + "note-";

    public boolean isEmpty() {
        return revisions.isEmpty();
    }

    /** Of a request's units in a line or, if its id is empty, of the spare ones. */
    long missing(Line line, String requestId) {
        return isEmpty()
                ? 0
                : revisions.getOrDefault(ID + Names.hash(StandIns.id(line.orderId(), line.item(), requestId)), 0);
    }
}
