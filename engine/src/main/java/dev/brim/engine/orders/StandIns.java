package dev.brim.engine.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.Names;
import dev.brim.engine.Request;

/** The ids of the requests that stand in for units which never came. */
public final class StandIns {
    private StandIns() {}

    /** For a request's units in one order. Either id may be empty: the request's only in {@link OldNotes}. */
    public static String id(String orderId, String item, String requestId) {
        String opening =
                Request.REOPENED + (orderId.isEmpty() ? "shelf" : fits(orderId) ? orderId : Names.hash(orderId)) + "-";
        if (requestId.isEmpty()) {
            return opening + "drawn-" + Names.hash(item);
        }
        boolean isPlain = !requestId.startsWith(Request.REOPENED) && bytesOf(opening + requestId) <= Names.MAX_BYTES;
        return opening + (isPlain ? requestId : Names.hash(requestId));
    }

    private static boolean fits(String orderId) {
        return bytesOf(orderId) <= Names.MAX_BYTES / 2;
    }

    private static int bytesOf(String text) {
        return text.getBytes(UTF_8).length;
    }
}
