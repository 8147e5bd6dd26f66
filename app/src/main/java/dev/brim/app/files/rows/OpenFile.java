package dev.brim.app.files.rows;

import dev.brim.app.files.columns.Candidate;
import dev.brim.app.files.columns.Candidates;
import dev.brim.app.files.columns.ColumnValues;
import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.KnownLayout;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.columns.RowMarks;
import dev.brim.app.files.columns.Spread;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.table.TableReader;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A file of any kind, with only the rows that count. Its columns are yet to be chosen. */
public record OpenFile(Table table, Candidates candidates, Questions questions, RowFilter filter, RowMarks marks) {

    /** The rows come first, so that only those that count have a say in what a column is. */
    public static OpenFile of(Path file, KnownLayout layout) {
        checkFields("--column", layout.options.columns().keySet(), layout.known.fields);
        checkFields("--set", layout.options.constants().keySet(), layout.known.fields);
        Table saved = TableReader.read(file, layout, layout.options);
        Spread spread = layout.spread(saved.header);
        Table table = spread == null ? saved : lengthen(saved, spread, layout);
        Questions questions = new Questions(table);
        Candidates candidates = new Candidates(table, layout.known, questions);
        checkConstants(table, candidates, questions);
        RowFilter filter = new RowFilter(table, layout.options.mapping().conditions());
        List<Integer> dates = layout.dateColumns(table.header, candidates);
        if (spread == null) {
            new Totals(
                            table,
                            layout.marks,
                            candidates.columns(Fields.ITEM),
                            candidates.columns(Fields.QUANTITY),
                            candidates.columns(Fields.ITEM, Fields.RETAILER, Fields.SUPPLIER, Fields.ID),
                            dates)
                    .remove();
        } else {
            spread.confirm(saved.header, table, questions);
        }
        if (layout.options.mapping().fillsDown()) {
            BlankRepeats.fillDown(table, candidates, dates, filter.columns());
        } else {
            table.mayRepeat(Fields.RETAILER, Fields.ITEM, Fields.ARRIVAL, Fields.DEADLINE);
        }
        if (table.header.sheet().separator() == null) {
            table.requireCalculated(Stream.of(
                            candidates.statuses(),
                            filter.columns(),
                            candidates.columns(Fields.QUANTITY, Fields.ARRIVAL, Fields.DEADLINE, Fields.UNIT))
                    .flatMap(List::stream)
                    .toList());
        }
        if (layout.hasOrders()) {
            BlankRepeats.fillStatusOfOrders(table, candidates.statuses());
        }
        filter.apply();
        layout.options.hiddenRows().settle(table);
        return new OpenFile(table, candidates, questions, filter, layout.marks);
    }

    /** A value that stood in for a column of one export must not hide that column in another. */
    private static void checkConstants(Table table, Candidates candidates, Questions questions) {
        for (String field : table.options.constants().keySet()) {
            candidates.of(field).stream()
                    .filter(own -> !own.isLoose())
                    .findFirst()
                    .ifPresent(own -> {
                        if (table.options.mapping().saved().contains(field)) {
                            questions.ask("the settings give every row one " + field + ", and this file has column "
                                    + table.header.quoted(own.column()) + " ("
                                    + Text.flag("--column", field + "=" + table.header.handle(own.column()))
                                    + " reads it, and --column " + field + "= keeps to the settings)");
                        } else {
                            table.choice("--column", field + "=");
                        }
                    });
        }
    }

    /** A total is told while its row is still whole. */
    private static Table lengthen(Table wide, Spread spread, KnownLayout layout) {
        List<Integer> labels = wide.header
                .columns()
                .boxed()
                .filter(column -> !spread.names().containsKey(column)
                        && (spread.dated().contains(column)
                                || !ColumnValues.most(wide.header.sample(column), Numbers::isNumber)
                                || layout.known.knows(wide.header.names().get(column))))
                .toList();
        List<Integer> items = layout.known.candidates(wide.header.names()).getOrDefault(Fields.ITEM, List.of()).stream()
                .map(Candidate::column)
                .filter(labels::contains)
                .toList();
        new Totals(wide, layout.marks, items.isEmpty() ? labels : items, spread.columns(), labels, List.of()).remove();
        return spread.lengthen(wide, !layout.hasOrders());
    }

    private static void checkFields(String flag, Set<String> named, List<String> fields) {
        for (String field : named) {
            if (!fields.contains(field)) {
                throw new BadInputException(
                        flag + " " + Text.quote(field) + " is not a field; choose from " + String.join(", ", fields));
            }
        }
    }
}
