package dev.brim.app.files.lists;

import dev.brim.app.files.table.Table;
import dev.brim.engine.Term;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * The terms in one row of a file, written as the engine reads them.
 *
 * @param fromUnits the quantity from which its price holds; zero if it names none
 */
record ListedTerms(
        Table.Row row,
        Catalogue.Item selector,
        Map<Term, String> values,
        long fromUnits,
        LocalDate validFrom,
        LocalDate validTo) {

    boolean isValid(LocalDate day) {
        return !validFrom.isAfter(day) && !validTo.isBefore(day);
    }

    static String count(List<ListedTerms> some) {
        return Table.count(some.stream().map(ListedTerms::row).toList());
    }
}
