package dev.brim.app.files.values;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Sheet;
import dev.brim.app.files.table.Ambiguity;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.DateFormat.First;
import dev.brim.engine.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column of dates. Whether the day or the month comes first is settled for the whole column. */
public final class Dates {
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})\\.?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d{2})(\\d{2})(?:T?(\\d{2})(\\d{2})(\\d{2})(Z)?)?");
    private static final Pattern ISO_MOMENT =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(?:\\.000)?Z?");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final int MAX_CHARS = 80;
    private static final int REMEMBERED = 20_000;

    private final ZoneId zone;
    private final LocalDate serialEpoch;
    private final @Nullable DateFormat format;
    private final @Nullable First given;
    private final Set<First> seen;
    private final Map<Cell, Long> known = new HashMap<>();

    private Dates(ZoneId zone, @Nullable String format, boolean from1904, Set<First> seen) {
        this.zone = zone;
        this.serialEpoch = Sheet.serialEpoch(from1904);
        this.format = format == null ? null : DateFormat.of(format);
        this.given = this.format == null ? null : this.format.first();
        this.seen = seen;
    }

    /** A column that never shows its order takes that of the other date column, as one program wrote both. */
    public static Dates of(Table table, String field, String otherField) {
        Set<First> seen = evidence(table.cells(List.of(field)));
        return of(table, seen.isEmpty() ? evidence(table.cells(List.of(otherField))) : seen);
    }

    /** For columns that no field reads yet. */
    public static Dates of(Table table, List<Integer> columns) {
        return of(
                table,
                evidence(table.rows().stream().flatMap(row -> columns.stream().map(row::at))));
    }

    private static Dates of(Table table, Set<First> seen) {
        return new Dates(
                table.options.zone(),
                table.options.dateFormat(),
                table.header.sheet().countsFrom1904(),
                seen);
    }

    /**
     * Reads a flag's value. A date alone means the end of that day.
     *
     * @throws IllegalArgumentException with a message that continues a sentence about the text
     */
    public static long parseUntil(String text, ZoneId zone) {
        long millis = parseMoment(text, zone);
        return text.contains(":")
                ? millis
                : Instant.ofEpochMilli(millis)
                                .atZone(zone)
                                .plusDays(1)
                                .toInstant()
                                .toEpochMilli()
                        - 1;
    }

    /** The same, where a date alone is its midnight, as in a file. */
    public static long parseMoment(String text, ZoneId zone) {
        return new Dates(zone, null, false, Set.of()).millis(Cell.of(text));
    }

    /** Whether a cell is spelled as a date, even one whose day and month could change places. */
    public static boolean isDate(Cell cell, ReadOptions options) {
        try {
            new Dates(options.zone(), options.dateFormat(), false, Set.of()).parse(cell);
            return true;
        } catch (Ambiguity e) {
            return true;
        } catch (IllegalArgumentException | DateTimeException e) {
            return false;
        }
    }

    public long millis(Cell cell) {
        Long millis = known.get(cell);
        if (millis == null) {
            millis = read(cell);
            if (known.size() < REMEMBERED) {
                known.put(cell, millis);
            }
        }
        return millis;
    }

    private static boolean isIso(String text) {
        return text.length() >= 10
                && text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && Character.isDigit(text.charAt(2));
    }

    private long read(Cell cell) {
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
        Instant usual = format == null ? isoMoment(cell.text()) : null;
        if (usual != null) {
            return usual;
        }
        String text = SPACES.matcher(Spelling.clean(cell.text())).replaceAll(" ");
        Instant byPattern = format == null ? null : format.parse(text, zone);
        if (byPattern != null) {
            return byPattern;
        }
        TimeOfDay time = TimeOfDay.atEndOf(text);
        if (time != null) {
            return time.on(date(text.substring(0, time.start())), zone);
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

    /** A short cut for the spelling of most large files, 2026-03-31T14:00:00 with or without Z. Null for any other. */
    private @Nullable Instant isoMoment(String text) {
        if (!ISO_MOMENT.matcher(text).matches()) {
            return null;
        }
        IntBinaryOperator field = (from, to) -> Integer.parseInt(text, from, to, 10);
        return LocalDateTime.of(
                        field.applyAsInt(0, 4),
                        field.applyAsInt(5, 7),
                        field.applyAsInt(8, 10),
                        field.applyAsInt(11, 13),
                        field.applyAsInt(14, 16),
                        field.applyAsInt(17, 19))
                .atZone(text.endsWith("Z") ? ZoneOffset.UTC : zone)
                .toInstant();
    }

    private LocalDate date(String dayText) {
        String text = NamedDates.withoutDayName(dayText);
        Matcher date = NUMERIC.matcher(text);
        if (date.matches()) {
            return switch (first(date)) {
                case YEAR -> LocalDate.of(year(date.group(1)), group(date, 3), group(date, 4));
                case DAY -> LocalDate.of(year(date.group(4)), group(date, 3), group(date, 1));
                case MONTH -> LocalDate.of(year(date.group(4)), group(date, 1), group(date, 3));
            };
        }
        LocalDate named = NamedDates.parse(text, given == First.YEAR);
        if (named == null) {
            throw notADate();
        }
        return named;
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
                    "could begin with the day, the month or the year; say which with --date-format dmy, mdy or ymd",
                    "--date-format",
                    "dmy|mdy|ymd");
        }
        if (seen.size() == 1) {
            return seen.iterator().next();
        }
        // No country writes the month first with points.
        if (seen.isEmpty() && (date.group(2).equals(".") || group(date, 1) == group(date, 3) || group(date, 1) > 12)) {
            return First.DAY;
        }
        throw new Ambiguity(
                (seen.isEmpty()
                                ? "could have the day or the month first, and no date in the file shows which"
                                : "is in a column with both day-first and month-first dates")
                        + "; say which with --date-format dd/MM/yyyy or --date-format MM/dd/yyyy",
                "--date-format",
                "dmy|mdy");
    }

    private static Set<First> evidence(Stream<Cell> cells) {
        Set<First> seen = EnumSet.noneOf(First.class);
        cells.filter(cell -> !isIso(cell.text())).forEach(cell -> {
            Matcher date = NUMERIC.matcher(NamedDates.withoutDayName(cell.text()));
            if (date.lookingAt() && date.group(1).length() <= 2) {
                int first = group(date, 1);
                int second = group(date, 3);
                if (Math.min(first, second) <= 12 && Math.max(first, second) > 12 && Math.max(first, second) <= 31) {
                    seen.add(first > 12 ? First.DAY : First.MONTH);
                }
            }
        });
        return seen;
    }

    static int year(String digits) {
        if (digits.length() != 2 && digits.length() != 4) {
            throw notADate();
        }
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
    }

    static int group(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }

    private static IllegalArgumentException notADate() {
        return new IllegalArgumentException(
                "is not a date such as 2026-03-31 or 2026-03-31T14:00:00Z (--date-format names another spelling)");
    }
}
