package dev.brim.app.files.demand;

import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.ColumnValues;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.columns.Spreads;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.files.values.TimeOfDay;
import dev.brim.app.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles the fields for which a demand file has no column. */
final class MissingColumns {
    /** The retailer of a file that names none. */
    static final String ONE_RETAILER = "shop";

    /** Over whole numbers, these are too likely the quantity to go on without asking. */
    private static final Pattern MAY_BE_QUANTITY = Pattern.compile(
            ".*(amount|sales|volume|weight|usage|consumption|ventas|ventes|vendas|absatz|verbrauch|number|nombre).*");

    private static final Pattern COUNTS_NOTHING = Pattern.compile(
            ".*(id|no|nr|code|order|transaction|receipt|ticket|invoice|line|till|register|table|price|total|year|month|week|hour|zip|phone)(number|s)?");

    private static final Pattern OF_ITEM = Pattern.compile("name|item|product|article|desc|title|goods");
    private static final Pattern NO_ITEM = Pattern.compile(
            "customer|client|cashier|staff|employee|user|payment|method|card|categor|group|department|city|region|country|place|address|channel|weather|holiday|season|note|comment|remark|daypart|period|type$");

    /** What happened to an order later is neither its arrival nor its deadline. */
    private static final Pattern LATER_EVENT =
            Pattern.compile("paid|updated|modified|changed|fulfilled|exported|printed");

    private final Table table;
    private final Candidates candidates;
    private final DemandOptions demand;
    private final Questions questions;
    private final List<Integer> dated;

    MissingColumns(Table table, Candidates candidates, DemandOptions demand, Questions questions, List<Integer> dated) {
        this.table = table;
        this.candidates = candidates;
        this.demand = demand;
        this.questions = questions;
        this.dated = dated;
    }

    void settle() {
        dates();
        if (!table.has(Fields.QUANTITY)) {
            quantity();
        }
        if (!table.has(Fields.ITEM)) {
            item();
        }
        if (!table.has(Fields.RETAILER)) {
            questions.guess(
                    "there is no column for retailer",
                    "all rows are for one, called " + ONE_RETAILER
                            + "; --set retailer=NAME names it, and --column retailer=HEADER reads it",
                    "--set",
                    "retailer=NAME");
            table.set(Fields.RETAILER, ONE_RETAILER);
            table.choice("--set", "retailer=" + ONE_RETAILER);
        }
    }

    /** A column is offered only if no other could be meant. */
    private void item() {
        List<Integer> words = unread().filter(column -> !dated.contains(column)
                        && !table.header.sample(column).isEmpty()
                        && (isId(column)
                                || !KnownHeaders.DEMAND.knows(
                                        table.header.names().get(column)))
                        && !NO_ITEM.matcher(plain(column)).find()
                        && !ColumnValues.most(
                                table.header.sample(column),
                                cell -> Numbers.isNumber(cell)
                                        || Spreads.isOfCalendar(cell)
                                        || TimeOfDay.alone(cell) != null))
                .toList();
        List<Integer> varied = preferring(
                words, column -> table.header.sample(column).stream().distinct().count() > 1);
        List<Integer> likely =
                preferring(varied, column -> OF_ITEM.matcher(plain(column)).find());
        String answer = "item=" + (likely.size() == 1 ? table.header.handle(likely.get(0)) : "HEADER");
        if (likely.size() == 1 && table.isLengthened()) {
            questions.guess(
                    "no header is known for item, and only " + table.header.quoted(likely.get(0)) + " holds names",
                    "it is read; --column item=HEADER picks another",
                    "--column",
                    answer);
            table.bind(Fields.ITEM, likely.get(0));
        } else {
            questions.ask(
                    "there is no column for item"
                            + (likely.size() == 1
                                    ? ""
                                    : " (--column item=HEADER names it, --across item=FIRST..LAST reads a column for each, and --set item=NAME gives all rows one)"),
                    "--column",
                    answer);
        }
    }

    private boolean isId(int column) {
        return table.isLengthened() && plain(column).equals("id");
    }

