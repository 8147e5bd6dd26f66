package dev.brim.app.files;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one column of dates. Whether the day or the month comes first is settled for the whole column. */
public final class Dates {
    private enum First {
        DAY,
        MONTH,
        YEAR
    }

    private static final Pattern TIME = Pattern.compile(
            "(?:T|,? (?:at )?)(\\d{1,2})(?::(\\d{2})(?::(\\d{2})(?:[.,](\\d{1,9}))?)?|(?= ?[ap]\\.?m))(?: ?([ap])\\.?m\\.?)?"
                    + " ?(Z|UTC|GMT)?([-+]\\d{1,2}(?::?\\d{2})?)?$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})\\.?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d{2})(\\d{2})(?:T?(\\d{2})(\\d{2})(\\d{2})(Z)?)?");
    private static final Pattern DAY_NAME =
            Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ", Pattern.CASE_INSENSITIVE);
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(\\d{1,4})(?:st|nd|rd|th)?[-/. ]*([A-Za-z]{3,9})[-/., ]*(\\d{1,4})");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("([A-Za-z]{3,9})[-/. ]+(\\d{1,2})(?:st|nd|rd|th)?[-/, ]+(\\d{2,4})");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final int MAX_CHARS = 80;

    private final ZoneId zone;
    private final LocalDate serialEpoch;
    private final @Nullable DateTimeFormatter pattern;
    private final @Nullable First given;
    private final Set<First> seen;

    private Dates(ZoneId zone, @Nullable String format, boolean from1904, Set<First> seen) {
        this.zone = zone;
        this.serialEpoch = Sheet.serialEpoch(from1904);
        this.pattern = format == null ? null : pattern(format);
        this.given = format == null ? null : first(format);
        this.seen = seen;
    }

    /** A column that never shows its order takes that of the other date column, as one program wrote both. */
    static Dates of(Table table, String field, String otherField, ReadOptions options) {
        Set<First> seen = evidence(table, field);
        return new Dates(
                options.zone(),
                options.dateFormat(),
                table.header.sheet().countsFrom1904(),
                seen.isEmpty() ? evidence(table, otherField) : seen);
    }

    /**
     * Reads a flag's value. A date alone means the end of that day.
     *
     * @throws IllegalArgumentException with a message that continues a sentence about the text
     */
    public static long parseUntil(String text, ZoneId zone) {
        long millis = new Dates(zone, null, false, Set.of()).millis(Cell.of(text));
        return text.contains(":")
                ? millis
                : Instant.ofEpochMilli(millis)
                                .atZone(zone)
                                .plusDays(1)
                                .toInstant()
                                .toEpochMilli()
                        - 1;
    }

    long millis(Cell cell) {
        try {
            Instant moment = parse(cell);
            if (moment.isBefore(Instant.EPOCH) || moment.isAfter(Instant.ofEpochMilli(Times.MAX_MILLIS))) {
                throw new IllegalArgumentException("is outside the years 1970 to 9999");
            }
            return moment.toEpochMilli();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("is not a date: " + e.getMessage(), e);
        }
    }

    private Instant parse(Cell cell) {
        if (cell.text().length() > MAX_CHARS) {
            throw notADate();
        }
        String text = SPACES.matcher(cell.text()).replaceAll(" ");
        Instant byPattern = byPattern(text);
        if (byPattern != null) {
            return byPattern;
        }
        Matcher time = TIME.matcher(text);
        if (time.find()) {
            ZoneId stated = time.group(7) != null
                    ? ZoneOffset.of(time.group(7).replaceFirst("^(.)(\\d(:|$))", "$10$2"))
                    : time.group(6) != null ? ZoneOffset.UTC : zone;
            return date(text.substring(0, time.start()))
                    .atTime(timeOfDay(time))
                    .atZone(stated)
                    .toInstant();
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return LocalDateTime.of(
                            group(compact, 1),
                            group(compact, 2),
                            group(compact, 3),
                            group(compact, 4),
                            group(compact, 5),
                            group(compact, 6))
                    .atZone(compact.group(7) == null ? zone : ZoneOffset.UTC)
                    .toInstant();
        }
        if (text.matches("\\d{10}|\\d{13}")) {
            return Instant.ofEpochMilli(Long.parseLong(text) * (text.length() == 10 ? 1000 : 1));
        }
        if (SERIAL.matcher(text).matches() || (cell.isNumber() && text.matches("\\d{5,7}(\\.\\d+)?"))) {
            long millis = Math.round(Double.parseDouble(text.replace(',', '.')) * Times.DAY_MILLIS);
            return serialEpoch
                    .atStartOfDay()
                    .plus(millis, ChronoUnit.MILLIS)
                    .atZone(zone)
                    .toInstant();
        }
        return date(text).atStartOfDay(zone).toInstant();
    }

