package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.text.Text;
import dev.brim.engine.BookForecast;
import dev.brim.engine.BookId;
import dev.brim.engine.BookOutlook;
import dev.brim.engine.BookState;
import dev.brim.engine.Event;
import dev.brim.engine.Order;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.demand.Days;
import dev.brim.engine.terms.BookTerms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The answers about what is to come: the expected sales, the orders that follow from them, and the events. */
final class ForecastApi {
    private static final int WEEK = 7;
    private static final int MOST_WEEKS = 52;
    private static final int PAST_DAYS = 56;

    private final TermsCache terms;
    private final Snapshots snapshots;

    ForecastApi(TermsCache terms, Snapshots snapshots) {
        this.terms = terms;
        this.snapshots = snapshots;
    }

    JsonNode forecast(Query query, Stores stored) {
        BookId id = query.book();
        int weeks = (int) query.number("weeks", 4, 1, MOST_WEEKS);
        String asked = query.text("item");
        return snapshots.inTurn(() -> {
            BookState state = Objects.requireNonNullElse(stored.books().state(id), OpenBook.NEW_STATE);
            BookForecast book = new BookForecast(
                    id,
                    terms.of(id.retailer(), stored.books()),
                    state,
                    stored.stocked(id),
                    snapshots.nowMillis(stored));
            List<String> items = book.items.stream()
                    .filter(asked.isEmpty() ? query.search() : asked::equals)
                    .toList();
            ObjectNode answer = Json.book(id).put("today", date(book.today)).put("total", items.size());
            ArrayNode page = answer.putArray("items");
            query.page(items).forEach(item -> {
                ObjectNode node = item(book, item, weeks);
                if (!asked.isEmpty()) {
                    addDays(node, book, item, weeks, outlook(id, state, stored, weeks * WEEK + 1, item));
                }
                page.add(node);
            });
            return answer;
        });
    }

    JsonNode outlook(Query query, Stores stored) {
        BookId id = query.book();
        int weeks = (int) query.number("weeks", 8, 1, MOST_WEEKS);
        BookState state = Objects.requireNonNullElse(stored.books().state(id), OpenBook.NEW_STATE);
        BookOutlook outlook = snapshots.inTurn(() -> outlook(id, state, stored, weeks * WEEK, ""));
        Days days = Days.of(new BookTerms(terms.of(id.retailer(), stored.books()), id));
        int today = days.dayOf(outlook.nowMillis());
        ObjectNode answer = Json.book(id).put("now", Text.time(outlook.nowMillis()));
        ArrayNode byWeek = answer.putArray("weeks");
        for (int week = 0; week < weeks; week++) {
            int own = week;
            List<Order> orders = outlook.orders().stream()
                    .filter(order -> (days.dayOf(order.placedAtMillis()) - today) / WEEK == own)
                    .toList();
            boolean hasValue = orders.stream().allMatch(order -> order.value() != null);
            byWeek.addObject()
                    .put("from", date(today + week * WEEK))
                    .put("orders", orders.size())
                    .put(
                            "units",
                            orders.stream()
                                    .flatMap(order -> order.lines().stream())
                                    .mapToLong(Order.Line::quantity)
                                    .sum())
                    .put("value", hasValue ? Json.money(sum(orders, order -> requireNonNull(order.value()))) : null)
                    .put(
                            "order_costs",
                            Json.money(sum(
                                    orders,
                                    order -> order.costs()
                                            .joint()
                                            .add(order.costs().item()))));
        }
        List<BookOutlook.Item> troubled = outlook.items().stream()
                .filter(item -> item.shortUnits() > 0 || item.wastedUnits() > 0)
                .sorted(Comparator.comparingLong(item -> Math.min(item.runsOutMillis(), item.expiresMillis())))
                .toList();
        ArrayNode page = answer.put("total", troubled.size()).putArray("items");
        query.page(troubled)
                .forEach(item -> page.addObject()
                        .put("item", item.name())
                        .put("runs_out", Json.time(item.runsOutMillis()))
                        .put("short_units", item.shortUnits())
                        .put("expires", Json.time(item.expiresMillis()))
                        .put("expiring_units", item.wastedUnits()));
        return answer;
    }

