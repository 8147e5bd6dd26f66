package dev.brim.app.files.sheets;

import dev.brim.app.text.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell's text without its padding.
 *
 * @param isNumber whether a workbook stored it as a number, so that its point is a decimal point in any language
 */
public record Cell(String text, boolean isNumber, Shown shown) {
    /** What a workbook's format makes of a value. */
    public enum Shown {
        PLAIN,
        DATE,
        TIME
    }

    public static final Cell EMPTY = new Cell("", false, Shown.PLAIN);

    /** A formula that no spreadsheet has worked out. */
    public static final Cell NOT_CALCULATED = new Cell("#NOT-CALCULATED", false, Shown.PLAIN);

    /** A spreadsheet keeps so many digits; what it stores beyond them is binary noise. */
    public static final int KEPT_DIGITS = 15;

    private static final MathContext KEPT = new MathContext(KEPT_DIGITS);
    private static final int MAX_DIGITS = 40;

    /** The quoted, bracketed and escaped parts of a number format, and its fractions of a second. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|(?<=s)\\.0+");

    private static final Pattern OF_NUMBERS = Pattern.compile("[0#?]|general|standard|reserved");
    private static final Pattern OF_DATES = Pattern.compile("[dy]|mmm");
    private static final Pattern OF_TIMES = Pattern.compile("[hms]");
    private static final int LONGEST_FORMAT = 255;

    public static Cell of(String raw) {
        int start = 0;
        int end = raw.length();
        while (start < end && Text.isPadding(raw.charAt(start))) {
            start++;
        }
        while (start < end && Text.isPadding(raw.charAt(end - 1))) {
            end--;
        }
        // ="007" is how exports keep a spreadsheet from dropping leading zeros.
        if (end - start >= 3 && raw.startsWith("=\"", start) && raw.indexOf('"', start + 2) == end - 1) {
            return new Cell(raw.substring(start + 2, end - 1), false, Shown.PLAIN);
        }
        return start == end ? EMPTY : new Cell(raw.substring(start, end), false, Shown.PLAIN);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public boolean isShownAsDate() {
        return shown == Shown.DATE;
    }

    /** A date or time that a workbook has stored in ISO's form. */
    static Cell ofMoment(String iso) {
        return iso.isBlank()
                ? EMPTY
                : new Cell(iso.strip(), false, iso.strip().matches("\\d\\d:.*") ? Shown.TIME : Shown.DATE);
    }

    /** A workbook's number. Under the format 00000 the id 42 is shown, and known to its owner, as 00042. */
    static Cell ofNumber(BigDecimal number, @Nullable String format) {
        if (Math.abs(number.precision() - number.scale()) >= MAX_DIGITS) {
            return of(number.toString());
        }
        String digits = (number.stripTrailingZeros().scale() <= 0 ? number : number.round(KEPT))
                .stripTrailingZeros()
                .toPlainString();
        int zeros = format != null && format.startsWith("00") && format.matches("0{2,40}") && digits.matches("\\d+")
                ? format.length() - digits.length()
                : 0;
        return new Cell("0".repeat(Math.max(0, zeros)) + digits, true, shownBy(format));
    }

    private static Shown shownBy(@Nullable String format) {
        if (format == null || format.equals("General") || format.length() > LONGEST_FORMAT) {
            return Shown.PLAIN;
        }
        String letters = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        return OF_NUMBERS.matcher(letters).find()
                ? Shown.PLAIN
                : OF_DATES.matcher(letters).find()
                        ? Shown.DATE
                        : OF_TIMES.matcher(letters).find() ? Shown.TIME : Shown.PLAIN;
    }
}
