package dev.brim.app.files.columns;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.text.BadInputException;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates the columns of a table that has one for each day, week or month. */
final class Periods {
    private static final Set<String> YEAR_HEADERS = Set.of("year", "jahr", "ano", "annee");
    private static final Pattern OF_WEEKS_END = Pattern.compile("end|^we$");

    private final Table table;
    private final NavigableMap<Integer, Period> periods;
    private final Period.Kind kind;

    /** A column with each row's week or year, where the headers name only weekdays or months. */
    final @Nullable Integer baseColumn;

    Periods(Table table, List<Integer> columns, List<Integer> dated) {
        this.table = table;
        HeaderRow header = table.header;
        periods = columns(
                header.columns()
                        .mapToObj(column ->
                                columns.contains(column) ? header.names().get(column) : "")
                        .toList(),
                table.options,
                1);
        columns.stream()
                .filter(column -> !periods.containsKey(column))
                .findFirst()
                .ifPresent(column -> {
                    throw new BadInputException(
                            table.name + ": column " + header.quoted(column)
                                    + " is no day, week or month like the others; give it a header such as 2026-03-31, 2026-W14, Week 14 or Day 3");
                });
        kind = periods.firstEntry().getValue().kind();
        baseColumn = kind == Period.Kind.WEEKDAY && dated.size() == 1
                ? dated.get(0)
                : kind == Period.Kind.MONTH
                                && periods.values().stream().allMatch(own -> own.number() >= 1 && own.number() <= 12)
                        ? header.columns()
                                .boxed()
                                .filter(column -> YEAR_HEADERS.contains(header.plain(column)))
                                .findFirst()
                                .orElse(null)
                        : null;
    }

    /** The headers of the kind of which there are most, by column, if there are two or more. */
    static NavigableMap<Integer, Period> columns(List<String> headers, ReadOptions options) {
        return columns(headers, options, 2);
    }

    private static NavigableMap<Integer, Period> columns(List<String> headers, ReadOptions options, int least) {
        Map<Period.Kind, NavigableMap<Integer, Period>> byKind = new EnumMap<>(Period.Kind.class);
        for (int column = 0; column < headers.size(); column++) {
            for (Period period : Period.readings(headers.get(column), options)) {
                byKind.computeIfAbsent(period.kind(), none -> new TreeMap<>()).put(column, period);
            }
        }
        // "Jan-26" beside "Jan-27" is a day without its year.
        byKind.computeIfPresent(Period.Kind.DATED_MONTH, (unused, months) -> repeatsAMonth(months) ? null : months);
        return byKind.values().stream()
                .filter(own -> own.size() >= least)
                .max(Comparator.comparingInt(Map::size))
                .orElseGet(TreeMap::new);
    }

    private static boolean repeatsAMonth(NavigableMap<Integer, Period> months) {
        return months.entrySet().stream()
                .skip(1)
                .anyMatch(own -> own.getValue().number()
                        == months.lowerEntry(own.getKey()).getValue().number());
    }

    /** Such as "weeks". */
    String noun() {
        return switch (kind) {
            case DATE -> "dates";
            case DAY, DAY_OF_YEAR, WEEKDAY -> "days";
            case WEEK, DATED_WEEK -> "weeks";
            case MONTH, DATED_MONTH -> "months";
        };
    }

    /** The date for a row and a column. */
    BiFunction<Table.Row, Integer, Cell> dates(@Nullable LocalDate start) {
        if (baseColumn != null) {
            return byRow(baseColumn);
        }
        Map<Integer, Cell> dates = new HashMap<>();
        if (periods.firstEntry().getValue().date().isEmpty()) {
            if (start == null) {
                throw new BadInputException(
                        table.name + ": the columns from " + table.header.quoted(periods.firstKey()) + " to "
                                + table.header.quoted(periods.lastKey()) + " are " + noun()
                                + " with no date; --start-date gives the day on which the earliest begins",
                        List.of("--start-date", "DATE"));
            }
            count(start).forEach((column, day) -> dates.put(column, Cell.of(day.toString())));
        } else {
            periods.forEach((column, period) -> dates.put(column, Cell.of(period.date())));
        }
        Map<Cell, Integer> seen = new HashMap<>();
        for (int column : periods.keySet()) {
            Integer twin = seen.putIfAbsent(dates.get(column), column);
            if (twin != null) {
                throw new BadInputException(
                        table.name + ": columns " + table.header.quoted(List.of(twin, column))
                                + " are for the same day, so one may hold no quantities; --across date=FIRST..LAST names those that do",
                        List.of("--across", "date=FIRST..LAST"));
            }
        }
        return (row, column) -> requireNonNull(dates.get(column));
    }

