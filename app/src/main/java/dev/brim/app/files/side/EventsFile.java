package dev.brim.app.files.side;

import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.Event;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        Set<String> seen = events.stream().filter(isOver).map(Event::name).collect(Collectors.toSet());
        return events.stream()
                .filter(event -> event.factor() == null && !isOver.test(event) && seen.add(event.name()))
                .map(event -> "event " + Text.quote(event.name()) + " has no factor, and no earlier event has its name."
                        + " Until one is over, Brim expects the usual sales, and keeps its days out of the usual rate.")
                .toList();
    }
}
