package dev.brim.app.files.table;

import dev.brim.app.files.sheets.Cell;
import java.util.regex.Pattern;

/** Refuses what a spreadsheet has made of a value that was typed. Each message continues a sentence about the value. */
public final class Mangled {
    /** As a spreadsheet saves a long number to CSV. */
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d[.,]\\d{1,14}E\\+[1-9]\\d");

    private static final String ADVICE = "; format the column as text, and enter it again";

    private Mangled() {}

    public static void refuseDate(Cell cell) {
        if (cell.shown() != Cell.Shown.PLAIN) {
            throw new IllegalArgumentException((cell.isShownAsDate()
                            ? "is shown as a date, which a spreadsheet makes of entries such as 1/2"
                            : "is shown as a time, which a spreadsheet makes of entries such as 1:2")
                    + ADVICE);
        }
    }

    /** Two such codes may have become one. */
    static void refuseLongCode(Cell cell) {
        if (cell.isNumber() && cell.text().replaceAll("^0+|\\D", "").length() > Cell.KEPT_DIGITS) {
            throw new IllegalArgumentException("is stored as a number, of which a spreadsheet keeps only "
                    + Cell.KEPT_DIGITS + " digits" + ADVICE);
        }
        if (cell.text().contains("E+") && SCIENTIFIC.matcher(cell.text()).matches()) {
            throw new IllegalArgumentException("is a long code whose last digits a spreadsheet has dropped" + ADVICE);
        }
    }
}