    private @Nullable Instant byPattern(String text) {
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

    private LocalDate date(String dayText) {
        String text = DAY_NAME.matcher(dayText).replaceFirst("");
        Matcher date = NUMERIC.matcher(text);
        if (date.matches()) {
            return switch (first(date)) {
                case YEAR -> LocalDate.of(year(date.group(1)), group(date, 3), group(date, 4));
                case DAY -> LocalDate.of(year(date.group(4)), group(date, 3), group(date, 1));
                case MONTH -> LocalDate.of(year(date.group(4)), group(date, 1), group(date, 3));
            };
        }
        if (date.usePattern(DAY_THEN_NAME).matches()) {
            boolean yearFirst = date.group(1).length() == 4
                    || (given == First.YEAR && date.group(3).length() < 4);
            return LocalDate.of(
                    year(date.group(yearFirst ? 1 : 3)), month(date.group(2)), group(date, yearFirst ? 3 : 1));
        }
        if (date.usePattern(NAME_THEN_DAY).matches()) {
            return LocalDate.of(year(date.group(3)), month(date.group(1)), group(date, 2));
        }
        throw notADate();
    }

    private First first(Matcher date) {
        if (date.group(1).length() > 2) {
            return First.YEAR;
        }
        if (given != null) {
            return given;
        }
        if (date.group(2).equals("-") && date.group(4).length() < 4) {
            throw new Ambiguity(
                    "could begin with the day, the month or the year; say which with --date-format dmy, mdy or ymd");
        }
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        // No country writes the month first with points.
        if (seen.isEmpty() && (date.group(2).equals(".") || group(date, 1) == group(date, 3) || group(date, 1) > 12)) {
            return First.DAY;
        }
        throw new Ambiguity((seen.isEmpty()
                        ? "could have the day or the month first, and no date in the file shows which"
                        : "is in a column with both day-first and month-first dates")
                + "; say which with --date-format dd/MM/yyyy or --date-format MM/dd/yyyy");
    }

    private static Set<First> evidence(Table table, String field) {
        Set<First> seen = EnumSet.noneOf(First.class);
        for (Table.Row row : table.rows()) {
            Matcher date =
                    NUMERIC.matcher(DAY_NAME.matcher(row.cell(field).text()).replaceFirst(""));
            if (date.lookingAt() && date.group(1).length() <= 2) {
                int first = group(date, 1);
                int second = group(date, 3);
                if (Math.min(first, second) <= 12 && Math.max(first, second) > 12 && Math.max(first, second) <= 31) {
                    seen.add(first > 12 ? First.DAY : First.MONTH);
                }
            }
        }
        return seen;
    }

    private static LocalTime timeOfDay(Matcher time) {
        int hour = group(time, 1);
        if (time.group(5) != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException("hour " + hour + " does not go with AM or PM");
            }
            hour = hour % 12 + (time.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        int nanos = time.group(4) == null ? 0 : Integer.parseInt((time.group(4) + "00000000").substring(0, 9));
        return LocalTime.of(hour, group(time, 2), group(time, 3), nanos);
    }

    private static int year(String digits) {
        if (digits.length() != 2 && digits.length() != 4) {
            throw notADate();
        }
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static Month month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(Dates::notADate);
    }

    private static int group(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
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

    private static IllegalArgumentException notADate() {
        return new IllegalArgumentException(
                "is not a date such as 2026-03-31 or 2026-03-31T14:00:00Z (--date-format names another spelling)");
    }
}
