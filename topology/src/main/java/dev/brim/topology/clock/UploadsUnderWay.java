package dev.brim.topology.clock;

import dev.brim.engine.Times;
import dev.brim.topology.task.UploadMark;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Keeps orders back while an upload has been read in part, so that one file does not become several orders. */
final class UploadsUnderWay {
    /** An upload that is silent for this long has lost its sender. */
    private static final long SILENCE_MILLIS = 10_000;

    /** Uploads that overlap without end must not stop the orders. */
    private static final long LONGEST_HOLD_MILLIS = 120_000;

    private static final int MOST_UPLOADS = 100;

    /** When each upload was last heard of, on each topic. */
    private final Map<Map.Entry<UUID, String>, Long> heard = new HashMap<>();

    private long heldSinceMillis = Times.NEVER;

    void read(UploadMark mark, String topic, long nowMillis) {
        Map.Entry<UUID, String> upload = Map.entry(mark.upload(), topic);
        if (heard.size() == MOST_UPLOADS) {
            forgetSilent(nowMillis);
        }
        heard.remove(upload);
        if (mark.hasMore() && heard.size() < MOST_UPLOADS) {
            heard.put(upload, nowMillis);
        }
    }

    /** Whether orders that are due now must wait. */
    boolean holdOrders(long nowMillis) {
        forgetSilent(nowMillis);
        heldSinceMillis = Math.min(heldSinceMillis, nowMillis);
        return !heard.isEmpty() && nowMillis - heldSinceMillis < LONGEST_HOLD_MILLIS;
    }

    /** All the orders that were due have been placed. */
    void served() {
        heldSinceMillis = Times.NEVER;
    }

    private void forgetSilent(long nowMillis) {
        heard.values().removeIf(millis -> nowMillis - millis > SILENCE_MILLIS);
    }
}
