package dev.brim.app.files.values;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Ambiguity;
import dev.brim.app.files.table.Mangled;
import dev.brim.app.files.table.Table;
import dev.brim.engine.Term;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's numbers. A value such as 1,200 is settled by the others in the file, or by the user, or not at all.
 */
public final class Numbers {
    private static final Pattern CURRENCY = Pattern.compile("^[$€£¥]\\h*|\\h*[$€£¥]$");
    private static final Pattern SPACED = Pattern.compile("[-+]?\\d{1,3}([\\h'’]\\d{3})+([.,]\\d+)?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT = grammar("\\.", ",");
    private static final Pattern COMMA = grammar(",", "\\.");
    private static final Pattern CURVE_NUMBER = Pattern.compile("[\\d.,]+");

    private final @Nullable Character given;
    private final Set<Character> seen = new HashSet<>();
    private final @Nullable Character separator;

    public Numbers(Table table, Stream<Cell> evidence) {
        given = table.options.decimalMark();
        separator = table.header.sheet().separator();
        learn(evidence);
    }

    /** Turns to other cells, if the first did not show their decimal mark. */
    public Numbers orElse(Stream<Cell> evidence) {
        if (seen.isEmpty()) {
            learn(evidence);
        }
        return this;
    }

    /** Whether a cell is a number under either mark. */
    public static boolean isNumber(Cell cell) {
        if (cell.isNumber() || cell.text().length() > Term.MAX_CHARS) {
            return cell.isNumber();
        }
        String text = bare(cell.text());
        return POINT.matcher(text).matches() || COMMA.matcher(text).matches();
    }

    /** It may be a fraction, or below zero. */
    public BigDecimal quantity(Cell cell) {
        check(cell);
        return decimal(cell, false);
    }

    public BigDecimal amount(Cell cell) {
        check(cell);
        return decimal(cell, true);
    }

    private static Pattern grammar(String mark, String group) {
        return Pattern.compile("[-+]?((\\d{1,40}|[1-9]\\d{0,2}(" + group + "\\d{2}){0,9}(" + group + "\\d{3}){1,9})("
                + mark + "\\d{0,40})?|" + mark + "\\d{1,40})([eE][-+]?\\d{1,2})?");
    }

    public long whole(Cell cell, long most) {
        check(cell);
        BigDecimal number = decimal(cell, false);
        if (number.signum() < 0) {
            throw new IllegalArgumentException("is negative");
        }
        if (number.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("is not a whole number");
        }
        if (number.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw new IllegalArgumentException("is above the limit of " + most);
        }
        return number.longValueExact();
    }

    /** A cost, a span, a curve or some price breaks, with its numbers written as the engine reads them. */
    public String plain(Cell cell) {
        check(cell);
        if (cell.text()
                .chars()
                .noneMatch(c -> c == '@' || c == ':' || (Character.isLetter(c) && c != 'e' && c != 'E'))) {
            return decimal(cell, true).stripTrailingZeros().toPlainString();
        }
        return CURVE_NUMBER
                .matcher(cell.text())
                .replaceAll(number -> decimal(Cell.of(number.group()), true).toPlainString());
    }

    private BigDecimal decimal(Cell cell, boolean isMoney) {
        if (cell.isNumber() || (cell.text().length() < 19 && cell.text().chars().allMatch(c -> c >= '0' && c <= '9'))) {
            return new BigDecimal(cell.text());
        }
        String text = bare(cell.text());
        boolean point = (given == null || given == '.') && POINT.matcher(text).matches();
        boolean comma = (given == null || given == ',') && COMMA.matcher(text).matches();
        if (!point && !comma) {
            throw new IllegalArgumentException(
                    given == null ? "is not a number" : "is not a number with the decimal mark \"" + given + "\"");
        }
        if (point && comma && EITHER.matcher(text).matches()) {
            // In Brim's own format, commas between cells, 1.125 is an ordinary cost.
            boolean ownFormat = seen.isEmpty() && Objects.equals(separator, ',') && isMoney && text.contains(".");
            if (seen.size() != 1 && !ownFormat) {
                throw new Ambiguity(
                        "could be " + text.replaceAll("[.,]", "") + " or "
                                + new BigDecimal(text.replace(',', '.'))
                                        .stripTrailingZeros()
                                        .toPlainString()
                                + "; say which with --decimal-mark point or --decimal-mark comma",
                        "--decimal-mark",
                        "point|comma");
            }
            point = ownFormat || seen.contains('.');
        }
        return new BigDecimal(
                point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
    }

    /** The length is checked before any pattern, some of which take quadratic time. */
    private static void check(Cell cell) {
        Mangled.refuseDate(cell);
        if (cell.text().length() > Term.MAX_CHARS) {
            throw new IllegalArgumentException("is far too long for a number");
        }
    }

    private void learn(Stream<Cell> evidence) {
        evidence.filter(cell -> !cell.isNumber()
                        && cell.text().length() <= Term.MAX_CHARS
                        && (cell.text().indexOf('.') >= 0 || cell.text().indexOf(',') >= 0))
                .distinct()
                .forEach(cell ->
                        CURVE_NUMBER.matcher(bare(cell.text())).results().forEach(number -> learn(number.group())));
    }

    private void learn(String number) {
        boolean point = POINT.matcher(number).matches();
        if (point != COMMA.matcher(number).matches()) {
            seen.add(point ? '.' : ',');
        }
    }

    private static String bare(String text) {
        String number = CURRENCY.matcher(text).replaceAll("").replace('\u2212', '-');
        if (number.endsWith("-") || (number.startsWith("(") && number.endsWith(")"))) {
            // As SAP and accountants write what is below zero.
            number = "-"
                    + CURRENCY.matcher(number.substring(number.endsWith("-") ? 0 : 1, number.length() - 1))
                            .replaceAll("");
        }
        return number.length() < 100 && SPACED.matcher(number).matches() ? number.replaceAll("[\\h'’]", "") : number;
    }
}
