package dev.brim.app.files.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about the table in one file.
 *
 * @param columns the header for each field; an empty header means that the file does not have the field
 * @param constants a value for each field that the file lacks
 * @param saved the fields whose constants were settled for an earlier file
 * @param conditions a row is read only if it meets them
 * @param across runs of columns whose headers are the values of one field, and whose cells are quantities
 * @param units how many of Brim's units each of the file's is
 * @param fillsDown whether a blank cell repeats the one above
 */
public record Mapping(
        Map<String, String> columns,
        Map<String, String> constants,
        Set<String> saved,
        List<Condition> conditions,
        List<Map.Entry<String, String>> across,
        Map<String, BigDecimal> units,
        boolean fillsDown,
        @Nullable String sheet) {
    public static final Mapping NONE =
            new Mapping(Map.of(), Map.of(), Set.of(), List.of(), List.of(), Map.of(), false, null);

    /** Whether a flag says where a field comes from, or that the file does without it. */
    public boolean settles(String field) {
        return columns.containsKey(field) || constants.containsKey(field);
    }
}
