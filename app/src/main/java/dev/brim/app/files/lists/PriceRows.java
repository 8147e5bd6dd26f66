package dev.brim.app.files.lists;

import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Makes one set of terms of the several rows that a price list has for an item: by their dates, and by their quantities. */
final class PriceRows {
    private final Table table;
    private final LocalDate day;
    private final List<ListedTerms> others = new ArrayList<>();
    private final List<ListedTerms> invalid = new ArrayList<>();
    private final List<ListedTerms> breaks = new ArrayList<>();

    private PriceRows(ListFile file) {
        table = file.table();
        day = LocalDate.ofInstant(
                Instant.ofEpochMilli(Objects.requireNonNullElseGet(file.demand().endMillis, System::currentTimeMillis)),
                table.options.zone());
    }

    /** The rows that count, in their order. The first of an item's tiers has the others as its breaks. */
    static List<ListedTerms> of(List<ListedTerms> all, ListFile file) {
        PriceRows rows = new PriceRows(file);
        List<ListedTerms> kept = new ArrayList<>();
        all.stream()
                .collect(Collectors.groupingBy(ListedTerms::selector, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own -> kept.addAll(rows.withBreaks(rows.valid(own))));
        kept.sort(Comparator.comparingLong(own -> own.row().number));
        rows.note();
        return kept;
    }

    /** Of two that are valid, the one that began later. If none is, the last to have ended, or else the first to come. */
    private List<ListedTerms> valid(List<ListedTerms> rows) {
        LocalDate nearest = rows.stream().anyMatch(row -> row.isValid(day))
                ? day
                : rows.stream()
                        .map(ListedTerms::validTo)
                        .filter(day::isAfter)
                        .max(Comparator.naturalOrder())
                        .orElseGet(() -> rows.stream()
                                .map(ListedTerms::validFrom)
                                .min(Comparator.naturalOrder())
                                .orElseThrow());
        Map<Long, LocalDate> latest = rows.stream()
                .filter(row -> row.isValid(nearest))
                .collect(Collectors.toMap(
                        ListedTerms::fromUnits,
                        ListedTerms::validFrom,
                        BinaryOperator.maxBy(Comparator.naturalOrder())));
        List<ListedTerms> valid = new ArrayList<>();
        rows.forEach(row -> (row.isValid(nearest) && row.validFrom().equals(latest.get(row.fromUnits()))
                        ? valid
                        : others)
                .add(row));
        if (!nearest.equals(day)) {
            invalid.addAll(valid);
        }
        return valid;
    }

    private List<ListedTerms> withBreaks(List<ListedTerms> rows) {
        List<ListedTerms> priced = rows.stream()
                .filter(row ->
                        row.values().getOrDefault(Term.UNIT_PRICE, "none").matches("[\\d.]+"))
                .sorted(Comparator.comparingLong(ListedTerms::fromUnits))
                .toList();
        // Two prices for one quantity contradict each other, as they would with no tiers.
        if (priced.size() < 2
                || priced.stream().map(ListedTerms::fromUnits).distinct().count() < priced.size()
                || rows.stream().anyMatch(row -> row.values().containsKey(Term.PRICE_BREAKS))) {
            return rows;
        }
        List<ListedTerms> tiers = priced.subList(1, priced.size());
        String text = tiers.stream()
                .map(row -> row.fromUnits() + ":" + row.values().get(Term.UNIT_PRICE))
                .collect(Collectors.joining("; "));
        for (int i = 1; i < priced.size(); i++) {
            if (price(priced.get(i)).compareTo(price(priced.get(i - 1))) > 0) {
                table.badRows.rejectFor(
                        priced.get(i).row().number,
                        "the price is above that for fewer units in row "
                                + priced.get(i - 1).row().number
                                + ", so it is no price break; --where picks the rows that count");
                return List.of();
            }
        }
        priced.get(0).values().put(Term.PRICE_BREAKS, text);
        tiers.forEach(row -> row.values()
                .keySet()
                .removeAll(
                        table.has(TermCells.FROM_QUANTITY)
                                ? Set.of(Term.UNIT_PRICE)
                                : Set.of(Term.UNIT_PRICE, Term.MIN_QUANTITY)));
        breaks.addAll(tiers);
        return rows;
    }

    private static BigDecimal price(ListedTerms row) {
        return new BigDecimal(row.values().get(Term.UNIT_PRICE));
    }

    private void note() {
        if (!others.isEmpty()) {
            table.note("left out " + ListedTerms.count(others) + ", as the item has another that is valid on " + day);
        }
        if (!invalid.isEmpty()) {
            table.slip("the item has nothing that is valid on " + day + " in " + ListedTerms.count(invalid)
                    + ", so the nearest is read");
        }
        if (!breaks.isEmpty()) {
            table.note("a further price of an item, for a larger quantity, is read as a price break in "
                    + ListedTerms.count(breaks));
        } else if (table.columnOf(TermCells.FROM_QUANTITY) != null) {
            String header = table.headerOf(TermCells.FROM_QUANTITY);
            table.note("column " + Text.quote(header) + " gives no item a second price, and is ignored; "
                    + Text.flag("--column", "pack_size=" + header) + " or "
                    + Text.flag("--column", "min_quantity=" + header) + " reads it");
        }
    }
}
