package dev.brim.app.files.values;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --date-format} says.
 *
 * @param pattern null if it gives no more than the order
 */
record DateFormat(First first, @Nullable DateTimeFormatter pattern) {
    /** What a date begins with. */
    enum First {
        DAY,
        MONTH,
        YEAR
    }

    static DateFormat of(String format) {
        return new DateFormat(first(format), pattern(format));
    }

    /** Null if the text does not follow the pattern. */
    @Nullable
    Instant parse(String text, ZoneId zone) {
        try {
            TemporalAccessor parsed = pattern == null ? null : pattern.parse(text);
            // An hour from 1 to 12 without AM or PM resolves to no time at all.
            if (parsed == null
                    || parsed.isSupported(ChronoField.HOUR_OF_AMPM) != parsed.isSupported(ChronoField.HOUR_OF_DAY)) {
                return null;
            }
            LocalTime time = Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
            LocalDate date = LocalDate.from(parsed);
            // Java counts two-digit years from 2000.
            return (date.getYear() >= 2070 && !text.contains(String.valueOf(date.getYear()))
                            ? date.minusYears(100)
                            : date)
                    .atTime(time)
                    .atZone(Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), zone))
                    .toInstant();
        } catch (DateTimeException e) {
            // The usual spellings still apply, in the pattern's order of day and month.
            return null;
        }
    }

    private static First first(String format) {
        String letters =
                format.toLowerCase(Locale.ROOT).replaceAll("[^dmyu]", "").replace('u', 'y');
        if (!letters.contains("d") || !letters.contains("y")) {
            throw new BadInputException("--date-format " + Text.quote(format)
                    + " is neither dmy, mdy or ymd, nor a pattern such as dd/MM/yyyy");
        }
        return letters.startsWith("d") ? First.DAY : letters.startsWith("y") ? First.YEAR : First.MONTH;
    }

    /** Null for a format that is no Java pattern, such as {@code dmy} or {@code %d/%m/%Y}: it still gives the order. */
    private static @Nullable DateTimeFormatter pattern(String format) {
        try {
            return format.contains("M") && format.contains("d") && !format.contains("%")
                    ? new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(format.replaceAll("[yY]", "u"))
                            .toFormatter(Locale.ENGLISH)
                            .withResolverStyle(ResolverStyle.STRICT)
                    : null;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--date-format " + Text.quote(format) + " is not a pattern such as dd/MM/yyyy: " + e.getMessage());
        }
    }
}
