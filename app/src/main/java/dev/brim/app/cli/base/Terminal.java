package dev.brim.app.cli.base;

import org.jspecify.annotations.Nullable;

/** The person at the keyboard. */
@FunctionalInterface
public interface Terminal {
    /** Null at the end of the input. */
    @Nullable
    String readLine();

    /** Null in a script: unless both input and output are a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Both kinds of runtime are handled.
    static @Nullable Terminal ofThisProcess() {
        java.io.Console console = System.console();
        try {
            // From Java 22 on, there can be a console without a terminal.
            boolean isTerminal = console != null
                    && (Runtime.version().feature() < 22
                            || Boolean.TRUE.equals(java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console)));
            return console != null && isTerminal ? console::readLine : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }
}
