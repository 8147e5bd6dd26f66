package dev.brim.app.files.values;

import dev.brim.app.files.table.Layout;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates with the name of a month, in English, German, Spanish, French or Portuguese. */
public final class NamedDates {
    private static final List<Locale> LANGUAGES =
            Stream.of("en", "de", "es", "fr", "pt").map(Locale::forLanguageTag).toList();
    private static final int SHORTEST_NAME = 3;

    /** Each full name, and each beginning of one that only one month has. */
    private static final Map<String, Month> MONTHS = months();

    private static final NavigableMap<String, DayOfWeek> WEEKDAYS = weekdays();

    private static final Pattern DAY_NAME = Pattern.compile(
            "^("
                    + LANGUAGES.stream()
                            .flatMap(language -> Stream.of(DayOfWeek.values())
                                    .map(day -> day.getDisplayName(TextStyle.FULL, language)))
                            .collect(Collectors.joining("|"))
                    + "|(mon|tue|wed|thu|fri|sat|sun)[a-z]*)\\.?,? ",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(\\d{1,4})(?:st|nd|rd|th|er|º)?[-/. ]*(?:de )?(\\p{L}{3,10})[-/., ]*(?:del? )?(\\d{1,4})");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("(\\p{L}{3,10})[-/. ]+(\\d{1,2})(?:st|nd|rd|th)?[-/, ]+(\\d{2,4})");

    private NamedDates() {}

    /** Null if the word names none. */
    public static @Nullable Month month(String word) {
        return MONTHS.get(Layout.plain(word));
    }

    /** By its name or the first two letters or more of it; null if the word names none, or could name two. */
    public static @Nullable DayOfWeek weekday(String word) {
        String plain = Layout.plain(word);
        List<DayOfWeek> days = plain.length() < 2
                ? List.of()
                : WEEKDAYS.subMap(plain, plain + Character.MAX_VALUE).values().stream()
                        .distinct()
                        .toList();
        return days.size() == 1
                ? days.get(0)
                : plain.equals("do") ? DayOfWeek.THURSDAY : plain.equals("di") ? DayOfWeek.TUESDAY : null;
    }

    static String withoutDayName(String text) {
        return text.isEmpty() || Character.isDigit(text.charAt(0))
                ? text
                : DAY_NAME.matcher(text).replaceFirst("");
    }

    /** Null for any other spelling. Two short numbers are day and year, unless the user has put the year first. */
    static @Nullable LocalDate parse(String text, boolean putsYearFirst) {
        Matcher date = DAY_THEN_NAME.matcher(text);
        if (date.matches()) {
            boolean yearFirst = date.group(1).length() == 4
                    || (putsYearFirst && date.group(3).length() < 4);
            return of(date.group(yearFirst ? 1 : 3), date.group(2), date.group(yearFirst ? 3 : 1));
        }
        return date.usePattern(NAME_THEN_DAY).matches() ? of(date.group(3), date.group(1), date.group(2)) : null;
    }

    private static @Nullable LocalDate of(String year, String name, String day) {
        Month month = month(name);
        return month == null ? null : LocalDate.of(Dates.year(year), month, Integer.parseInt(day));
    }

    private static NavigableMap<String, DayOfWeek> weekdays() {
        NavigableMap<String, DayOfWeek> days = new TreeMap<>();
        for (Locale language : LANGUAGES) {
            for (DayOfWeek day : DayOfWeek.values()) {
                days.put(Layout.plain(day.getDisplayName(TextStyle.FULL, language)), day);
            }
        }
        return days;
    }

    private static Map<String, Month> months() {
        Map<String, Month> months = new HashMap<>(Map.of(
                "mrz", Month.MARCH, "maerz", Month.MARCH, "janner", Month.JANUARY, "setiembre", Month.SEPTEMBER));
        Set<String> unclear = new HashSet<>();
        for (Locale language : LANGUAGES) {
            for (Month month : Month.values()) {
                String name = Layout.plain(month.getDisplayName(TextStyle.FULL, language));
                for (int length = SHORTEST_NAME; length <= name.length(); length++) {
                    if (months.computeIfAbsent(name.substring(0, length), start -> month) != month) {
                        unclear.add(name.substring(0, length));
                    }
                }
            }
        }
        months.keySet().removeAll(unclear);
        return months;
    }
}
