package dev.brim.app.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.OrderAnswers;
import dev.brim.engine.Names;
import dev.brim.engine.Times;
import dev.brim.engine.outlook.ItemProspects;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.Quote;
import dev.brim.engine.proposals.Series;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.ItemTerms;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.NotFoundResponse;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says what other quantities would do to a proposal, before anybody approves them. It changes nothing. */
record PreviewApi(Snapshots snapshots) {
    OrderAnswers.Preview answer(Query query, Stores stored) {
        String id = query.required("id");
        Map<String, Long> changes = changes(query, id);
        Series series = stored.proposals().series(query.required("retailer"), Proposal.seriesOf(id));
        Pending pending = series == null ? Pending.NONE : stored.proposals().pending(series.book());
        Proposal proposal = pending.waiting().stream()
                .filter(own -> own.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("No such proposal waits"));
        return snapshots.withItems(proposal.order().book(), stored, items -> {
            Map<String, Long> before = proposal.quantities(Map.of());
            Map<String, Long> after = proposal.quantities(changes);
            Map<String, Long> earlier = pending.coverBefore(proposal, items.terms);
            Quote old = Quote.of(before, items.terms);
            Quote next = Quote.at(items.nowMillis, after, items.terms);
            long untilMillis = items.terms.calendar.nextOrderTime(items.nowMillis);
            return new OrderAnswers.Preview(
                    id,
                    after.values().stream().mapToLong(Long::longValue).sum(),
                    next.value(),
                    next.fee(),
                    next.orderCost(),
                    next.value() == null || old.value() == null
                            ? null
                            : next.value().subtract(old.value()),
                    next.orderCost().subtract(old.orderCost()),
                    next.objections(),
                    Json.time(untilMillis),
                    changes.keySet().stream()
                            .sorted(Names.ORDER)
                            .map(item -> change(
                                    items,
                                    item,
                                    earlier.getOrDefault(item, 0L),
                                    before.getOrDefault(item, 0L),
                                    after.getOrDefault(item, 0L),
                                    untilMillis))
                            .toList());
        });
    }

    /** The shortage is that until the book may order again. Added units can lower it. */
    private static OrderAnswers.Change change(
            BookItems items, String item, long earlier, long before, long after, long untilMillis) {
        ItemTerms terms = items.terms.of(item);
        ItemProspects prospects = items.of(item);
        ItemProspects.Loss loss = prospects.lossOfDelay(
                earlier + Math.min(before, after), earlier + Math.max(before, after), untilMillis - items.nowMillis);
        Double coverDays = prospects.coverDays(earlier + after);
        return new OrderAnswers.Change(
                item,
                before,
                after,
                unitPrice(terms, before),
                unitPrice(terms, after),
                terms.price.isSet() ? terms.price.valueOf(after) : null,
                Json.cents(Long.signum(before - after) * loss.cost()),
                after < before ? loss.unitsPastHardDeadline() : 0,
                Json.cents((double) Math.max(0, after - before) * terms.holding.estimate((double) Times.DAY_MILLIS)),
                coverDays == null ? null : Json.rounded(coverDays, 1),
                Math.min(after, prospects.wasteOf(earlier + after)));
    }

    private static @Nullable BigDecimal unitPrice(ItemTerms terms, long units) {
        return terms.price.isSet() && units > 0 ? Money.amount(terms.price.microsAt((double) units)) : null;
    }

    private static Map<String, Long> changes(Query query, String id) {
        String text = Objects.requireNonNullElse(query.http().queryParam("quantities"), "{}");
        try {
            Map<String, Long> changes = Json.MAPPER.readerForMapOf(Long.class).readValue(text);
            if (changes != null && !changes.containsValue(null)) {
                return Decision.approval(id, "", changes, false).quantities();
            }
        } catch (IllegalArgumentException e) {
            throw new BadRequestResponse(String.valueOf(e.getMessage()));
        } catch (JsonProcessingException e) {
            // As for any other text that is no such object.
        }
        throw new BadRequestResponse("quantities must be a JSON object of whole numbers, such as {\"flour\":50}");
    }
}
