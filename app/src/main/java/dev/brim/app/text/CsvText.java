package dev.brim.app.text;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a name is written into CSV so that it is safe to open, and how it is read back as the same name. */
public final class CsvText {
    /** Also after a semicolon, where a spreadsheet that expects semicolons would start a new cell. */
    private static final String FORMULA = "(?='*[\\s\"]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20])";

    private static final Pattern UNGUARDED = Pattern.compile("(^|;)" + FORMULA);
    private static final Pattern GUARDED = Pattern.compile("(^|;)'" + FORMULA);
    private static final Pattern CODE = Pattern.compile("\\\\u([0-9a-f]{4})");

    private CsvText() {}

    /** An apostrophe keeps a spreadsheet from running the text as a formula. */
    public static String cell(String text) {
        String safe = UNGUARDED.matcher(spelledOut(text)).replaceAll("$1'");
        return safe.indexOf(',') < 0 && safe.indexOf('"') < 0 ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Undoes {@link #cell}, for a cell that has lost its quotes. Other text stays as it is. */
    public static String read(String cell) {
        if (cell.indexOf('\'') < 0 && cell.indexOf('\\') < 0) {
            return cell;
        }
        return CODE.matcher(GUARDED.matcher(cell).replaceAll("$1")).replaceAll(code -> {
            char meant = (char) HexFormat.fromHexDigits(code.group(1));
            return Matcher.quoteReplacement(mayBeSpelledOut(meant) ? String.valueOf(meant) : code.group());
        });
    }

    /** Control characters, padding that a reader would drop, and a backslash that it would take for one of these. */
    private static String spelledOut(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean isAtEnd = i == 0 || i == text.length() - 1;
            if (Text.isUnsafe(c) || (isAtEnd && Text.isPadding(c)) || (c == '\\' && beginsCode(text, i))) {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }

    private static boolean beginsCode(String text, int at) {
        Matcher code = CODE.matcher(text).region(at, text.length());
        return code.lookingAt() && mayBeSpelledOut((char) HexFormat.fromHexDigits(code.group(1)));
    }

    private static boolean mayBeSpelledOut(char c) {
        return c == '\\' || Text.isUnsafe(c) || Text.isPadding(c);
    }
}