    private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> test) {
        return columns.stream().anyMatch(test) ? columns.stream().filter(test).toList() : columns;
    }

    private void quantity() {
        List<Integer> counts = unread().filter(column -> !dated.contains(column)
                        && !COUNTS_NOTHING.matcher(plain(column)).matches()
                        && !KnownHeaders.DEMAND.knows(table.header.names().get(column))
                        && !table.header.sample(column).isEmpty()
                        && table.header.sample(column).stream()
                                .allMatch(cell -> cell.text().matches("-?\\d{1,6}([.,]0)?")))
                .toList();
        Optional<Integer> likely = counts.stream()
                .filter(column -> plain(column).isEmpty()
                        || MAY_BE_QUANTITY.matcher(plain(column)).matches())
                .findFirst();
        String column = likely.map(own -> "quantity=" + table.header.handle(own))
                .orElse(counts.isEmpty() ? null : "quantity=HEADER");
        if (likely.isPresent() && column != null && !table.options.columns().containsKey(Fields.QUANTITY)) {
            questions.ask(
                    "there is no column for quantity, unless it is " + table.header.quoted(likely.get())
                            + " (--set quantity=1 takes one unit a row)",
                    "--column",
                    column);
        } else {
            questions.guess(
                    "there is no column for quantity",
                    "each row is one unit; " + Text.flag("--column", column == null ? "quantity=HEADER" : column)
                            + " reads it, and --set quantity=N gives another number",
                    column == null ? "--set" : "--column",
                    column == null ? "quantity=1" : column);
        }
        table.set(Fields.QUANTITY, "1");
        table.choice("--set", "quantity=1");
    }

    private void dates() {
        List<Integer> free = dated.stream()
                .filter(column ->
                        !table.isRead(column) && !candidates.statuses().contains(column))
                .toList();
        if (!table.has(Fields.ARRIVAL) && !table.has(Fields.DEADLINE)) {
            if (free.size() != 1) {
                bothDates(free);
                return;
            }
            questions.guess(
                    "no header is known for arrival, and only " + table.header.quoted(free.get(0)) + " holds dates",
                    "it is read; --column deadline=HEADER makes it the deadline",
                    "--column",
                    "arrival=" + table.header.handle(free.get(0)));
            table.bind(Fields.ARRIVAL, free.get(0));
            oneDate(Fields.DEADLINE, Fields.ARRIVAL, List.of());
        } else if (!table.has(Fields.DEADLINE)) {
            oneDate(Fields.DEADLINE, Fields.ARRIVAL, free);
        } else if (!table.has(Fields.ARRIVAL) && table.options.purpose() == Purpose.STUDY) {
            oneDate(Fields.ARRIVAL, Fields.DEADLINE, free);
        }
    }

    private void bothDates(List<Integer> free) {
        if (free.isEmpty()) {
            questions.ask(
                    "there is no column for arrival or deadline, and none holds dates that Brim can read (--column deadline=HEADER names one, --date-format its spelling, --across date=FIRST..LAST reads a column for each day, and --set deadline=DATE is for a file that is all of one day)");
            return;
        }
        Dates dates = Dates.of(table, free);
        List<Integer> inOrder = free.stream()
                .sorted(Comparator.comparingLong(column -> firstMillis(dates, column)))
                .toList();
        // Of three dates, any two could be meant.
        IntFunction<String> offered = i -> free.size() == 2 ? table.header.handle(inOrder.get(i)) : "HEADER";
        questions.ask(
                "there is no column for arrival or deadline, and "
                        + free.stream().map(table.header::quoted).collect(Collectors.joining(" and ")) + " hold dates",
                "--column",
                "arrival=" + offered.apply(0),
                "--column",
                "deadline=" + offered.apply(1));
        table.bind(Fields.ARRIVAL, inOrder.get(0));
        table.bind(Fields.DEADLINE, inOrder.get(1));
    }

    private long firstMillis(Dates dates, int column) {
        try {
            return dates.millis(table.header.sample(column).get(0));
        } catch (IllegalArgumentException e) {
            return 0;
        }
    }

    private void oneDate(String missing, String known, List<Integer> unread) {
        Integer named = candidates.named(known);
        if (demand.noticeMillis() != null || (named != null && candidates.couldBe(missing, named))) {
            return;
        }
        List<Integer> free = unread.stream()
                .filter(column -> !LATER_EVENT.matcher(plain(column)).find())
                .toList();
        String column = missing + "=" + (free.isEmpty() ? "HEADER" : table.header.handle(free.get(0)));
        questions.guess(
                "there is no column for " + missing,
                "each row is needed as it arrives; --notice SPAN gives the time between the two, and "
                        + Text.flag("--column", column) + " reads it",
                free.isEmpty() ? "--notice" : "--column",
                free.isEmpty() ? "0d" : missing + "=HEADER");
        table.choice("--notice", "0d");
    }

    private Stream<Integer> unread() {
        return table.unread().stream();
    }

    private String plain(int column) {
        return table.header.plain(column);
    }
}
