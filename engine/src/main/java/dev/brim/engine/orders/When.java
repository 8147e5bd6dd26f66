package dev.brim.engine.orders;

/**
 * The times of a command.
 *
 * @param sentMillis when it was sent, which stands in for any time that it does not state
 * @param nowMillis nothing that it tells of can have happened later
 * @param bookMillis the time to which it moves its book; on the wall clock, that may be a little before now
 */
public record When(long sentMillis, long nowMillis, long bookMillis) {
    public static When at(long millis) {
        return new When(millis, millis, millis);
    }
}
