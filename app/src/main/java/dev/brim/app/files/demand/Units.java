package dev.brim.app.files.demand;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the rows of each item to one unit of measure. */
final class Units {
    private final Table table;
    private final Questions questions;
    private final Map<String, BigDecimal> given = new TreeMap<>();
    private final Map<String, String> names = new HashMap<>();

    Units(Table table, Questions questions) {
        this.table = table;
        this.questions = questions;
        table.options.units().forEach((unit, factor) -> given.put(Measures.nameOf(unit), factor));
    }

    /** Sets each line's factor, or asks for those that are missing. Returns a unit of each item that has any. */
    Map<String, Measures.Unit> convert(List<Line> lines) {
        if (lines.stream().allMatch(line -> line.unit.isEmpty())) {
            if (!given.isEmpty() && !lines.isEmpty()) {
                questions.ask(
                        "--unit converts by a column of units, and there is none (--column unit=HEADER names it, and --set unit=NAME gives every row one)",
                        "--set",
                        "unit=NAME");
            }
            return Map.of();
        }
        Map<String, Measures.Unit> ofItems = new HashMap<>();
        Map<Line.Key, Set<String>> used = new HashMap<>();
        // Zero is the same in any unit.
        List<Line> measured =
                lines.stream().filter(line -> line.stated.signum() != 0).toList();
        measured.forEach(line ->
                used.computeIfAbsent(line.key, key -> new LinkedHashSet<>()).add(unitOf(line)));
        List<Line> unsettled = new ArrayList<>();
        for (Line line : measured) {
            BigDecimal factor = factor(unitOf(line), requireNonNull(used.get(line.key)));
            if (factor == null) {
                unsettled.add(line);
            } else {
                line.factor = factor;
                if (!unitOf(line).isEmpty()) {
                    ofItems.computeIfAbsent(line.key.item(), item -> new Measures.Unit(unitOf(line), factor));
                }
            }
        }
        if (!unsettled.isEmpty()) {
            ask(unsettled, requireNonNull(used.get(unsettled.get(0).key)));
        }
        List<Line> bare = measured.stream()
                .filter(line -> unitOf(line).isEmpty()
                        && requireNonNull(used.get(line.key)).size() > 1)
                .toList();
        if (unsettled.isEmpty() && !bare.isEmpty()) {
            Integer column = table.columnOf(Fields.UNIT);
            table.note(
                    "there is no unit in " + Line.count(bare) + ", so it is taken to be that of the item's other rows; "
                            + (column == null ? "" : Text.flag("--column", "unit=" + table.header.handle(column)) + " ")
                            + "--set unit=NAME gives another");
        }
        given.keySet().stream()
                .filter(unit -> !names.containsValue(unit))
                .forEach(unit -> table.note("no row has the unit " + Text.quote(unit) + ", which --unit names"));
        return ofItems;
    }

    /** Null if the flags do not say how a unit compares with the others that its item has. */
    private @Nullable BigDecimal factor(String unit, Set<String> ofItem) {
        BigDecimal own = given.get(unit);
        if (own != null || ofItem.size() == 1) {
            return own == null ? BigDecimal.ONE : own;
        }
        List<String> listed = ofItem.stream().filter(given::containsKey).toList();
        if (listed.isEmpty()) {
            // A blank beside one unit is taken to be that unit.
            return ofItem.size() == 2 && ofItem.contains("") ? BigDecimal.ONE : null;
        }
        for (String other : listed) {
            BigDecimal ratio = Measures.ratio(unit, other);
            if (ratio != null) {
                return ratio.multiply(given.get(other));
            }
        }
        // A box holds so many pieces, but a kilo does not.
        return unit.equals(Measures.PIECE) && listed.stream().noneMatch(Measures::isMetric) ? BigDecimal.ONE : null;
    }

    private void ask(List<Line> unsettled, Set<String> ofFirst) {
        Set<String> units = unsettled.stream().map(this::unitOf).collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> answer = new ArrayList<>();
        for (String unit : units) {
            if (unit.isEmpty()) {
                Integer column = table.columnOf(Fields.UNIT);
                answer.addAll(column == null ? List.of() : List.of("--column", "unit=" + table.header.handle(column)));
                answer.addAll(List.of("--set", "unit=NAME"));
            } else {
                answer.addAll(List.of("--unit", unit + "=" + likelyFactor(unit, units)));
            }
        }
        long items = unsettled.stream().map(line -> line.key).distinct().count();
        questions.ask(
                "item " + Text.quote(unsettled.get(0).key.item()) + " comes in "
                        + ofFirst.stream()
                                .map(unit -> unit.isEmpty() ? "no unit" : unit)
                                .collect(Collectors.joining(" and "))
                        + ", which cannot be added up (" + (items > 1 ? Text.count(items, "such item") + ", " : "")
                        + Line.count(unsettled)
                        + "); --unit NAME=N says how many of the units to order each is, --column unit= ignores them, and --where leaves out rows that are no demand",
                answer.toArray(String[]::new));
    }

    /** In the smallest of the units that measure the same; N where only the user can know. */
    private String likelyFactor(String unit, Set<String> all) {
        return !Measures.isMetric(unit)
                ? (unit.equals(Measures.PIECE) ? "1" : "N")
                : all.stream()
                        .map(other -> Measures.ratio(unit, other))
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .map(BigDecimal::toPlainString)
                        .orElseThrow();
    }

    private String unitOf(Line line) {
        return names.computeIfAbsent(line.unit, Measures::nameOf);
    }
}
