package dev.brim.app.files.columns;

import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Table;
import dev.brim.app.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that each field of a file could be, after the user's flags. */
public final class Candidates {
    private final Map<String, List<Candidate>> byField;
    private final Map<String, Integer> named = new HashMap<>();
    private final Map<String, List<Candidate>> beforeFlags;

    public Candidates(Table table, KnownHeaders known, Questions questions) {
        HeaderRow header = table.header;
        beforeFlags = known.candidates(header.names());
        byField = new HashMap<>(beforeFlags);
        if (table.isLengthened()) {
            // One row's id cannot serve all its quantities.
            byField.keySet().removeAll(List.of(Fields.ID, Fields.REVISION));
        }
        Measures.columnOf(header, known)
                .ifPresent(column -> byField.merge(
                        Fields.UNIT,
                        List.of(new Candidate(column, Candidate.Kind.LOOSE, KnownHeaders.LOOSE_RANK)),
                        (sure, found) ->
                                Stream.concat(sure.stream(), found.stream()).toList()));
        table.options.columns().forEach((field, text) -> {
            List<Integer> columns = text.isEmpty() ? List.of() : HeaderRow.columnsNamed(text, header.names());
            if (columns.size() > 1) {
                questions.ask(
                        "columns " + columns.stream().map(header::quoted).collect(Collectors.joining(" and "))
                                + " could each be " + field,
                        "--column",
                        field + "=#N");
            }
            if (!columns.isEmpty()) {
                named.put(field, columns.get(0));
            } else if (!text.isEmpty()) {
                String meant = Text.closest(text, header.names())
                        .map(name -> header.handle(header.names().indexOf(name)))
                        .or(() -> Optional.of(of(field))
                                .filter(own -> own.size() == 1 && !own.get(0).isLoose())
                                .map(own -> header.handle(own.get(0).column())))
                        .orElse("HEADER");
                questions.ask(
                        "there is no column " + Text.quote(text) + ", which --column names for " + field,
                        "--column",
                        field + "=" + meant);
                table.set(field, "");
            }
            byField.remove(field);
        });
        byField.replaceAll((field, own) -> own.stream()
                .filter(candidate -> !named.containsValue(candidate.column()))
                .toList());
    }

    /** Best first; none for a field that {@code --column} settles. */
    public List<Candidate> of(String field) {
        return byField.getOrDefault(field, List.of());
    }

    /** The column that {@code --column} names for a field. */
    public @Nullable Integer named(String field) {
        return named.get(field);
    }

    /** Every column whose header could mean a field, whatever the flags say. */
    public List<Integer> ofAny(String field) {
        return beforeFlags.getOrDefault(field, List.of()).stream()
                .map(Candidate::column)
                .toList();
    }

    /** A file may have several. */
    public List<Integer> statuses() {
        Integer own = named.get(Fields.STATUS);
        return own != null
                ? List.of(own)
                : of(Fields.STATUS).stream().map(Candidate::column).toList();
    }

    /** Whether a header could mean a field, though a flag gives the column to another. */
    public boolean couldBe(String field, int column) {
        return ofAny(field).contains(column);
    }

    /** All that may turn out to be one of these fields. Loose ones count only where there are no others. */
    public List<Integer> columns(String... fields) {
        List<Integer> columns = new ArrayList<>();
        for (String field : fields) {
            Integer own = named.get(field);
            boolean hasSure = of(field).stream().anyMatch(candidate -> !candidate.isLoose());
            columns.addAll(
                    own != null
                            ? List.of(own)
                            : of(field).stream()
                                    .filter(candidate -> !hasSure || !candidate.isLoose())
                                    .map(Candidate::column)
                                    .toList());
        }
        return columns;
    }
}
