package dev.brim.app.files.lists;

import dev.brim.app.files.columns.KnownHeaders;
import dev.brim.app.files.table.Layout;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one kind of list looks for in a header.
 *
 * @param required fields that must all be there
 * @param oneOf fields by any of which its table is told from others in a workbook
 * @param numbers fields whose cells have digits in them
 * @param dates fields whose cells are dates
 * @param mayListShops whether it can have a column of quantities for each shop
 */
record ListKind(
        KnownHeaders headers,
        List<String> required,
        List<String> oneOf,
        Set<String> numbers,
        Set<String> dates,
        boolean mayListShops) {

    /** The three names that all kinds have, and then its own fields. */
    static List<String> fields(String... own) {
        return Stream.concat(Stream.of(Layout.ITEM, Layout.RETAILER, Layout.SUPPLIER), Stream.of(own))
                .toList();
    }
}
