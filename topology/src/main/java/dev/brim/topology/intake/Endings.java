package dev.brim.topology.intake;

import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Acknowledgement;
import dev.brim.topology.output.Outbox;
import dev.brim.topology.store.DoneCommands;
import dev.brim.topology.store.RecentRefusals;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.UploadMark;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** Makes known how a record has ended: to the clock, to a sender that waits, and, if it was refused, to everyone. */
public final class Endings {
    private final ProcessingContext context;
    private final Outbox outbox;
    private final Timekeeper time;
    private final RecentRefusals refusals;
    private final DoneCommands done;

    public Endings(
            ProcessingContext context, Outbox outbox, Timekeeper time, RecentRefusals refusals, DoneCommands done) {
        this.done = done;
        this.context = context;
        this.outbox = outbox;
        this.time = time;
        this.refusals = refusals;
    }

    public void refused(Inbound record, Refusal refusal) {
        outbox.deadLetter(record, refusal);
        refusals.add(record.retailer(), refusal, context.currentSystemTimeMs());
        ended(record, Acknowledgement.Kind.REFUSED, refusal.detail);
    }

    /** Does some work, whose events then say who asked for it. */
    boolean signed(String by, BooleanSupplier work) {
        return outbox.signed(by, work);
    }

    /** Whether its sender waits for acknowledgements, so that it is worth a look at the stores to tell it more. */
    static boolean isWatched(Inbound record) {
        UploadMark mark = UploadMark.in(record.headers());
        return mark != null && mark.wish() != UploadMark.Wish.NEVER;
    }

    /** Ends a command as it ended before, if it asks to be carried out once and has been. Returns whether it did. */
    boolean endIfRepeat(Inbound record) {
        String answer = done.answerTo(record);
        if (answer != null) {
            ended(record, Acknowledgement.Kind.REPEAT, answer);
        }
        return answer != null;
    }

    void ended(Inbound record, Acknowledgement.Kind kind, String detail) {
        if (kind != Acknowledgement.Kind.REFUSED) {
            done.note(record, detail);
        }
        UploadMark mark = UploadMark.in(record.headers());
        if (mark == null) {
            return;
        }
        time.uploaded(mark, record.topic());
        if (mark.wish() == UploadMark.Wish.ALWAYS
                || (mark.wish() == UploadMark.Wish.UNLESS_DONE
                        && (kind != Acknowledgement.Kind.DONE || !detail.isEmpty()))) {
            outbox.acknowledgement(new Acknowledgement(mark.upload(), mark.number(), kind, detail));
        }
    }
}
