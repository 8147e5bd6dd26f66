package dev.brim.app.api;

import dev.brim.app.api.answers.Json;
import dev.brim.engine.BookForecast;
import dev.brim.engine.BookId;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.engine.outlook.ItemProspects;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The prospects of a book's items, from one copy of it. Make it {@linkplain Snapshots#inTurn in turn}. */
final class BookItems {
    final BookForecast forecast;
    final BookTerms terms;
    final long nowMillis;

    private final BookId id;
    private final Stores stored;
    private final Map<String, List<OpenRequest>> open;

    BookItems(BookId id, Stores stored, TermsTable table, long nowMillis) {
        this.id = id;
        this.stored = stored;
        this.nowMillis = nowMillis;
        terms = new BookTerms(table, id);
        forecast = new BookForecast(id, table, stored.stateOrNew(id), stored.stocked(id), nowMillis);
        open = Snapshots.open(id, stored).stream().collect(Collectors.groupingBy(OpenRequest::item));
    }

    ItemProspects of(String item) {
        return of(item, stored.stock().shelf(id, item));
    }

    ItemProspects of(String item, Shelf shelf) {
        return new ItemProspects(
                terms.of(item), shelf, open.getOrDefault(item, List.of()), forecast.forecastOf(item), nowMillis);
    }

    /** By item, what it costs if a proposal is approved a day later. {@code earlier} is what others cover before it. */
    Map<String, ItemProspects.Loss> lossOfADay(Proposal proposal, Map<String, Long> earlier) {
        return proposal.order().lines().stream().collect(Collectors.toMap(Order.Line::item, line -> {
            long from = earlier.getOrDefault(line.item(), 0L);
            return of(line.item()).lossOfDelay(from, from + line.quantity(), Times.DAY_MILLIS);
        }));
    }

    /** The sum of the lines' cents, so that a page adds up. */
    static BigDecimal sum(Map<String, ItemProspects.Loss> losses) {
        return losses.values().stream().map(loss -> Json.cents(loss.cost())).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
