package dev.brim.app.api.write;

import dev.brim.app.api.answers.WriteAnswers.Decided;
import dev.brim.app.client.CurrentTerms;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.client.TermsChange;
import dev.brim.engine.Event;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.topology.TermsParts;
import dev.brim.topology.intake.Control;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** The writes that build on what the service has: a request's next revision, and a list of terms or events with one change. */
final class Corrections {
    private static final int LOOKS = 40;
    private static final long LOOK_NANOS = 50_000_000;

    private final ServiceClient service;

    Corrections(ServiceClient service) {
        this.service = service;
    }

    Decided amend(Bodies.Amend body, Dispatch dispatch) {
        dispatch.writer().require(DailyWrites.retailer(body.retailer()));
        if (body.quantity() == null && body.deadline() == null) {
            throw new IllegalArgumentException("give a quantity, a deadline, or both");
        }
        Request old = service.request(body.retailer(), body.requestId())
                .orElseThrow(() -> new NotFoundResponse("No such request is known"))
                .request();
        if (body.revision() < 0 || body.revision() > old.revision() || body.revision() == Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "revision must be one that the request has had, and that can be raised; it has " + old.revision());
        }
        return dispatch.send(upload -> upload.demand(
                new Request(
                        old.book(),
                        old.id(),
                        old.item(),
                        Objects.requireNonNullElse(body.quantity(), old.quantity()),
                        old.arrivalMillis(),
                        body.deadline() == null
                                ? old.deadlineMillis()
                                : body.deadline().toEpochMilli(),
                        body.revision() + 1),
                true));
    }

    /** One at a time, since each sends the whole list. */
    synchronized Decided terms(Bodies.ChangeTerms body, Dispatch dispatch) {
        String retailer = DailyWrites.retailer(body.retailer());
        dispatch.writer().require(retailer);
        Map<Term, String> values = new EnumMap<>(Term.class);
        body.terms().forEach((label, value) -> values.put(Term.parse(label), value.strip()));
        if (values.isEmpty()) {
            throw new IllegalArgumentException("terms is empty");
        }
        TermsRow row = new TermsRow(
                retailer,
                DailyWrites.text(body.supplier()),
                DailyWrites.text(body.item()),
                values,
                "set by " + dispatch.writer().name());
        List<TermsRow> old = CurrentTerms.of(List.of(retailer), dispatch.cluster(), () -> service)
                .getOrDefault(retailer, List.of());
        return dispatch.sendOnce(upload -> TermsParts.of(
                        new TermsChange(retailer, old, List.of(row)).merged(),
                        dispatch.cluster().serdes())
                .forEach(part -> upload.command(retailer, new Control.Terms(part))));
    }

    /** The same. It ends only once the stores show the list, since the next change is made from that. */
    synchronized Decided event(Bodies.ChangeEvent body, Dispatch dispatch) {
        String retailer = DailyWrites.retailer(body.retailer());
        dispatch.writer().require(retailer);
        Event event = new Event(
                retailer,
                DailyWrites.text(body.supplier()),
                DailyWrites.text(body.item()),
                body.from(),
                body.to(),
                body.event(),
                body.factor());
        List<Event> events = new ArrayList<>(service.events(retailer));
        events.removeIf(old -> old.supplier().equals(event.supplier())
                && old.item().equals(event.item())
                && old.name().equals(event.name())
                && old.from().equals(event.from()));
        if (!Boolean.TRUE.equals(body.remove())) {
            events.add(event);
        }
        Decided decided = dispatch.sendOnce(upload -> upload.events(retailer, events));
        for (int look = 0;
                look < LOOKS
                        && decided.outcome().equals("done")
                        && !Set.copyOf(service.events(retailer)).equals(Set.copyOf(events));
                look++) {
            LockSupport.parkNanos(LOOK_NANOS);
        }
        return decided;
    }
}
