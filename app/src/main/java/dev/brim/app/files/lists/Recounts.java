package dev.brim.app.files.lists;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Keeps one count of each item where a file has several. Those of different bins or lots are all kept. */
final class Recounts {
    private Recounts() {}

    static List<StockRow> latest(List<StockRow> rows, ListFile file) {
        Table table = file.table();
        Function<StockRow, List<Object>> place = row -> List.of(
                row.item(),
                row.place(),
                Objects.requireNonNullElse(table.has(StockRow.BIN) ? null : row.expiresMillis(), 0L));
        Function<StockRow, LocalDate> day = row ->
                LocalDate.ofInstant(Instant.ofEpochMilli(requireNonNull(row.datedMillis())), table.options.zone());
        List<StockRow> dated =
                rows.stream().filter(row -> row.datedMillis() != null).toList();
        Map<List<Object>, NavigableSet<LocalDate>> days = dated.stream()
                .collect(Collectors.groupingBy(place, Collectors.mapping(day, Collectors.toCollection(TreeSet::new))));
        Long startMillis = file.demand().startMillis;
        LocalDate start = startMillis == null
                ? LocalDate.MAX
                : LocalDate.ofInstant(Instant.ofEpochMilli(startMillis), table.options.zone());
        Predicate<StockRow> isOther = row -> {
            NavigableSet<LocalDate> all = row.datedMillis() == null ? null : days.get(place.apply(row));
            return all != null && !day.apply(row).equals(Objects.requireNonNullElse(all.floor(start), all.first()));
        };
        List<StockRow> others = rows.stream().filter(isOther).toList();
        if (!others.isEmpty()) {
            String field = table.has(StockRow.COUNTED_AT) ? StockRow.COUNTED_AT : StockRow.DATE;
            String finding = "column " + Text.quote(table.headerOf(field)) + " has several days for one item";
            String course = "only its latest count" + (startMillis == null ? "" : " before the demand begins")
                    + " is read, which leaves out " + StockRow.count(others) + "; --column " + field
                    + "= adds them all up";
            if (field.equals(StockRow.COUNTED_AT) || table.options.mapping().settles(field)) {
                table.note(finding + ", so " + course);
            } else if (table.options.purpose() == Purpose.STUDY) {
                file.questions().guess(finding, course, "--column", field + "=" + table.headerOf(field));
            } else {
                file.questions()
                        .ask(finding + " (" + Text.flag("--column", field + "=" + table.headerOf(field))
                                + " reads only the latest, and --column date= adds them all up)");
            }
            file.questions().throwIfOpen();
        }
        List<StockRow> kept = rows.stream().filter(isOther.negate()).toList();
        List<StockRow> later = kept.stream()
                .filter(row -> row.datedMillis() != null && day.apply(row).isAfter(start))
                .toList();
        if (!later.isEmpty()) {
            table.slip("the count is from after the demand begins in " + StockRow.count(later)
                    + ", and is still taken as the opening stock");
        }
        return kept;
    }
}
