package dev.brim.engine.forecast;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Events;
import dev.brim.engine.demand.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one book's items. What changes slowly is fitted to two years of sales now and then, and the rate to the
 * latest weeks each time. The fit is a function of the days before it alone, so a restart finds the same.
 */
public final class Forecaster {
    /** What is read of an item. */
    public interface Item {
        String name();

        Memory memory();

        /** When its shelf has had goods since it was last found empty, or will have. */
        long filledMillis();

        int leadDays();
    }

    /**
     * A book's forecasts, in the order of its items.
     *
     * @param sellingDays on how many of the latest days anything was sold
     * @param isFirstDay whether nothing was sold before today
     */
    public record Forecasts(List<Forecast> items, int today, int sellingDays, boolean isFirstDay) {}

    /** A book with events is fitted weekly, so that it soon learns from one. */
    private static final int FIT_DAYS = 28;

    public final Events events;
    private final Days days;
    private @Nullable Fit fit;
    private @Nullable Forecasts frozen;
    private Map<String, Forecast> frozenByName = Map.of();

    public Forecaster(Days days, Events events) {
        this.days = days;
        this.events = events;
    }

    /** To be told of each change to what is remembered of a day, or of the days after it. */
    public void changedSince(int day) {
        if (fit != null && day < fit.untilDay) {
            fit = null;
        }
    }

    public Forecasts forecast(List<? extends Item> items, long nowMillis) {
        int today = days.dayOf(nowMillis);
        if (frozen != null) {
            List<Forecast> later = items.stream()
                    .map(item -> requireNonNull(frozenByName.get(item.name())).from(nowMillis))
                    .toList();
            return new Forecasts(later, today, frozen.sellingDays, frozen.isFirstDay && today == frozen.today);
        }
        int fitDay = today - today % (events.isEmpty() ? FIT_DAYS : Trade.WEEK);
        if (fit == null || fit.untilDay != fitDay) {
            fit = new Fit(items, events, days, fitDay);
        }
        Fit fitted = fit;
        int firstDay = Math.min(today, Math.max(fitted.recentDay, Fit.firstDayOf(items)));
        DayShape shape = new DayShape(items, days);
        Function<Item, Series> read = item -> {
            Series series = new Series(item, days, firstDay, today + 1);
            fitted.patternOf(item).applyTo(series);
            return series;
        };
        // A large book is read twice, since all its series together would not fit beside it.
        Trade.Totals totals = new Trade.Totals(firstDay, today + 1);
        items.forEach(item -> totals.add(read.apply(item)));
        Trade trade = new Trade(totals, fitted.trade, shape.seenBy(nowMillis));
        List<Forecast> forecasts = new ArrayList<>(items.size());
        for (Item item : items) {
            forecasts.add(
                    ItemForecast.of(item.memory(), read.apply(item), fitted.patternOf(item), trade, shape, nowMillis));
        }
        return new Forecasts(forecasts, today, trade.sellingDays, trade.firstDay == today);
    }

    /** From now on it learns nothing, as a copy of a book must not from the sales that it only expects. */
    public void freeze(List<? extends Item> items, long nowMillis) {
        Forecasts present = forecast(items, nowMillis);
        frozenByName = IntStream.range(0, items.size())
                .boxed()
                .collect(Collectors.toMap(at -> items.get(at).name(), present.items::get));
        frozen = present;
    }

    public long heapBytes() {
        return events.heapBytes() + (fit == null ? 0 : fit.heapBytes());
    }
}
