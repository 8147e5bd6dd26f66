package dev.brim.app.text;

import java.io.PrintWriter;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Results go to {@code out}. Notes, progress and errors go to {@code err}, with secrets and control codes removed. */
public final class Console {
    private static final long PROGRESS_INTERVAL_NANOS = 2_000_000_000L;

    private final PrintWriter out;
    private final PrintWriter err;
    private final UnaryOperator<String> redact;
    private long lastNanos = System.nanoTime();

    public Console(PrintWriter out, PrintWriter err, UnaryOperator<String> redact) {
        this.out = out;
        this.err = err;
        this.redact = redact;
    }

    public PrintWriter out() {
        return out;
    }

    /** Flushes the results, and fails if they could not be written: a full disk must not pass for a short plan. */
    public void flush() {
        if (out.checkError()) {
            throw new FailureException("cannot write to standard output");
        }
    }

    public synchronized void note(String message) {
        out.flush();
        err.println(Text.printable(redact.apply(message)));
        err.flush();
        lastNanos = System.nanoTime();
    }

    /** Notes the progress if nothing has been said for two seconds, so quick work stays quiet. */
    public synchronized void progress(Supplier<String> message) {
        if (System.nanoTime() - lastNanos >= PROGRESS_INTERVAL_NANOS) {
            note(message.get());
        }
    }
}
