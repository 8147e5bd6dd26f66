package dev.brim.app.cli.base;

import java.util.concurrent.CompletableFuture;

/** Ctrl-C or SIGTERM, for the commands that have something to close first. */
public final class StopSignal {
    private final CompletableFuture<Boolean> raised = new CompletableFuture<>();
    private volatile boolean heeded;

    /** Completes when the user asks to stop. From this call on, the process waits for the command to end. */
    public CompletableFuture<Boolean> listen() {
        heeded = true;
        return raised;
    }

    /** Returns whether a command is listening. */
    public boolean raise() {
        raised.complete(true);
        return heeded;
    }
}