    /** Numbers may run backwards, and may begin anew with the week or the year. */
    private Map<Integer, LocalDate> count(LocalDate start) {
        long falls = periods.entrySet().stream()
                .skip(1)
                .filter(own -> own.getValue().number()
                                < periods.lowerEntry(own.getKey()).getValue().number()
                        && (periods.size() > 2
                                || own.getValue().number() + 1
                                        == periods.firstEntry().getValue().number()))
                .count();
        NavigableMap<Integer, Period> inOrder = 2 * falls >= periods.size() ? periods.descendingMap() : periods;
        int before = inOrder.firstEntry().getValue().number();
        if (kind == Period.Kind.DAY_OF_YEAR) {
            return withYears(inOrder, start);
        }
        if (kind == Period.Kind.WEEKDAY && start.getDayOfWeek().getValue() != before) {
            throw new BadInputException(table.name + ": the first day is " + table.header.quoted(inOrder.firstKey())
                    + ", and --start-date " + start + " is another weekday");
        }
        Map<Integer, LocalDate> dates = new HashMap<>();
        long steps = 0;
        for (Map.Entry<Integer, Period> own : inOrder.entrySet()) {
            int step = own.getValue().number() - before;
            steps += step >= 0
                    ? step
                    : switch (kind) {
                        case WEEKDAY -> step + 7;
                        case MONTH -> Math.floorMod(step, 12);
                        default -> 1;
                    };
            before = own.getValue().number();
            dates.put(
                    own.getKey(),
                    switch (kind) {
                        case WEEK -> start.plusWeeks(steps);
                        case MONTH -> start.plusMonths(steps);
                        default -> start.plusDays(steps);
                    });
        }
        return dates;
    }

    /** Each is the next such day after the one before it. */
    private static Map<Integer, LocalDate> withYears(NavigableMap<Integer, Period> days, LocalDate start) {
        Map<Integer, LocalDate> dates = new HashMap<>();
        LocalDate last = start;
        for (Map.Entry<Integer, Period> own : days.entrySet()) {
            MonthDay day =
                    MonthDay.of(own.getValue().number() / 100, own.getValue().number() % 100);
            last = day.atYear(last.getYear() + (day.atYear(last.getYear()).isBefore(last) ? 1 : 0));
            dates.put(own.getKey(), last);
        }
        return dates;
    }

    /** A base that cannot be read stands for the date, so that the row is refused with it. */
    private BiFunction<Table.Row, Integer, Cell> byRow(int base) {
        Dates dates = Dates.of(table, List.of(base));
        boolean isEnd = OF_WEEKS_END.matcher(table.header.plain(base)).find();
        return (row, column) -> {
            int number = requireNonNull(periods.get(column)).number();
            try {
                if (kind == Period.Kind.MONTH) {
                    return Cell.of(LocalDate.of(Integer.parseInt(row.at(base).text()), number, 1)
                            .toString());
                }
                LocalDate day =
                        LocalDate.ofInstant(Instant.ofEpochMilli(dates.millis(row.at(base))), table.options.zone());
                DayOfWeek weekday = DayOfWeek.of(number);
                return Cell.of(day.with(
                                isEnd
                                        ? TemporalAdjusters.previousOrSame(weekday)
                                        : TemporalAdjusters.nextOrSame(weekday))
                        .toString());
            } catch (IllegalArgumentException | DateTimeException e) {
                return row.at(base);
            }
        };
    }
}
