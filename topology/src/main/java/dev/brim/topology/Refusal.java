package dev.brim.topology;

import org.jspecify.annotations.Nullable;

/** Turns the record in hand into a dead letter. It is thrown before the record has changed anything. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    final DeadLetters.Cause cause;
    final String detail;

    Refusal(DeadLetters.Cause cause, @Nullable String detail) {
        super(detail, null, false, false);
        this.cause = cause;
        this.detail = String.valueOf(detail);
    }
}
