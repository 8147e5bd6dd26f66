package dev.brim.app.files.lists;

import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.demand.Events;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a file of events. No bad row is ever skipped, since a closure or a promotion would then be missed. */
public final class EventsFile {
    public static final List<String> HEADER = List.of("retailer", "supplier", "item", "from", "to", "event", "factor");

    private static final String FROM = "from";
    private static final String TO = "to";
    private static final String EVENT = "event";
    private static final String FACTOR = "factor";
    private static final Pattern ONE_DAY = Pattern.compile("date|day|datum|fecha");

    private static final ListKind KIND = new ListKind(
            new KnownHeaders(ListKind.fields(FROM, TO, EVENT, FACTOR), "events"),
            List.of(FROM, EVENT),
            List.of(),
            Set.of(FACTOR),
            Set.of(FROM, TO),
            false);

    private EventsFile() {}

    public static List<Event> read(Path path, ReadOptions options, Catalogue demand) {
        ListFile file = ListFile.open(path, KIND, options, demand);
        Table table = file.table();
        Integer first = table.columnOf(FROM);
        if (!table.has(TO) && first != null && !options.mapping().settles(TO)) {
            if (ONE_DAY.matcher(table.header.plain(first)).matches()) {
                table.note("there is no column for to, so each event lasts one day");
                table.bind(TO, first);
            } else {
                file.questions()
                        .ask(
                                "there is no column for to (--column to=HEADER names it, and with --column to= the events never end)",
                                "--column",
                                "to=HEADER");
            }
        }
        file.questions().throwIfOpen();
        file.noteUnread();
        UnaryOperator<String> retailer = file.retailerNames();
        Numbers numbers = new Numbers(table, table.cells(List.of(FACTOR)));
        Dates from = Dates.of(table, FROM, TO);
        Dates to = Dates.of(table, TO, FROM);
        Function<Long, LocalDate> date = millis -> LocalDate.ofInstant(Instant.ofEpochMilli(millis), options.zone());
        List<Event> events = file.read(row -> new Event(
                retailer.apply(row.nameOrEmpty(Layout.RETAILER)),
                supplier(row, demand),
                row.nameOrEmpty(Layout.ITEM),
                date.apply(row.read(FROM, from::millis)),
                row.cell(TO).isEmpty() ? null : date.apply(row.read(TO, to::millis)),
                row.name(EVENT),
                NoValue.is(row.cell(FACTOR))
                        ? null
                        : row.read(FACTOR, numbers::quantity).doubleValue()));
        table.note("read " + Text.count(events.size(), "event"));
        return events.stream().distinct().toList();
    }

    /** An item that the demand has with no supplier is the same item. */
    private static String supplier(Table.Row row, Catalogue demand) {
        Set<BookId> books = demand.booksOf(row.nameOrEmpty(Layout.ITEM));
        return !books.isEmpty()
                        && books.stream().allMatch(book -> book.supplier().isEmpty())
                ? ""
                : row.nameOrEmpty(Layout.SUPPLIER);
    }

    /** Whom the events are for. */
    public static List<Catalogue.Item> selectors(List<Event> events) {
        return events.stream()
                .map(event -> new Catalogue.Item(new BookId(event.retailer(), event.supplier()), event.item()))
                .toList();
    }

    /** An event as a row of such a file. */
    public static List<String> row(Event event) {
        Double factor = event.factor();
        return List.of(
                event.retailer(),
                event.supplier(),
                event.item(),
                event.from().toString(),
                Objects.toString(event.to(), ""),
                event.name(),
                factor == null
                        ? ""
                        : BigDecimal.valueOf(factor).stripTrailingZeros().toPlainString());
    }

    /** For each name whose lift will be needed after some day, and cannot have been learnt by then. */
    public static List<String> warnings(List<Event> events, LocalDate today) {
        Predicate<Event> isOver = event -> event.to() != null && event.to().isBefore(today);
        Map<String, Set<BookId>> seen = events.stream()
                .filter(event -> isOver.test(event) && isBrief(event) && !Objects.equals(event.factor(), 0.0))
                .collect(Collectors.groupingBy(
                        Event::name,
                        Collectors.mapping(
                                event -> new BookId(event.retailer(), event.supplier()), Collectors.toSet())));
        return events.stream()
                .filter(event -> event.factor() == null && !isOver.test(event))
                .filter(event -> !isBrief(event)
                        || seen.getOrDefault(event.name(), Set.of()).stream()
                                .noneMatch(book -> overlap(book.retailer(), event.retailer())
                                        && overlap(book.supplier(), event.supplier())))
                .map(
                        event -> "event " + Text.quote(event.name()) + " has no factor, and "
                                + (isBrief(event)
                                        ? "no earlier event of its retailer and supplier has its name. Until one is over, Brim expects the usual sales, and keeps its days out of the usual rate."
                                        : "lasts over six weeks. Brim learns no lift for it, and takes its days for the usual trade of that season."))
                .distinct()
                .toList();
    }

    /** A misspelt name would otherwise have a promotion missed without a word. */
    public static Optional<String> unmatched(List<Event> events, Catalogue demand) {
        Mismatch mismatch = Mismatch.ofSelectors(selectors(events), demand);
        Set<Catalogue.Item> idle = Set.copyOf(mismatch.unmatched());
        List<Event> unmatched = events.stream()
                .filter(event -> idle.contains(selectors(List.of(event)).get(0)))
                .toList();
        return unmatched.stream()
                .findFirst()
                .map(first -> "nothing in the demand or the history has the retailer, supplier and item of "
                        + Text.count(unmatched.size(), "event") + ", such as " + Text.quote(first.name()) + " from "
                        + first.from() + (mismatch.hint().isEmpty() ? "." : mismatch.hint()));
    }

    private static boolean isBrief(Event event) {
        LocalDate to = event.to();
        return to != null && to.isBefore(event.from().plusDays(Events.Spell.BRIEF_DAYS));
    }

    private static boolean overlap(String one, String other) {
        return one.isEmpty() || other.isEmpty() || one.equals(other);
    }
}
