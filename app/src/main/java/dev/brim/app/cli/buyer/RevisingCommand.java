package dev.brim.app.cli.buyer;

import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.client.Fate;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.output.Acknowledgement;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that sends the next revision of one request. The service has whatever was reopened of it follow. */
abstract class RevisingCommand extends WritingCommand {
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
        Fate before = client.request(retailer, id).orElseThrow(() -> unknown(client));
        Request old = before.request();
        Request next = before.revised(quantityOf.applyAsLong(old), deadlineOf.applyAsLong(old));
        if (next.quantity() == old.quantity() && next.deadlineMillis() == old.deadlineMillis()) {
            console().note("Request " + Text.quote(id) + " is already " + describe(old, zone) + ".");
            show(before);
            return;
        }
        String what = "revision " + next.revision() + " of \"" + next.id() + "\": " + describe(next, zone) + "; it was "
                + describe(old, zone);
        send(what, warnings(before, old, next), upload -> upload.demand(next, true))
                .ifPresent(acknowledgements -> {
                    if (!acknowledgements.remarks(Acknowledgement.Kind.OUTDATED).isEmpty()) {
                        throw new BadInputException(
                                "somebody else has revised the request meanwhile; look at it again");
                    }
                    show(client.await(next));
                });
    }

    private static List<String> warnings(Fate before, Request old, Request next) {
        boolean moves = next.deadlineMillis() != old.deadlineMillis();
        List<String> warnings = new ArrayList<>();
        if (before.orderedUnits() > (moves ? 0 : next.quantity())) {
            warnings.add(ordered(before) + ", which this does not change; tell the supplier.");
        }
        if (moves && next.deadlineMillis() < next.arrivalMillis() - Times.DAY_MILLIS) {
            warnings.add("the new deadline has passed, so the request may be ordered at once.");
        }
        return warnings;
    }

    private void show(Fate now) {
        String open = "Request " + Text.quote(id) + " has " + Text.count(now.openUnits(), "unit") + " open"
                + (now.reopenedUnits() > 0 ? ", and " + now.reopenedUnits() + " reopened" : "");
        if (now.orderedUnits() > now.request().quantity()) {
            throw new BadInputException(
                    "too late: " + ordered(now) + ", and only the supplier can take that back. " + open);
        }
        console().note(open + (now.orderedUnits() > 0 ? "; " + ordered(now) : "") + ".");
    }

    private static String ordered(Fate fate) {
        return Text.count(fate.orderedUnits(), "unit")
                + (fate.orderedUnits() == 1 ? " is" : " are")
                + (fate.orders().isEmpty() ? " ordered" : " in order " + String.join(", ", fate.orders()));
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
