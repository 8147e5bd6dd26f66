package dev.brim.app.api.answers;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** About what is to come. */
public final class ForecastAnswers {
    /** A page of a book's items. */
    public record Forecast(String retailer, String supplier, LocalDate today, long total, List<ItemSales> items) {}

    /** One item's. It has days only if it was asked for by name. */
    public record ItemSales(
            String item,
            long knownDays,
            boolean isStocked,
            List<ExpectedSales> weeks,
            List<PastWeek> pastWeeks,
            @Nullable Double pastError,
            @Nullable Double coverDays,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<ExpectedSales> days,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<PastDay> pastDays) {}

    /** Of a day or a week. */
    public record ExpectedSales(
            LocalDate from,
            LocalDate to,
            double expected,
            long low,
            long high,
            double rate,
            double weekday,
            double season,
            double event,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long onShelf) {}

    /** Beside what was expected of it. */
    public record PastWeek(LocalDate from, double expected, long sold) {}

    /** With whether the shelf was empty for some of it. */
    public record PastDay(LocalDate date, long sold, boolean wasEmpty) {}

    /** A book's orders to come, and a page of the items that will run out or expire. */
    public record Outlook(
            String retailer, String supplier, Instant now, List<Week> weeks, long total, List<Trouble> items) {}

    /** Its orders. */
    public record Week(
            LocalDate from,
            long orders,
            long units,
            @Nullable BigDecimal value,
            BigDecimal orderCosts) {}

    /** One of those items. */
    public record Trouble(
            String item,
            @Nullable Instant runsOut,
            long shortUnits,
            @Nullable Instant expires,
            long expiringUnits) {}

    /** A page of a retailer's. */
    public record Events(String retailer, long total, List<Occasion> events) {}

    /** One of them. */
    public record Occasion(
            String supplier,
            String item,
            LocalDate from,
            @Nullable LocalDate to,
            String event,
            @Nullable Double factor) {}

    private ForecastAnswers() {}
}
