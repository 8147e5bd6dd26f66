package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a list's quantities to the unit in which the demand counts each item. */
final class ListUnits {
    private final ListFile file;
    private final Table table;
    private final Map<String, BigDecimal> given = new TreeMap<>();
    private final Map<String, String> firstUnits = new HashMap<>();
    private final Map<String, String> inHeaders = new HashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Map<Table.Row, String> converted = new LinkedHashMap<>();
    private final Map<Table.Row, String> asTheyStand = new LinkedHashMap<>();

    ListUnits(ListFile file) {
        this.file = file;
        table = file.table();
        table.options.units().forEach((unit, factor) -> given.put(Measures.nameOf(unit), factor));
    }

    /** A quantity that may have its unit in its cell, as in "2.5 kg", in its header, or in the row's. */
    BigDecimal quantity(Table.Row row, String field, String item, Numbers numbers) {
        BigDecimal stated = row.read(field, cell -> numbers.quantity(Measures.withoutUnit(cell, table.options)));
        String unit = Optional.of(unitOf(row, field))
                .filter(own -> !own.isEmpty())
                .orElse(row.cell(Fields.UNIT).text());
        if (stated.signum() == 0) {
            return stated;
        }
        String name = Measures.nameOf(unit);
        Cell pack = PackText.of(row.cell(Term.PACK_SIZE.label()), table.options).count();
        if (Measures.isContainer(name)
                && known(item, name) == null
                && pack != null
                && pack.text().matches("[1-9]\\d{0,8}")) {
            converted.put(
                    row,
                    "1 " + name + " is the " + pack.text() + " under "
                            + Text.quote(table.headerOf(Term.PACK_SIZE.label())));
            return stated.multiply(new BigDecimal(pack.text()));
        }
        return stated.multiply(factor(row, item, unit));
    }

    /** The one in a field's cell, or else in its header; empty if neither has one. */
    String unitOf(Table.Row row, String field) {
        String own = Measures.unitIn(row.cell(field), table.options);
        return !own.isEmpty()
                        || table.options
                                .columns()
                                .getOrDefault(Fields.UNIT, "any")
                                .isEmpty()
                ? own
                : inHeaders.computeIfAbsent(field, first -> Measures.unitIn(table.headerOf(field), table.options));
    }

    /** How many of Brim's units one of a row's is. If nothing tells, that becomes a question. */
    BigDecimal factor(Table.Row row, String item, String unit) {
        String name = Measures.nameOf(unit);
        Measures.Unit ofDemand = file.demand().unitOf(item);
        BigDecimal factor = name.isEmpty() ? BigDecimal.ONE : known(item, name);
        if (factor != null) {
            if (factor.compareTo(BigDecimal.ONE) != 0) {
                converted.put(
                        row,
                        "1 " + name + " is " + factor.stripTrailingZeros().toPlainString()
                                + (ofDemand == null || ofDemand.factor().compareTo(BigDecimal.ONE) != 0
                                        ? " of Brim's units"
                                        : " " + ofDemand.name()));
            }
            return factor;
        }
        String other = ofDemand != null
                ? ofDemand.name()
                : item.isEmpty() ? name : firstUnits.computeIfAbsent(item, first -> name);
        if (other.equals(name)) {
            if (Measures.isMetric(name) || Measures.isContainer(name)) {
                asTheyStand.put(row, name);
            }
        } else {
            String open = name.equals(Measures.PIECE) ? other : name;
            if (asked.add(open)) {
                file.questions()
                        .ask(
                                "row " + row.number + " has " + Text.quote(item) + " in " + name + ", and "
                                        + (ofDemand != null ? "the demand" : "an earlier row") + " has it in " + other
                                        + "; --unit NAME=N says how many of the units to order each is, and --column unit= ignores them",
                                "--unit",
                                open + "=N");
            }
        }
        return BigDecimal.ONE;
    }

    /** Null unless the demand or a flag says how the unit compares with Brim's. */
    @Nullable
    BigDecimal known(String item, String name) {
        Measures.Unit ofDemand = file.demand().unitOf(item);
        if (ofDemand == null) {
            return given.containsKey(name)
                    ? given.get(name)
                    : given.entrySet().stream()
                            .flatMap(own -> Stream.ofNullable(Measures.ratio(name, own.getKey()))
                                    .map(own.getValue()::multiply))
                            .findFirst()
                            .orElse(null);
        }
        BigDecimal ratio = name.equals(ofDemand.name()) ? BigDecimal.ONE : Measures.ratio(name, ofDemand.name());
        if (ratio != null) {
            if (!name.equals(ofDemand.name()) && !given.containsKey(ofDemand.name())) {
                table.choice("--unit", ofDemand.name() + "=" + ofDemand.factor().toPlainString());
            }
            return ratio.multiply(ofDemand.factor());
        }
        // A box holds so many pieces, but a kilo does not.
        return given.containsKey(name)
                ? given.get(name)
                : name.equals(Measures.PIECE)
                                && given.containsKey(ofDemand.name())
                                && !Measures.isMetric(ofDemand.name())
                        ? BigDecimal.ONE
                        : null;
    }

    void note() {
        if (!converted.isEmpty()) {
            table.note("the unit is converted in " + Table.count(List.copyOf(converted.keySet())) + ", where "
                    + converted.values().iterator().next());
        }
        if (!asTheyStand.isEmpty()) {
            String unit = asTheyStand.values().iterator().next();
            table.slip("the unit is " + String.join(" or ", new LinkedHashSet<>(asTheyStand.values())) + " in "
                    + Table.count(List.copyOf(asTheyStand.keySet())) + ", and the demand's is not known, so each "
                    + unit + " or the like counts as 1; --unit " + unit
                    + "=N says how many of the demand's units it is.");
        }
    }
}
