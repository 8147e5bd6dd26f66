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

    /** A line of the results that has a file's own words in it. */
    public void print(String line) {
        out.println(Text.printable(redact.apply(line)));
    }

    /** Flushes the results, and fails if they could not be written: a full disk must not pass for a short plan. */
    public void flush() {
        if (out.checkError() && !readerHasLeft()) {
            throw new FailureException("cannot write to standard output");
        }
    }

    /** Says nothing once whoever reads the results has left, as {@code head} does. */
    public void note(String message) {
        if (!readerHasLeft()) {
            error(message);
        }
    }

    public synchronized void error(String message) {
        out.flush();
        err.println(Text.printable(redact.apply(message)));
        err.flush();
        lastNanos = System.nanoTime();
    }

    private boolean readerHasLeft() {
        return out instanceof StandardOutput standard && standard.readerHasLeft();
    }

    /** Notes the progress if nothing has been said for two seconds, so quick work stays quiet. */
    public synchronized void progress(Supplier<String> message) {
        if (System.nanoTime() - lastNanos >= PROGRESS_INTERVAL_NANOS) {
            note(message.get());
        }
    }
}
