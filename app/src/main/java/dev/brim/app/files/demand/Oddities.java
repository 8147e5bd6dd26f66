package dev.brim.app.files.demand;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import dev.brim.engine.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Points out the rows that can be ordered, but may well not be meant as they stand. */
final class Oddities {
    private static final long YEAR_MILLIS = 365 * Times.DAY_MILLIS;
    private static final int FAR_YEARS = 50;
    private static final Pattern NO_NAME =
            Pattern.compile("[-–—?]+|n/a|n\\.a\\.|none|null|unknown|tb[acd]|\\(blank\\)", Pattern.CASE_INSENSITIVE);

    private final Table table;
    private final List<Line> lines;

    Oddities(Table table, List<Line> lines) {
        this.table = table;
        this.lines = lines;
    }

    void note() {
        // A deadline without a time is its midnight, so one on the day of arrival is not odd.
        note(
                line -> line.hasArrival
                        && line.stated.signum() > 0
                        && line.arrivalMillis - line.deadlineMillis >= Times.DAY_MILLIS,
                "the deadline is before the arrival in ",
                ", which counts as overdue from the start; --column deadline=HEADER or --date-format reads other dates, and --where leaves rows out");
        long earliest = lines.stream()
                .mapToLong(line -> Math.min(line.arrivalMillis, line.deadlineMillis))
                .min()
                .orElse(0);
        long latest =
                lines.stream().mapToLong(line -> line.deadlineMillis).max().orElse(0);
        if (earliest < Times.DAY_MILLIS && latest > 10 * YEAR_MILLIS) {
            note(
                    line -> Math.min(line.arrivalMillis, line.deadlineMillis) < Times.DAY_MILLIS,
                    "1 January 1970, which often stands for no date, is in ",
                    "; --where leaves rows out");
        } else {
            note(
                    line -> line.deadlineMillis - earliest > FAR_YEARS * YEAR_MILLIS,
                    "the deadline is over " + FAR_YEARS
                            + " years after the file begins, and may stand for no date, in ",
                    "; --where leaves rows out");
        }
        Integer supplier = table.columnOf(Fields.SUPPLIER);
        if (supplier != null
                && lines.stream().anyMatch(line -> !line.key.book().supplier().isEmpty())) {
            note(
                    line -> line.key.book().supplier().isEmpty() && line.stated.signum() != 0,
                    "there is no supplier in ",
                    ", so that demand is ordered apart from the rest; --fill-down repeats the one above, and "
                            + Text.flag("--column", "supplier=" + table.header.handle(supplier))
                            + " --set supplier=NAME gives one");
            lines.stream()
                    .map(line -> line.key.book().supplier())
                    .distinct()
                    .filter(NO_NAME.asMatchPredicate())
                    .forEach(name -> note(
                            line -> line.key.book().supplier().equals(name),
                            Text.quote(name) + ", which may stand for no supplier, is ordered from like any other in ",
                            "; " + new Condition(table.header.handle(supplier), false, name).flag()
                                    + " leaves such rows out"));
        }
    }

    /** Names are merged only if nobody could tell them apart, and never on their way to a service. */
    void checkNames(Questions questions) {
        List<Line.Key> keys = lines.stream().map(line -> line.key).distinct().toList();
        checkNames(Fields.RETAILER, keys.stream().map(key -> key.book().retailer()), questions);
        checkNames(Fields.SUPPLIER, keys.stream().map(key -> key.book().supplier()), questions);
        checkNames(Fields.ITEM, keys.stream().map(Line.Key::item), questions);
    }

    private void checkNames(String field, Stream<String> all, Questions questions) {
        List<String> names = all.distinct().toList();
        List<String> unseen = clash(names, Spelling::clean);
        List<String> alike = clash(names, Spelling::folded);
        if (!unseen.isEmpty()) {
            questions.ask(
                    field + " " + Text.quote(unseen.get(0))
                            + " is spelled in two ways that look the same, with a separate accent or a space that does not break; the service would take them for two, so retype one");
        } else if (!alike.isEmpty()) {
            table.note(Text.quote(alike.get(0)) + " and " + Text.quote(alike.get(1))
                    + " differ only in case, spacing, encoding or a last point, and count as two " + field
                    + "s; if they are one, retype either");
        }
        names.stream()
                .filter(name -> unseen.isEmpty() && !Spelling.clean(name).equals(name))
                .findFirst()
                .ifPresent(name -> table.note(field + " " + Text.quote(name)
                        + " has a separate accent or a space that does not break, and is kept so; the same name typed plainly is another "
                        + field));
    }

    private static List<String> clash(List<String> names, UnaryOperator<String> form) {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String other = seen.putIfAbsent(form.apply(name), name);
            if (other != null) {
                return List.of(other, name);
            }
        }
        return List.of();
    }

    private void note(Predicate<Line> isOdd, String before, String after) {
        List<Line> odd = lines.stream().filter(isOdd).toList();
        if (!odd.isEmpty()) {
            table.note(before + Line.count(odd) + after);
        }
    }
}
