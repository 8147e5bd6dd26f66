package dev.brim.app.cli;

import dev.brim.app.http.Fate;
import dev.brim.app.http.ServiceClient;
import dev.brim.app.reopen.Replacements;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.output.Receipt;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that sends the next revision of one request. Whatever was reopened of it follows. */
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
        Optional<Fate> after;
        if (next.quantity() == old.quantity() && next.deadlineMillis() == old.deadlineMillis()) {
            console().note("Request " + Text.quote(id) + " is already " + describe(old, zone) + ".");
            after = Optional.of(before);
        } else {
            after = send(client, before, next, warnings(new Replacements(client, before), old, next), zone);
        }
        after.ifPresent(now -> {
            follow(client, before, now, zone);
            show(new Replacements(client, now), now);
        });
    }

    /** Returns what has become of the request, if the service's answer was waited for. */
    private Optional<Fate> send(
            ServiceClient client, @Nullable Fate before, Request next, List<String> warnings, ZoneId zone) {
        return send(
                        "revision " + next.revision() + " of \"" + next.id() + "\": " + describe(next, zone)
                                + (before == null ? "" : "; it was " + describe(before.request(), zone)),
                        warnings,
                        upload -> upload.demand(next, true))
                .map(receipts -> {
                    if (!receipts.remarks(Receipt.Kind.OUTDATED).isEmpty()) {
                        throw new BadInputException(
                                "somebody else has revised the request meanwhile; look at it again");
                    }
                    return client.await(next);
                });
    }

    private void follow(ServiceClient client, Fate before, Fate now, ZoneId zone) {
        for (Request next : new Replacements(client, now).following(before)) {
            Fate standIn = client.request(retailer, next.id()).orElse(null);
            send(client, standIn, next, List.of(), zone)
                    .ifPresent(after -> follow(client, standIn == null ? after : standIn, after, zone));
        }
    }

    private static List<String> warnings(Replacements before, Request old, Request next) {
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

    private void show(Replacements all, Fate now) {
        long reopened = all.standIns().stream().mapToLong(Fate::openUnits).sum();
        String open = "Request " + Text.quote(id) + " has " + Text.count(now.openUnits(), "unit") + " open"
                + (reopened > 0 ? ", and " + reopened + " reopened" : "");
        if (all.orderedUnits() > now.request().quantity()) {
            throw new BadInputException(
                    "too late: " + ordered(all) + ", and only the supplier can take that back. " + open);
        }
        console().note(open + (all.orderedUnits() > 0 ? "; " + ordered(all) : "") + ".");
    }

    private static String ordered(Replacements all) {
        Set<String> orders = all.unitsByOrder().keySet();
        return Text.count(all.orderedUnits(), "unit")
                + (all.orderedUnits() == 1 ? " is" : " are")
                + (orders.isEmpty() ? " ordered" : " in order " + String.join(", ", orders));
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
