package dev.brim.topology.intake;

import dev.brim.engine.Engine;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.Monitor;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Receipt;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Meter;
import dev.brim.topology.task.Refusal;

/** Carries out the records on the demand topic. */
public final class Requests {
    private final Engine engine;
    private final Timekeeper time;
    private final StoredBooks stored;
    private final Meter meter;
    private final Endings endings;

    public Requests(Engine engine, Timekeeper time, StoredBooks stored, Meter meter, Endings endings) {
        this.engine = engine;
        this.time = time;
        this.stored = stored;
        this.meter = meter;
        this.endings = endings;
    }

    public Job plan(Inbound record, Request request) {
        boolean cancelsNothing = request.quantity() == 0 && Endings.isWatched(record) && revisionOf(request) < 0;
        long tooLateBefore = engine.load().cancelledAfterOrderUnits();
        return steps -> {
            Outcome outcome = time.apply(request, record.timestampMillis(), steps);
            if (outcome instanceof Outcome.Conflict conflict) {
                throw new Refusal(Cause.CONFLICT, conflict.detail(), request.id());
            } else if (outcome instanceof Outcome.OverLimit limit) {
                throw new Refusal(Cause.OVER_LIMIT, limit.detail(), request.id());
            } else if (outcome instanceof Outcome.Ignored) {
                ignored(record, request);
            } else if (outcome != null) {
                accepted(record, cancelsNothing, engine.load().cancelledAfterOrderUnits() - tooLateBefore);
            }
            return outcome != null;
        };
    }

    private void accepted(Inbound record, boolean cancelsNothing, long tooLateUnits) {
        meter.add(Monitor.Count.ACCEPTED, 1);
        if (cancelsNothing) {
            endings.ended(record, Receipt.Kind.UNKNOWN, "no such request is known; it is cancelled if it comes later");
        } else if (tooLateUnits > 0) {
            endings.ended(
                    record, Receipt.Kind.TOO_LATE, tooLateUnits + " of the units that it takes back had been ordered");
        } else {
            endings.ended(record, Receipt.Kind.DONE, "");
        }
    }

    private void ignored(Inbound record, Request request) {
        meter.add(Monitor.Count.IGNORED, 1);
        int known = Endings.isWatched(record) ? revisionOf(request) : -1;
        if (known > request.revision()) {
            endings.ended(
                    record,
                    Receipt.Kind.OUTDATED,
                    "it has revision " + request.revision() + ", and the service has " + known);
        } else {
            endings.ended(record, Receipt.Kind.REPEAT, "");
        }
    }

    /** Below zero for an id that is not known. */
    private int revisionOf(Request request) {
        KnownRequest known = stored.request(request.book().retailer(), request.id());
        return known == null ? -1 : known.request().revision();
    }
}
