package dev.brim.app.api;

import static java.util.Objects.requireNonNull;

import dev.brim.app.api.answers.ForecastAnswers;
import dev.brim.app.api.answers.Json;
import dev.brim.engine.BookForecast;
import dev.brim.engine.BookId;
import dev.brim.engine.BookOutlook;
import dev.brim.engine.Event;
import dev.brim.engine.Order;
import dev.brim.engine.demand.Days;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answers about what is to come: the expected sales, the orders that follow from them, and the events. */
record ForecastApi(TermsCache terms, Snapshots snapshots) {
    private static final int WEEK = 7;
    private static final int MOST_WEEKS = 52;
    private static final int PAST_DAYS = 56;

    ForecastAnswers.Forecast forecast(Query query, Stores stored) {
        BookId id = query.book();
        int weeks = (int) query.number("weeks", 4, 1, MOST_WEEKS);
        boolean hasDays = !query.text("item").isEmpty();
        return snapshots.withItems(id, stored, book -> {
            List<String> items =
                    book.forecast.items.stream().filter(query.items()).toList();
            return new ForecastAnswers.Forecast(
                    id.retailer(),
                    id.supplier(),
                    LocalDate.ofEpochDay(book.forecast.today),
                    items.size(),
                    query.page(items)
                            .map(item -> item(
                                    book, item, weeks, hasDays ? outlook(id, stored, weeks * WEEK + 1, item) : null))
                            .toList());
        });
    }

    ForecastAnswers.Outlook outlook(Query query, Stores stored) {
        BookId id = query.book();
        int weeks = (int) query.number("weeks", 8, 1, MOST_WEEKS);
        BookOutlook outlook = snapshots.inTurn(() -> outlook(id, stored, weeks * WEEK, ""));
        Days days = Days.of(terms.of(id, stored));
        int today = days.dayOf(outlook.nowMillis());
        List<BookOutlook.Item> troubled = outlook.items().stream()
                .filter(item -> item.shortUnits() > 0 || item.wastedUnits() > 0)
                .sorted(Comparator.comparingLong(item -> Math.min(item.runsOutMillis(), item.expiresMillis())))
                .toList();
        return new ForecastAnswers.Outlook(
                id.retailer(),
                id.supplier(),
                Json.time(outlook.nowMillis()),
                IntStream.range(0, weeks)
                        .mapToObj(week -> week(
                                today + week * WEEK,
                                outlook.orders().stream()
                                        .filter(order -> (days.dayOf(order.placedAtMillis()) - today) / WEEK == week)
                                        .toList()))
                        .toList(),
                troubled.size(),
                query.page(troubled)
                        .map(item -> new ForecastAnswers.Trouble(
                                item.name(),
                                Json.timeOrNull(item.runsOutMillis()),
                                item.shortUnits(),
                                Json.timeOrNull(item.expiresMillis()),
                                item.wastedUnits()))
                        .toList());
    }

    static ForecastAnswers.Events events(Query query, Stores stored) {
        String retailer = query.text("retailer");
        List<Event> events = stored.demand().events(retailer);
        return new ForecastAnswers.Events(
                retailer,
                events.size(),
                query.page(events)
                        .map(event -> new ForecastAnswers.Occasion(
                                event.supplier(), event.item(), event.from(), event.to(), event.name(), event.factor()))
                        .toList());
    }

    private BookOutlook outlook(BookId id, Stores stored, int days, String tracked) {
        return BookOutlook.of(
                id,
                terms.of(id.retailer(), stored.books()),
                stored.stateOrNew(id),
                stored.books().history(id),
                Snapshots.open(id, stored),
                stored.stocked(id),
                snapshots.nowMillis(stored),
                days,
                tracked);
    }

    private static ForecastAnswers.Week week(int day, List<Order> orders) {
        boolean hasValue = orders.stream().allMatch(order -> order.value() != null);
        return new ForecastAnswers.Week(
                LocalDate.ofEpochDay(day),
                orders.size(),
                orders.stream().mapToLong(OrderFigures::units).sum(),
                hasValue ? sum(orders, order -> requireNonNull(order.value())) : null,
                sum(orders, order -> order.costs().joint().add(order.costs().item())));
    }

    /** The weeks begin tomorrow, since part of today is over. With an outlook that has tracked the item, it has days too. */
    private static ForecastAnswers.ItemSales item(
            BookItems items, String item, int weeks, @Nullable BookOutlook outlook) {
        BookForecast book = items.forecast;
        List<BookForecast.Check> checks = book.checks(item);
        double sold = checks.stream().mapToDouble(BookForecast.Check::sold).sum();
        double missed = checks.stream()
                .mapToDouble(check -> Math.abs(check.expected() - check.sold()))
                .sum();
        Double coverDays = items.of(item).coverDays(0);
        return new ForecastAnswers.ItemSales(
                item,
                book.knownDays(item),
                book.isProven(item),
                IntStream.range(0, weeks)
                        .mapToObj(week -> span(book, item, 1 + week * WEEK, WEEK, null))
                        .toList(),
                checks.stream()
                        .map(check -> new ForecastAnswers.PastWeek(
                                LocalDate.ofEpochDay(check.fromDay()), Json.rounded(check.expected(), 1), check.sold()))
                        .toList(),
                sold > 0 ? Json.rounded(missed / sold, 2) : null,
                coverDays == null ? null : Json.rounded(coverDays, 1),
                outlook == null ? null : days(book, item, outlook),
                outlook == null
                        ? null
                        : book.past(item, PAST_DAYS).stream()
                                .map(day -> new ForecastAnswers.PastDay(
                                        LocalDate.ofEpochDay(day.day()), day.sold(), day.wasEmpty()))
                                .toList());
    }

    private static List<ForecastAnswers.ExpectedSales> days(BookForecast book, String item, BookOutlook outlook) {
        List<Long> onShelf = outlook.items().stream()
                .filter(own -> own.name().equals(item))
                .findFirst()
                .orElseThrow()
                .onShelf();
        return IntStream.range(1, onShelf.size())
                .mapToObj(ahead -> span(book, item, ahead, 1, onShelf.get(ahead)))
                .toList();
    }

    private static ForecastAnswers.ExpectedSales span(
            BookForecast book, String item, int ahead, int days, @Nullable Long onShelf) {
        BookForecast.Span span = book.span(item, book.today + ahead, book.today + ahead + days);
        return new ForecastAnswers.ExpectedSales(
                LocalDate.ofEpochDay(span.fromDay()),
                LocalDate.ofEpochDay(span.untilDay() - 1L),
                Json.rounded(span.expected(), 1),
                span.low(),
                span.high(),
                Json.rounded(span.parts().rate(), 2),
                Json.rounded(span.parts().weekday(), 2),
                Json.rounded(span.parts().season(), 2),
                Json.rounded(span.parts().event(), 2),
                onShelf);
    }

    private static BigDecimal sum(List<Order> orders, Function<Order, BigDecimal> amount) {
        return orders.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
