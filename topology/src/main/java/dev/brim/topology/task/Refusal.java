package dev.brim.topology.task;

import dev.brim.topology.DeadLetters;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the record in hand into a dead letter. It is thrown before the record has changed anything that sending it
 * again would repeat.
 */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    public final DeadLetters.Cause cause;
    public final String detail;

    /** Empty unless the record was read as a request. */
    public final String requestId;

    public Refusal(DeadLetters.Cause cause, @Nullable String detail) {
        this(cause, detail, "");
    }

    public Refusal(DeadLetters.Cause cause, @Nullable String detail, String requestId) {
        super(detail, null, false, false);
        this.cause = cause;
        this.requestId = requestId;
        this.detail = String.valueOf(detail);
    }

    /** Runs checks that throw {@link IllegalArgumentException} for a field outside its limits. */
    public static <T> T ifInvalid(Supplier<T> checks) throws Refusal {
        try {
            return checks.get();
        } catch (IllegalArgumentException e) {
            throw new Refusal(DeadLetters.Cause.INVALID_FIELD, e.getMessage());
        }
    }
}
