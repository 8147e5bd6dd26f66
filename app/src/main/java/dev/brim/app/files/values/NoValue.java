package dev.brim.app.files.values;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import java.util.regex.Pattern;

/** What people and programs write in a cell that has no value. */
public final class NoValue {
    private static final Pattern WORDS = Pattern.compile(
            "|na|nan|null|tb[acd]|unknown|ka|nd|po[ar]|(price)?(on|upon)(request|application|enquiry)|call(forprice)?|ask|quote"
                    + "|aufanfrage|surdemande|(a|sob)?consultar?|not(stocked|tracked|counted|available|applicable|set|managed)|untracked|unlimited|discontinued|nichtgefuhrt");
    private static final int LONGEST = 30;

    private NoValue() {}

    /** Such as a blank, a dash, "n/a" or "POA". The error of a formula is none of them, since it may hide a value. */
    public static boolean is(Cell cell) {
        String text = cell.text();
        return text.isEmpty()
                || (text.length() <= LONGEST
                        && !Character.isDigit(text.charAt(0))
                        && text.charAt(0) != '#'
                        && WORDS.matcher(Layout.plain(text)).matches());
    }
}
