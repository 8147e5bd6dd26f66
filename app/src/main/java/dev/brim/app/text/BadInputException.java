package dev.brim.app.text;

import java.util.List;

/** A bad flag, setting or file. The message names the place and the cause; the exit status is 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String[] flags;

    public BadInputException(String message) {
        this(message, List.of());
    }

    /** With words for the command line that would settle the matter. */
    public BadInputException(String message, List<String> flags) {
        super(message);
        this.flags = flags.toArray(String[]::new);
    }

    public List<String> flags() {
        return List.of(flags);
    }
}
