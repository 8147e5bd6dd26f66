package dev.brim.topology;

/** The stored state cannot be used as it is. The task stops before it writes anything. */
public final class UnusableStateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnusableStateException(String message) {
        super(message);
    }
}
