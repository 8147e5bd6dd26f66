package dev.brim.topology.intake;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Engine;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.Monitor;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Acknowledgement;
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
        boolean cancelsNothing = request.quantity() == 0
                && Endings.isWatched(record)
                && stored.request(request.book().retailer(), request.id()) == null;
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
            endings.ended(
                    record,
                    Acknowledgement.Kind.UNKNOWN,
                    "no such request is known; it is cancelled if it comes later");
        } else if (tooLateUnits > 0) {
            endings.ended(
                    record,
                    Acknowledgement.Kind.TOO_LATE,
                    tooLateUnits + " of the units that it takes back had been ordered");
        } else {
            endings.ended(record, Acknowledgement.Kind.DONE, "");
        }
    }

    /** A table can delete a row and insert it again. Passing over that as an old revision would lose it in silence. */
    private void ignored(Inbound record, Request request) throws Refusal {
        Request known = requireNonNull(stored.request(request.book().retailer(), request.id()))
                .request();
        if (known.revision() == Integer.MAX_VALUE && known.quantity() == 0 && request.quantity() > 0) {
            throw new Refusal(
                    Cause.CONFLICT,
                    "request \"" + request.id()
                            + "\" was deleted for good; if this is not an old record sent again, give it a new id",
                    request.id());
        }
        meter.add(Monitor.Count.IGNORED, 1);
        if (known.revision() > request.revision()) {
            endings.ended(
                    record,
                    Acknowledgement.Kind.OUTDATED,
                    "it has revision " + request.revision() + ", and the service has " + known.revision());
        } else {
            endings.ended(record, Acknowledgement.Kind.REPEAT, "");
        }
    }
}
