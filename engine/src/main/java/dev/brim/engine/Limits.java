package dev.brim.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * When the engine refuses to open another request. Cancellations, and revisions of open requests, always pass.
 *
 * @param shortage asked before a request is opened: null if there is room, or else what has run out
 */
public record Limits(int maxOpenPerBook, Supplier<@Nullable String> shortage) {
    public static final int DEFAULT_MAX_OPEN_PER_BOOK = 5_000_000;
    public static final Limits NONE = new Limits(Integer.MAX_VALUE, () -> null);
}
