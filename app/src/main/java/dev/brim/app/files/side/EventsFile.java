package dev.brim.app.files.side;

import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.Request;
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
import java.util.stream.Collectors;

/** Reads a file of events. No row is ever skipped, since a closure or a promotion would then be missed. */
public final class EventsFile {
    public static final List<String> HEADER = List.of("retailer", "supplier", "item", "from", "to", "event", "factor");

    private static final String FROM = "from";
    private static final String TO = "to";
    private static final String EVENT = "event";
    private static final String FACTOR = "factor";

    private EventsFile() {}

    public static List<Event> read(Path file, ReadOptions given) {
        Map<String, List<String>> fields = SideLayout.names();
        fields.put(FROM, List.of("start", "start date", "first day"));
        fields.put(TO, List.of("end", "end date", "until", "last day"));
        fields.put(EVENT, List.of("name", "promotion"));
        fields.put(FACTOR, List.of("lift"));
        Table table = new SideLayout(fields, List.of(FROM, TO, EVENT), List.of(), given.forSideFile()).read(file);
        Numbers numbers = new Numbers(table, table.cells(List.of(FACTOR)));
        Dates from = Dates.of(table, FROM, TO);
        Dates to = Dates.of(table, TO, FROM);
        Function<Long, LocalDate> date = millis -> LocalDate.ofInstant(Instant.ofEpochMilli(millis), given.zone());
        List<Event> events = table.map(row -> new Event(
                row.nameOrEmpty(Layout.RETAILER),
                row.nameOrEmpty(Layout.SUPPLIER),
                row.nameOrEmpty(Layout.ITEM),
                date.apply(row.read(FROM, from::millis)),
                row.cell(TO).isEmpty() ? null : date.apply(row.read(TO, to::millis)),
                row.name(EVENT),
                row.cell(FACTOR).isEmpty()
                        ? null
                        : row.read(FACTOR, numbers::quantity).doubleValue()));
        table.badRows.settle(events.size(), "");
        return events.stream().distinct().toList();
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
    public static Optional<String> unmatched(List<Event> events, List<Request> demand) {
        Map<BookId, Set<String>> items = events.isEmpty()
                ? Map.of()
                : demand.stream()
                        .collect(Collectors.groupingBy(
                                Request::book, Collectors.mapping(Request::item, Collectors.toSet())));
        List<Event> unmatched = events.stream()
                .filter(event -> items.entrySet().stream()
                        .noneMatch(own -> event.isFor(own.getKey())
                                && (event.item().isEmpty() || own.getValue().contains(event.item()))))
                .toList();
        return unmatched.stream()
                .findFirst()
                .map(first -> "nothing in the demand or the history has the retailer, supplier and item of "
                        + Text.count(unmatched.size(), "event") + ", such as " + Text.quote(first.name()) + " from "
                        + first.from() + ".");
    }

    private static boolean isBrief(Event event) {
        LocalDate to = event.to();
        return to != null && to.isBefore(event.from().plusDays(Events.Spell.BRIEF_DAYS));
    }

    private static boolean overlap(String one, String other) {
        return one.isEmpty() || other.isEmpty() || one.equals(other);
    }
}
