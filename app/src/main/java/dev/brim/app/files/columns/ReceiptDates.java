package dev.brim.app.files.columns;

import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.text.Text;
import dev.brim.engine.Times;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Sees through an "Arrival" column that tells when the goods came, and not when the demand did. */
final class ReceiptDates {
    /** Demand is seldom overdue when it is first heard of, but goods often come late. */
    private static final double LATE_SHARE = 0.25;

    /** Any other date, such as that of the export, is believed only if every row bears it out. */
    private static final int ORDER_DATE_RANK = 2;

    private static final int SAMPLE = 1_000;

    private final Table table;
    private final Questions questions;

    ReceiptDates(Table table, Questions questions) {
        this.table = table;
        this.questions = questions;
    }

    /** The candidates for the arrival, less such a column. The deadline must have its own already, if it has any. */
    List<Candidate> without(List<Candidate> usable) {
        if (usable.size() < 2
                || usable.get(0).rank() > 1
                || usable.get(usable.size() - 1).rank() == 1) {
            return usable;
        }
        Candidate arrival = usable.get(0);
        Candidate order =
                usable.stream().filter(own -> own.rank() > 1).findFirst().orElseThrow();
        Integer deadline = table.columnOf(Fields.DEADLINE);
        Dates dates = Dates.of(
                table,
                Stream.of(arrival.column(), order.column(), deadline)
                        .filter(Objects::nonNull)
                        .toList());
        int dated = 0;
        int later = 0;
        int late = 0;
        int nearDeadline = 0;
        int awaited = 0;
        for (Table.Row row :
                table.rows().subList(0, Math.min(SAMPLE, table.rows().size()))) {
            try {
                long ordered = dates.millis(row.at(order.column()));
                if (row.at(arrival.column()).isEmpty()) {
                    awaited++;
                    continue;
                }
                long came = dates.millis(row.at(arrival.column()));
                long due = deadline == null ? Times.NEVER : dates.millis(row.at(deadline));
                dated++;
                if (came - ordered >= Times.DAY_MILLIS) {
                    later++;
                    late += came > due && ordered <= due ? 1 : 0;
                    nearDeadline += due - came <= came - ordered ? 1 : 0;
                }
            } catch (IllegalArgumentException e) {
                // Such a row tells nothing, and is judged when it is read.
            }
        }
        String finding = "column " + table.header.quoted(arrival.column()) + " comes after "
                + table.header.quoted(order.column()) + " in " + Text.share(later, dated, "row")
                + (table.rows().size() > SAMPLE ? " at the top" : "");
        String answer = "arrival=" + table.header.handle(order.column());
        boolean isOftenLate = late > 0 && late >= dated * (order.rank() == ORDER_DATE_RANK ? LATE_SHARE : 1);
        // Goods that are still to come have no date yet.
        boolean isAwaited = awaited > 0 && 2 * later > dated && order.rank() == ORDER_DATE_RANK;
        if (!isOftenLate && !isAwaited) {
            if (2 * later > dated && (nearDeadline > 0 || deadline == null)) {
                table.note(finding + "; if it is when the goods came, add " + Text.flag("--column", answer));
            }
            return usable;
        }
        questions.guess(
                finding + (isOftenLate ? ", and often after the deadline" : ", and is empty in " + awaited + " more"),
                "it is taken for the receipt of the goods; "
                        + Text.flag("--column", "arrival=" + table.header.handle(arrival.column())) + " reads it",
                "--column",
                answer);
        return usable.stream().filter(own -> own.rank() > 1).toList();
    }
}
