package dev.brim.engine;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.book.Book;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Rehearsal;
import dev.brim.engine.book.SoldItem;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.EmptyDays;
import dev.brim.engine.demand.Events;
import dev.brim.engine.forecast.Forecast;
import dev.brim.engine.forecast.Forecaster;
import dev.brim.engine.forecast.Spread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a book expects each of its items to sell, for people to read. It is the service's own seam. */
public final class BookForecast {
    /** The range holds eight days, or weeks, in ten. */
    private static final double TAIL = 0.1;

    private static final int WEEK = 7;
    private static final int CHECKED_WEEKS = 4;

    /** The sales to expect from one day until before another, and the mean of what they are made of. */
    public record Span(int fromDay, int untilDay, double expected, long low, long high, Forecast.Parts parts) {}

    /** A past week's sales beside what was expected on its eve. Days with an empty shelf are in neither. */
    public record Check(int fromDay, double expected, long sold) {}

    /** A past day. */
    public record Past(int day, long sold, boolean wasEmpty) {}

    public final int today;

    /** The items that are ordered ahead and have sold, by name. */
    public final List<String> items;

    private final Days days;
    private final Events events;
    private final List<SoldItem> sold;
    private final List<Forecast> forecasts;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<Integer, List<Forecast>> earlier = new HashMap<>();

    public BookForecast(BookId id, TermsTable terms, BookState state, Stocked stocked, long nowMillis) {
        Book book = new Rehearsal(
                        id, terms.forBook(id), state, List.of(), List.of(), stocked, nowMillis, Engine::policyOf)
                .book;
        OpenBook view = book.view();
        Forecaster.Forecasts all = view.forecasts(book.clockMillis());
        days = Days.of(book.terms());
        events = view.events();
        sold = view.soldItems();
        forecasts = all.items();
        today = all.today();
        IntStream.range(0, sold.size()).forEach(at -> places.put(sold.get(at).name, at));
        items = places.keySet().stream().sorted(Names.ORDER).toList();
    }

    /** For how many days an item has been selling. */
    public int knownDays(String item) {
        return forecasts.get(placeOf(item)).ageDays();
    }

    /** Whether it has sold enough for stock to be bought. */
    public boolean isProven(String item) {
        return forecasts.get(placeOf(item)).isProven();
    }

    /** Null unless the item is stocked on a forecast. */
    public @Nullable Forecast forecastOf(String item) {
        Integer place = places.get(item);
        return place != null
                        && sold.get(place).isForecast()
                        && forecasts.get(place).isProven()
                ? forecasts.get(place)
                : null;
    }

    /** For days from today on. */
    public Span span(String item, int fromDay, int untilDay) {
        Forecast forecast = forecasts.get(placeOf(item));
        double plain = 0;
        double seasonal = 0;
        double expected = 0;
        double inEvents = 0;
        for (int day = fromDay; day < untilDay; day++) {
            Forecast.Parts parts = forecast.on(day);
            plain += parts.weekday();
            seasonal += parts.weekday() * parts.season();
            expected += parts.units();
            inEvents += parts.event() == 1 ? 0 : parts.units();
        }
        double rate = forecast.rate().perDay();
        Forecast.Parts first = forecast.on(fromDay);
        Spread spread = new Spread(
                expected, forecast.rate().varianceOf(expected) + inEvents * inEvents * forecast.eventDoubt());
        return new Span(
                fromDay,
                untilDay,
                expected,
                Math.round(spread.quantile(TAIL)),
                Math.round(spread.quantile(1 - TAIL)),
                new Forecast.Parts(
                        rate,
                        plain / (untilDay - fromDay),
                        plain > 0 ? seasonal / plain : first.season(),
                        rate * seasonal > 0 ? expected / (rate * seasonal) : first.event()));
    }

    /** So many days up to today. */
    public List<Past> past(String item, int count) {
        SoldItem own = sold.get(placeOf(item));
        int fromDay = today + 1 - count;
        long[] units = new long[count];
        own.memory().forEachSince(fromDay, (day, some) -> {
            if (day <= today) {
                units[day - fromDay] += some;
            }
        });
        EmptyDays empty = own.memory().empty();
        List<EmptyDays.Run> runs = new ArrayList<>(empty.runs());
        runs.add(empty.openUntil(own.filledMillis(), days));
        return IntStream.rangeClosed(fromDay, today)
                .mapToObj(day -> new Past(
                        day,
                        units[day - fromDay],
                        runs.stream().anyMatch(run -> run.fromDay() <= day && day < run.untilDay())))
                .toList();
    }

    /** The last whole weeks, oldest first, each forecast again from what had been sold before it. */
    public List<Check> checks(String item) {
        int count = CHECKED_WEEKS * WEEK;
        List<Past> past = past(item, count + 1);
        List<Check> checks = new ArrayList<>();
        for (int at = 0; at < count; at += WEEK) {
            int fromDay = today - count + at;
            if (fromDay > sold.get(placeOf(item)).memory().firstDay()) {
                Forecast then = earlier.computeIfAbsent(
                                fromDay,
                                day -> new Forecaster(days, events)
                                        .forecast(sold, days.startOf(day) - 1)
                                        .items())
                        .get(placeOf(item));
                List<Past> open = past.subList(at, at + WEEK).stream()
                        .filter(day -> !day.wasEmpty)
                        .toList();
                checks.add(new Check(
                        fromDay,
                        open.stream()
                                .mapToDouble(day -> then.on(day.day).units())
                                .sum(),
                        open.stream().mapToLong(Past::sold).sum()));
            }
        }
        return checks;
    }

    private int placeOf(String item) {
        return requireNonNull(places.get(item));
    }
}
