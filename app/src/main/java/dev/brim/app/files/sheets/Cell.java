package dev.brim.app.files.sheets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell's text without its padding.
 *
 * @param isNumber whether a workbook stored it as a number, so that its point is a decimal point in any language
 * @param isShownAsDate whether that number has the format of a date
 */
public record Cell(String text, boolean isNumber, boolean isShownAsDate) {
    public static final Cell EMPTY = new Cell("", false);

    static final Cell NOT_CALCULATED = new Cell("#NOT-CALCULATED", false);

    /** A spreadsheet shows 15 digits; what it stores beyond them is binary noise. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int MAX_DIGITS = 40;

    /** A day or a year, outside the quoted, bracketed and escaped parts of a number format. */
    private static final Pattern DATE_FORMAT =
            Pattern.compile("(?:\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.|[^\"\\[\\\\dDyY])*+[dDyY].*");

    private static final int LONGEST_FORMAT = 255;

    private Cell(String text, boolean isNumber) {
        this(text, isNumber, false);
    }

    public static Cell of(String raw) {
        int start = 0;
        int end = raw.length();
        while (start < end && isPadding(raw.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(raw.charAt(end - 1))) {
            end--;
        }
        // ="007" is how exports keep a spreadsheet from dropping leading zeros.
        if (end - start >= 3 && raw.startsWith("=\"", start) && raw.indexOf('"', start + 2) == end - 1) {
            return new Cell(raw.substring(start + 2, end - 1), false);
        }
        return start == end ? EMPTY : new Cell(raw.substring(start, end), false);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** A workbook's number. Under the format 00000 the id 42 is shown, and known to its owner, as 00042. */
    static Cell ofNumber(BigDecimal number, @Nullable String format) {
        if (Math.abs(number.precision() - number.scale()) >= MAX_DIGITS) {
            return of(number.toString());
        }
        String digits = (number.stripTrailingZeros().scale() <= 0 ? number : number.round(SHOWN))
                .stripTrailingZeros()
                .toPlainString();
        int zeros = format != null && format.matches("0{2,40}") && digits.matches("\\d+")
                ? format.length() - digits.length()
                : 0;
        return new Cell("0".repeat(Math.max(0, zeros)) + digits, true, format != null && isDateFormat(format));
    }

    private static boolean isDateFormat(String format) {
        return format.length() <= LONGEST_FORMAT
                && !format.equals("General")
                && DATE_FORMAT.matcher(format).matches();
    }

    private static boolean isPadding(char c) {
        // The last is the end-of-file mark that DOS programs leave.
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u001A';
    }
}
