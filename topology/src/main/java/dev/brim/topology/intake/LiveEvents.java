package dev.brim.topology.intake;

import dev.brim.avro.EventRow;
import dev.brim.avro.SetEvents;
import dev.brim.engine.Engine;
import dev.brim.engine.Event;
import dev.brim.engine.Times;
import dev.brim.engine.orders.LineSource;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.store.DemandStore;
import dev.brim.topology.store.codec.EventsCodec;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.List;

/** Replaces a retailer's events. A long list comes in parts, and takes effect with the last. */
public final class LiveEvents {
    /** Bounds the heap that one retailer's events can take. */
    public static final int MAX_PARTS = 200;

    public static final int MAX_ROWS_IN_A_PART = 1_000;

    private final DemandStore store;
    private final LineSource books;
    private final Engine engine;
    private final Timekeeper time;

    public LiveEvents(DemandStore store, LineSource books, Engine engine, Timekeeper time) {
        this.store = store;
        this.books = books;
        this.engine = engine;
        this.time = time;
    }

    /** The books read the events at their next review, so they are stored last, and it is harmless to begin twice. */
    Job plan(String retailer, SetEvents command) throws Refusal {
        int part = command.getPart();
        if (part < 1 || part > command.getParts() || command.getParts() > MAX_PARTS) {
            throw new Refusal(
                    DeadLetters.Cause.INVALID_FIELD,
                    "part " + part + " of " + command.getParts() + " is outside 1 to " + MAX_PARTS);
        }
        if (command.getRows().size() > MAX_ROWS_IN_A_PART) {
            throw new Refusal(
                    DeadLetters.Cause.TOO_LARGE,
                    "the record has " + command.getRows().size() + " events; the limit for one part is "
                            + MAX_ROWS_IN_A_PART);
        }
        byte[] value = Refusal.ifInvalid(() -> EventsCodec.write(
                command.getRows().stream().map(row -> event(retailer, row)).toList()));
        if (!store.expects(retailer, part)) {
            throw new Refusal(
                    DeadLetters.Cause.CONFLICT,
                    "part " + part + " of the events does not follow parts 1 to " + (part - 1)
                            + "; send them all again");
        }
        boolean isLast = part == command.getParts();
        long nowMillis = Math.min(time.changeMillis(), Times.MAX_MILLIS);
        return Job.forEach(
                        engine,
                        isLast ? books.books(retailer) : List.of(),
                        nowMillis,
                        book -> engine.takeEvents(book, nowMillis))
                .then(() -> store.putEvents(retailer, part, isLast, value));
    }

    /** Throws {@link IllegalArgumentException} for a value outside the limits. */
    public static Event event(String retailer, EventRow row) {
        return new Event(
                retailer,
                row.getSupplier(),
                row.getItem(),
                row.getFrom(),
                row.getTo(),
                row.getEvent(),
                row.getFactor());
    }

    public static EventRow row(Event event) {
        return new EventRow(event.supplier(), event.item(), event.from(), event.to(), event.name(), event.factor());
    }
}
