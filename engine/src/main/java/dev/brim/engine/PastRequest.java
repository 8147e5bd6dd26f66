package dev.brim.engine;

/**
 * A request as it first arrived, kept so that {@code lookahead} can imagine the ones to come.
 *
 * @param number counts the book's past requests from zero
 */
public record PastRequest(long number, String item, long units, long arrivalMillis, long deadlineMillis) {
    /** How many of a book's latest requests are kept. */
    public static final int KEPT = 512;
}
