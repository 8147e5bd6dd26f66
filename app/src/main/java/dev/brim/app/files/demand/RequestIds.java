package dev.brim.app.files.demand;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Questions;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each line of a demand file its id, and finds the lines that contradict each other. */
final class RequestIds {
    private static final String WITHOUT_IDS = "--column request_id= makes each row a request of its own";

    private final Table table;

    RequestIds(Table table) {
        this.table = table;
    }

    /** A mere "Id" is dropped if it turns out to be the order's: if it spans items, or is on first lines only. */
    void dropIfOfOrders(Questions questions, boolean mayHaveGaps) {
        Integer column = table.columnOf(Fields.ID);
        if (column == null || isDeclared() || table.has(Fields.REVISION)) {
            return;
        }
        Map<List<Cell>, Cell> items = new HashMap<>();
        List<Table.Row> odd = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Cell item = row.cell(Fields.ITEM);
            if (row.at(column).isEmpty()
                    ? mayHaveGaps
                    : !items.computeIfAbsent(List.of(row.cell(Fields.RETAILER), row.at(column)), id -> item)
                            .equals(item)) {
                odd.add(row);
            }
        }
        if (!odd.isEmpty()) {
            questions.guess(
                    "column " + table.header.quoted(column) + " is blank, or repeats for another item, in "
                            + Table.count(odd),
                    "it is taken for the order's number, and each row is a request of its own, as with --column request_id=",
                    "--column",
                    "request_id=");
            table.unbind(Fields.ID);
        }
    }

    /** From the values and not their spelling, so that a file saved again, or sorted, gives the same ids. */
    void derive(List<Line> lines) {
        Map<String, Integer> twins = new HashMap<>();
        for (Line line : lines) {
            if (line.id.isEmpty() || line.isReturn()) {
                BookId book = line.key.book();
                String hash = Names.hash(String.join(
                                "\0",
                                book.retailer(),
                                book.supplier(),
                                line.key.item(),
                                line.stated.stripTrailingZeros().toPlainString(),
                                "" + line.arrivalMillis,
                                "" + line.deadlineMillis)
                        + line.id);
                // A return may carry the id of its sale, and is a repeat only if all of it is.
                line.id = hash + "-" + (line.id.isEmpty() ? twins.merge(hash, 1, Integer::sum) : 0);
            }
        }
    }

    /** The entries must come in order of arrival. */
    List<DemandFile.Entry> withoutConflicts(List<DemandFile.Entry> entries) {
        if (!table.has(Fields.ID)) {
            return entries;
        }
        Map<List<String>, DemandFile.Entry> latest = new HashMap<>();
        List<DemandFile.Entry> good = new ArrayList<>(entries.size());
        List<Long> ignored = new ArrayList<>();
        for (DemandFile.Entry entry : entries) {
            Request request = entry.request();
            List<String> key = List.of(request.book().retailer(), request.id());
            DemandFile.Entry known = latest.get(key);
            Outcome outcome = known == null ? Outcome.ACCEPTED : request.against(known.request());
            if (known != null && outcome instanceof Outcome.Conflict conflict) {
                table.badRows.reject(
                        entry.row(),
                        table.name + ", row " + entry.row() + ", column " + table.headerOf(Fields.ID) + ": "
                                + conflict.detail() + " (see row " + known.row() + "); if the id is the order's, "
                                + WITHOUT_IDS);
                continue;
            }
            if (outcome instanceof Outcome.Accepted) {
                latest.put(
                        key,
                        known == null
                                ? entry
                                : new DemandFile.Entry(
                                        entry.row(), request.completedBy(known.request()), entry.hasArrival()));
            } else {
                ignored.add(entry.row());
            }
            good.add(entry);
        }
        if (!ignored.isEmpty()) {
            table.note("a repeat or a lower revision of a request_id adds no demand; "
                    + Text.count(ignored.size(), "such row") + ", first row " + Collections.min(ignored) + ". If "
                    + Text.quote(table.headerOf(Fields.ID)) + " is the order's and not the line's, " + WITHOUT_IDS);
        }
        return good;
    }

    private boolean isDeclared() {
        return table.options.columns().containsKey(Fields.ID)
                || Layout.plain(table.headerOf(Fields.ID)).equals(Layout.plain(Fields.ID));
    }
}
