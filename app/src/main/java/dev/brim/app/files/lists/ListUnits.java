package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private final Set<String> asked = new HashSet<>();
    private final Map<Table.Row, String> converted = new LinkedHashMap<>();
    private final Map<Table.Row, String> asTheyStand = new LinkedHashMap<>();

    ListUnits(ListFile file) {
        this.file = file;
        table = file.table();
        table.options.units().forEach((unit, factor) -> given.put(Measures.nameOf(unit), factor));
    }

    /** A quantity that may have its unit in its cell, as in "2.5 kg", or in the row's. */
    BigDecimal quantity(Table.Row row, String field, String item, Numbers numbers) {
        BigDecimal stated = row.read(field, cell -> numbers.quantity(Measures.withoutUnit(cell, table.options)));
        String own = Measures.unitIn(row.cell(field), table.options);
        return stated.signum() == 0
                ? stated
                : stated.multiply(
                        factor(row, item, own.isEmpty() ? row.cell(Fields.UNIT).text() : own));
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
            table.note("the unit is " + unit + " or the like in " + Table.count(List.copyOf(asTheyStand.keySet()))
                    + ", and each counts as one unit of the demand; if that is wrong, --unit " + unit
                    + "=N says how many it is");
        }
    }
}
