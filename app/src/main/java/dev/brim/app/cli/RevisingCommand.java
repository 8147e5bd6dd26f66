package dev.brim.app.cli;

import dev.brim.app.http.ServiceClient;
import dev.brim.app.kafka.Receipts;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.output.Receipt;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that sends the next revision of one request. */
abstract class RevisingCommand extends WritingCommand {
    /** The service's stores show a commit a moment after Kafka does. */
    private static final int LOOKS = 50;

    private static final long LOOK_NANOS = 100_000_000;

    @Parameters(index = "0", paramLabel = "RETAILER", description = "Exactly as its demand names it.")
    String retailer = "";

    @Parameters(index = "1", paramLabel = "ID", description = "The request's id, as `brim open` shows it.")
    String id = "";

    @Mixin
    ServiceFlags service = new ServiceFlags();

    /** Sends a revision with the quantity and the deadline that the functions give for the present one. */
    final void revise(ToLongFunction<Request> quantityOf, ToLongFunction<Request> deadlineOf, ZoneId zone) {
        requireName("the retailer", retailer);
        requireName("the id", id);
        requireAnswer();
        ServiceClient client = service.connect(this);
        Fate before = Fate.of(client, retailer, id).orElseThrow(() -> unknown(client));
        Request old = before.request();
        long quantity = quantityOf.applyAsLong(old);
        long deadlineMillis = deadlineOf.applyAsLong(old);
        if (quantity == old.quantity() && deadlineMillis == old.deadlineMillis()) {
            console().note("Request " + Text.quote(id) + " is already " + describe(old, zone) + ".");
            show(before);
            return;
        }
        if (old.revision() == Integer.MAX_VALUE) {
            throw new BadInputException("request " + Text.quote(id) + " has the highest revision that there can be");
        }
        Request next = new Request(
                old.book(), id, old.item(), quantity, old.arrivalMillis(), deadlineMillis, old.revision() + 1);
        send(
                        "revision " + next.revision() + " of " + Text.quote(id) + ": " + describe(next, zone)
                                + "; it was " + describe(old, zone),
                        warnings(before, next),
                        upload -> upload.demand(next, true))
                .ifPresent(receipts -> conclude(receipts, next, client));
    }

    private static List<String> warnings(Fate before, Request next) {
        List<String> warnings = new ArrayList<>();
        if (before.orderedUnits() > next.quantity()
                || (before.orderedUnits() > 0
                        && next.deadlineMillis() != before.request().deadlineMillis())) {
            warnings.add(before.ordered() + ", which this does not change; tell the supplier.");
        }
        if (next.deadlineMillis() != before.request().deadlineMillis()
                && next.deadlineMillis() < next.arrivalMillis() - Times.DAY_MILLIS) {
            warnings.add("the new deadline has passed, so the request may be ordered at once.");
        }
        return warnings;
    }

    private void conclude(Receipts receipts, Request sent, ServiceClient client) {
        if (!receipts.remarks(Receipt.Kind.OUTDATED).isEmpty()) {
            throw new BadInputException("somebody else has revised the request meanwhile; look at it again");
        }
        for (int look = 0; look < LOOKS; look++) {
            Optional<Fate> after =
                    Fate.of(client, retailer, id).filter(fate -> fate.request().revision() >= sent.revision());
            if (after.isPresent()) {
                show(after.get());
                return;
            }
            LockSupport.parkNanos(LOOK_NANOS);
        }
        throw new FailureException(
                "a service has taken the revision, but the one at --service does not show it; check that the Kafka flags are those of that service");
    }

    private void show(Fate now) {
        String open = "Request " + Text.quote(id) + " has " + Text.count(now.openUnits(), "unit") + " open";
        if (now.orderedUnits() > now.request().quantity()) {
            throw new BadInputException(
                    "too late: " + now.ordered() + ", and only the supplier can take that back. " + open);
        }
        console().note(open + (now.orderedUnits() > 0 ? "; " + now.ordered() : "") + ".");
    }

    private BadInputException unknown(ServiceClient client) {
        List<String> open = client.books(retailer, null).stream()
                .flatMap(book -> client.find("book/requests", book, Map.of()).stream())
                .flatMap(page -> page.findValuesAsText("request_id").stream())
                .toList();
        return new BadInputException("the service knows no request " + Text.quote(id) + " of " + Text.quote(retailer)
                + " (it may be unread, refused, or closed and forgotten; `brim open` lists the open ones)"
                + Text.didYouMean(id, open));
    }

    private static String describe(Request request, ZoneId zone) {
        return request.quantity() == 0
                ? "cancelled"
                : request.quantity() + " of " + Text.quote(request.item()) + " by "
                        + Text.when(request.deadlineMillis(), zone);
    }
}
