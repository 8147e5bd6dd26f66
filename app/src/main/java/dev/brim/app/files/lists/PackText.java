package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.files.values.Numbers;
import dev.brim.engine.Term;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pack as a price list describes it: "12", "12 x 330ml", "case of 12" or "25 kg".
 *
 * @param count of pieces; null if only the size is given
 * @param size of each piece, in {@code unit}; null if it is not given
 */
record PackText(@Nullable Cell count, @Nullable Cell size, String unit) {
    private static final Pattern TIMES = Pattern.compile(
            "(\\d{1,9})\\h*[x×*/]\\h*(?:([\\d.,]+)\\h*(\\p{L}{1,12})\\.?)?(?![\\d.,]*\\h*[x×*]\\h*\\d)(\\h*\\p{L}.*)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern ONE_CASE = Pattern.compile(
            "(?:1\\h*[x×*]\\h*(\\d{1,9})|(\\d{1,9})\\h*[x×*/]\\h*1)\\h*(?:pcs?|ea|each|ct|stk)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern AFTER_SIZE =
            Pattern.compile("([\\d.,]+)\\h*(\\p{L}{1,12})\\h*[x×*]\\h*(\\d{1,9})", Pattern.CASE_INSENSITIVE);
    private static final Pattern OF = Pattern.compile(
            "(?:\\p{L}+\\h*(?:of|de|à|zu|/)?\\h*)(\\d{1,9})|(\\d{1,9})\\h*(?:er|ct|count|-?\\h*(?:pk|pack)|per \\p{L}+)",
            Pattern.CASE_INSENSITIVE);

    static PackText of(Cell cell, ReadOptions options) {
        String text = cell.text();
        if (Numbers.isNumber(cell) || cell.shown() != Cell.Shown.PLAIN || text.length() > Term.MAX_CHARS) {
            return new PackText(cell, null, "");
        }
        Matcher parts = AFTER_SIZE.matcher(text);
        if (parts.matches()) {
            return new PackText(Cell.of(parts.group(3)), Cell.of(parts.group(1)), Measures.nameOf(parts.group(2)));
        }
        // "1 x 48" is one case. Of "6 x 4", nobody knows whether the shop sells fours or ones.
        if (parts.usePattern(ONE_CASE).matches()) {
            return new PackText(Cell.of(Objects.requireNonNullElse(parts.group(1), parts.group(2))), null, "");
        }
        if (parts.usePattern(TIMES).matches()) {
            return parts.group(2) == null
                    ? new PackText(Cell.of(parts.group(1)), null, "")
                    : new PackText(Cell.of(parts.group(1)), Cell.of(parts.group(2)), Measures.nameOf(parts.group(3)));
        }
        if (parts.usePattern(OF).matches()) {
            return new PackText(Cell.of(Objects.requireNonNullElse(parts.group(1), parts.group(2))), null, "");
        }
        String name = Measures.nameOf(text);
        if (name.equals(Measures.PIECE) || name.equals("single") || name.equals("dozen")) {
            return new PackText(Cell.of(name.equals("dozen") ? "12" : "1"), null, "");
        }
        String unit = Measures.nameOf(Measures.unitIn(cell, options));
        return Measures.isSize(unit) && Numbers.isNumber(Measures.withoutUnit(cell, options))
                ? new PackText(null, Measures.withoutUnit(cell, options), unit)
                : new PackText(Measures.withoutUnit(cell, options), null, "");
    }
}
