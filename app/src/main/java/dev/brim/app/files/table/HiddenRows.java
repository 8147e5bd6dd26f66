package dev.brim.app.files.table;

import java.util.List;

/** What to do with the rows that a workbook hides, by hand or with a filter. */
public enum HiddenRows {
    /** Read them, but count that as a likely slip. */
    UNSETTLED,
    READ,
    SKIP;

    /** Takes the rows that would otherwise be read, and says what becomes of the hidden ones. */
    public void settle(Table table) {
        if (this == SKIP) {
            table.leaveOut(row -> row.isHidden, "as hidden or filtered out");
            return;
        }
        List<Table.Row> hidden =
                table.rows().stream().filter(row -> row.isHidden).toList();
        if (hidden.isEmpty()) {
            return;
        }
        String reading = "reading " + Table.count(hidden) + " that the workbook hides or filters out";
        if (this == READ) {
            table.note(reading);
        } else {
            table.slip(reading + "; say --hidden-rows skip or --hidden-rows read.");
        }
    }
}
