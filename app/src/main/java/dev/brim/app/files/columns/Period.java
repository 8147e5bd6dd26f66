package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NamedDates;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A header that stands for a day, a week or a month.
 *
 * @param number of one that has no date; Monday and January are 1, and 2 March is 302
 * @param date as it is spelled, or empty
 */
record Period(Kind kind, int number, String date) {
    /** Only the first three have dates of their own. */
    enum Kind {
        DATE,
        DATED_WEEK,
        DATED_MONTH,
        DAY,
        DAY_OF_YEAR,
        WEEKDAY,
        WEEK,
        MONTH
    }

    private static final Pattern PREFIX = Pattern.compile(
            "^(week (of|starting|commencing|beginning|ending)|w/?[ce]\\b|qty|quantity|sales|units|sold)[ :_.]*",
            Pattern.CASE_INSENSITIVE);
    private static final String WEEK_WORD = "(?:w|wk|week|kw|cw|woche|sem|semana|semaine)";
    private static final Pattern NUMBERED =
            Pattern.compile("(?:(d|day|tag|dia|jour)|(" + WEEK_WORD + ")|m|month|monat|mes|mois)(\\d{1,4})");
    private static final Pattern WEEK_OF_YEAR = Pattern.compile("(?<year>20\\d\\d)" + WEEK_WORD + "(?<week>\\d\\d?)");
    private static final Pattern WEEK_THEN_YEAR = Pattern.compile(WEEK_WORD + "(?<week>\\d\\d?)(?<year>20\\d\\d)");
    private static final Pattern NAMED_MONTH = Pattern.compile("(\\p{L}{3,10})[-/. ']*(\\d\\d|20\\d\\d)?");
    private static final String DAY_NAME = "(?:\\p{L}{2,9}\\.?,? )??";
    private static final Pattern DAY_MONTH =
            Pattern.compile(DAY_NAME + "(?<day>0?[1-9]|[123]\\d)(?:st|nd|rd|th)?[-/. ]*(?<month>\\p{L}{3,10})");
    private static final Pattern MONTH_DAY =
            Pattern.compile(DAY_NAME + "(?<month>\\p{L}{3,10})[-/. ]+(?<day>0?[1-9]|[123]\\d)(?:st|nd|rd|th)?");
    private static final Pattern YEAR_MONTH = Pattern.compile("(?<year>20\\d\\d)[-/.](?<month>0?[1-9]|1[0-2])");
    private static final Pattern MONTH_YEAR = Pattern.compile("(?<month>0?[1-9]|1[0-2])[-/.](?<year>20\\d\\d)");

    /** A header may be more than one, as "Mar" is a month in English and a weekday in French. */
    static List<Period> readings(String header, ReadOptions options) {
        String text = PREFIX.matcher(header).replaceFirst("");
        String plain = Layout.plain(text);
        List<Period> readings = new ArrayList<>();
        if (!text.isEmpty() && Dates.isDate(Cell.of(text), options)) {
            readings.add(new Period(Kind.DATE, 0, text));
        }
        matched(plain, NUMBERED)
                .ifPresent(own -> readings.add(new Period(
                        own.group(1) != null ? Kind.DAY : own.group(2) != null ? Kind.WEEK : Kind.MONTH,
                        Integer.parseInt(own.group(3)),
                        "")));
        matched(plain, WEEK_OF_YEAR, WEEK_THEN_YEAR)
                .ifPresent(own ->
                        readings.add(week(Integer.parseInt(own.group("year")), Integer.parseInt(own.group("week")))));
        matched(text, YEAR_MONTH, MONTH_YEAR)
                .ifPresent(
                        own -> readings.add(month(own.group("year"), Month.of(Integer.parseInt(own.group("month"))))));
        matched(text, NAMED_MONTH)
                .ifPresent(own -> Optional.ofNullable(NamedDates.month(own.group(1)))
                        .ifPresent(month -> readings.add(
                                own.group(2) == null
                                        ? new Period(Kind.MONTH, month.getValue(), "")
                                        : month(own.group(2), month))));
        matched(text, DAY_MONTH, MONTH_DAY)
                .ifPresent(own -> Optional.ofNullable(NamedDates.month(own.group("month")))
                        .filter(month -> Integer.parseInt(own.group("day")) <= month.maxLength())
                        .ifPresent(month -> readings.add(new Period(
                                Kind.DAY_OF_YEAR, 100 * month.getValue() + Integer.parseInt(own.group("day")), ""))));
        Optional.ofNullable(NamedDates.weekday(text))
                .ifPresent(day -> readings.add(new Period(Kind.WEEKDAY, day.getValue(), "")));
        return readings;
    }

    private static Optional<Matcher> matched(String text, Pattern... patterns) {
        return Stream.of(patterns)
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::matches)
                .findFirst();
    }

    /** By ISO 8601, whose first week has 4 January in it. */
    private static Period week(int year, int week) {
        return new Period(
                Kind.DATED_WEEK,
                week,
                LocalDate.of(year, 1, 4)
                        .with(DayOfWeek.MONDAY)
                        .plusWeeks(week - 1L)
                        .toString());
    }

    private static Period month(String year, Month month) {
        return new Period(
                Kind.DATED_MONTH,
                month.getValue(),
                LocalDate.of(Integer.parseInt(year) % 100 + 2000, month, 1).toString());
    }
}
