package dev.brim.app.files.rows;

import dev.brim.app.files.table.Condition;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The conditions of {@code --where}. Several values for one column mean any of them; all else must hold together. */
public final class RowFilter {
    private final Table table;
    private final Map<Condition, Integer> columns = new LinkedHashMap<>();

    RowFilter(Table table, List<Condition> conditions) {
        this.table = table;
        for (Condition condition : conditions) {
            List<Integer> named = HeaderRow.columnsNamed(condition.column(), table.header.names());
            if (named.size() != 1) {
                throw new BadInputException(table.name + ": " + condition.flag()
                        + (named.isEmpty()
                                ? " names no column"
                                : " could mean several columns; pick one by position, as in #" + (named.get(0) + 1))
                        + "; " + table.header.listing());
            }
            columns.put(condition, named.get(0));
        }
    }

    public List<Integer> columns() {
        return List.copyOf(columns.values());
    }

    /** Whether the user has said which values of a column to keep. */
    public boolean picksFrom(int column) {
        return columns.entrySet().stream().anyMatch(own -> own.getKey().isEqual() && own.getValue() == column);
    }

    void apply() {
        List<Predicate<Table.Row>> tests = new ArrayList<>();
        Map<Integer, Predicate<Table.Row>> picks = new HashMap<>();
        columns.forEach((condition, column) -> {
            String value = Spelling.clean(condition.value());
            Predicate<Table.Row> has =
                    row -> Spelling.clean(row.at(column).text()).equalsIgnoreCase(value);
            if (table.rows().stream().noneMatch(has)) {
                table.note("no row has the value in " + condition.flag());
            }
            if (condition.isEqual()) {
                picks.merge(column, has, Predicate::or);
            } else {
                tests.add(has.negate());
            }
        });
        tests.addAll(picks.values());
        if (!tests.isEmpty()
                && !table.leaveOut(
                                tests.stream()
                                        .reduce(row -> true, Predicate::and)
                                        .negate(),
                                "as --where asks")
                        .isEmpty()
                && table.rows().isEmpty()) {
            throw new BadInputException(table.name + ": no row meets "
                    + columns.keySet().stream().map(Condition::flag).collect(Collectors.joining(" ")));
        }
    }
}
