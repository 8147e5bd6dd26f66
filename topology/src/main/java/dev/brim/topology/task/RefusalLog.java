package dev.brim.topology.task;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs an instance's refusals, at a rate that a broken producer cannot turn into a full disk. */
public final class RefusalLog {
    private static final Logger LOG = LoggerFactory.getLogger(RefusalLog.class);
    private static final int LINES_A_MINUTE = 10;
    private static final long MINUTE_MILLIS = 60_000;
    private static final int MAX_CHARS = 600;

    /** What could forge a line of the log, or steer a terminal. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private final Consumer<String> lines;
    private long minuteBeganMillis;
    private int logged;
    private long leftOut;

    public RefusalLog() {
        this(line -> LOG.warn("{}", line));
    }

    public RefusalLog(Consumer<String> lines) {
        this.lines = lines;
    }

    public synchronized void note(Inbound record, Refusal refusal, long nowMillis) {
        if (Math.abs(nowMillis - minuteBeganMillis) >= MINUTE_MILLIS) {
            minuteBeganMillis = nowMillis;
            logged = 0;
        }
        if (logged == LINES_A_MINUTE) {
            leftOut++;
            return;
        }
        String what = "Refused " + record.topic() + ", partition " + record.partition() + ", offset " + record.offset()
                + " (" + refusal.cause + "): " + refusal.detail + "; retailer \"" + record.retailer() + '"';
        lines.accept(CONTROL.matcher(what.substring(0, Math.min(what.length(), MAX_CHARS)))
                        .replaceAll("?")
                + (leftOut > 0 ? ". " + leftOut + " before it were not logged" : "")
                + (++logged == LINES_A_MINUTE ? ". No more are logged this minute; `brim dead-letters` has all" : ""));
        leftOut = 0;
    }
}
