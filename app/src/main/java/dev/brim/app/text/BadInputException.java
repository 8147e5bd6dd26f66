package dev.brim.app.text;

/** A bad flag, setting or file. The message names the place and the cause; the exit status is 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }
}
