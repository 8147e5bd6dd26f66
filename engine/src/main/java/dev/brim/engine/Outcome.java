package dev.brim.engine;

/** What became of a request that was offered to the engine. */
public sealed interface Outcome {
    Outcome ACCEPTED = new Accepted();
    Outcome IGNORED = new Ignored();

    /** A new request, or a higher revision. */
    record Accepted() implements Outcome {}

    /** A repeat, or a lower revision. */
    record Ignored() implements Outcome {}

    /** Refused: it contradicts what is known under its id, or its item cannot be ordered under the terms. */
    record Conflict(String detail) implements Outcome {}

    /** Refused: there is no room for another open request. */
    record OverLimit(String detail) implements Outcome {}
}