    static JsonNode events(Query query, Stores stored) {
        String retailer = query.text("retailer");
        List<Event> events = stored.demand().events(retailer);
        ObjectNode answer = Json.object().put("retailer", retailer).put("total", events.size());
        ArrayNode page = answer.putArray("events");
        query.page(events)
                .forEach(event -> page.addObject()
                        .put("supplier", event.supplier())
                        .put("item", event.item())
                        .put("from", event.from().toString())
                        .put("to", Objects.toString(event.to(), null))
                        .put("event", event.name())
                        .put("factor", event.factor()));
        return answer;
    }

    private BookOutlook outlook(BookId id, BookState state, Stores stored, int days, String tracked) {
        return BookOutlook.of(
                id,
                terms.of(id.retailer(), stored.books()),
                state,
                stored.books().history(id),
                Snapshots.open(id, stored),
                stored.stocked(id),
                snapshots.nowMillis(stored),
                days,
                tracked);
    }

    /** The weeks begin tomorrow, since part of today is over. */
    private static ObjectNode item(BookForecast book, String item, int weeks) {
        ObjectNode node = Json.object()
                .put("item", item)
                .put("known_days", book.knownDays(item))
                .put("is_stocked", book.isProven(item));
        ArrayNode coming = node.putArray("weeks");
        for (int day = book.today + 1; day <= book.today + weeks * WEEK; day += WEEK) {
            coming.add(span(book.span(item, day, day + WEEK)));
        }
        List<BookForecast.Check> checks = book.checks(item);
        ArrayNode past = node.putArray("past_weeks");
        checks.forEach(check -> past.addObject()
                .put("from", date(check.fromDay()))
                .put("expected", rounded(check.expected(), 1))
                .put("sold", check.sold()));
        double sold = checks.stream().mapToDouble(BookForecast.Check::sold).sum();
        double missed = checks.stream()
                .mapToDouble(check -> Math.abs(check.expected() - check.sold()))
                .sum();
        return node.put("past_error", sold > 0 ? rounded(missed / sold, 2) : null);
    }

    private static void addDays(ObjectNode node, BookForecast book, String item, int weeks, BookOutlook outlook) {
        List<Long> onShelf = outlook.items().stream()
                .filter(own -> own.name().equals(item))
                .findFirst()
                .orElseThrow()
                .onShelf();
        ArrayNode days = node.putArray("days");
        for (int ahead = 1; ahead <= weeks * WEEK; ahead++) {
            days.add(span(book.span(item, book.today + ahead, book.today + ahead + 1))
                    .put("on_shelf", onShelf.get(ahead)));
        }
        ArrayNode past = node.putArray("past_days");
        book.past(item, PAST_DAYS)
                .forEach(day -> past.addObject()
                        .put("date", date(day.day()))
                        .put("sold", day.sold())
                        .put("was_empty", day.wasEmpty()));
    }

    private static ObjectNode span(BookForecast.Span span) {
        return Json.object()
                .put("from", date(span.fromDay()))
                .put("to", date(span.untilDay() - 1))
                .put("expected", rounded(span.expected(), 1))
                .put("low", span.low())
                .put("high", span.high())
                .put("rate", rounded(span.parts().rate(), 2))
                .put("weekday", rounded(span.parts().weekday(), 2))
                .put("season", rounded(span.parts().season(), 2))
                .put("event", rounded(span.parts().event(), 2));
    }

    private static BigDecimal sum(List<Order> orders, Function<Order, BigDecimal> amount) {
        return orders.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Double rounded(double number, int places) {
        return BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_UP).doubleValue();
    }

    private static String date(int day) {
        return LocalDate.ofEpochDay(day).toString();
    }
}
