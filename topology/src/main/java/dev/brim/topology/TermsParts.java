package dev.brim.topology;

import dev.brim.avro.SetTerms;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.TermsRow;
import dev.brim.topology.intake.Control;
import dev.brim.topology.intake.ControlRecords;
import dev.brim.topology.intake.LiveTerms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Converts between a retailer's rows of terms and the {@code SetTerms} commands that carry them. */
public final class TermsParts {
    /** At three bytes a character, well under what the intake accepts in one record of Avro. */
    private static final int MAX_PART_CHARS = 150_000;

    private TermsParts() {}

    /**
     * The commands, to be sent in order as Avro. Rows that set nothing are left out.
     *
     * @throws IllegalArgumentException if there are too many rows
     */
    public static List<SetTerms> of(List<TermsRow> rows) {
        return numbered(cut(rows));
    }

    /** As {@link #of(List)}, for topics in the format of these serdes. JSON can need more parts. */
    public static List<SetTerms> of(List<TermsRow> rows, RecordSerdes serdes) {
        return numbered(cut(rows).stream()
                .flatMap(part -> ControlRecords.fit(part, some -> new Control.Terms(new SetTerms(some, 1, 1)), serdes))
                .map(ControlRecords.Load::entries)
                .toList());
    }

    private static List<List<TermsEntry>> cut(List<TermsRow> rows) {
        List<List<TermsEntry>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        int chars = 0;
        for (TermsRow row : rows.stream().filter(row -> !row.values().isEmpty()).toList()) {
            Map<String, String> values = new LinkedHashMap<>();
            row.values().forEach((term, value) -> values.put(term.label(), value));
            int rowChars = row.supplier().length()
                    + row.item().length()
                    + values.toString().length()
                    + row.source().length();
            chars += rowChars;
            if (chars > MAX_PART_CHARS) {
                parts.add(new ArrayList<>());
                chars = rowChars;
            }
            parts.get(parts.size() - 1).add(new TermsEntry(row.supplier(), row.item(), values, row.source()));
        }
        return parts;
    }

    private static List<SetTerms> numbered(List<List<TermsEntry>> parts) {
        if (parts.size() > LiveTerms.MAX_PARTS) {
            throw new IllegalArgumentException("one retailer's live terms come to more than the limit of "
                    + LiveTerms.MAX_PARTS + " records, which hold up to "
                    + LiveTerms.MAX_PARTS * MAX_PART_CHARS / 1_000_000 + " million characters");
        }
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new SetTerms(parts.get(i), i + 1, parts.size()))
                .toList();
    }
}
