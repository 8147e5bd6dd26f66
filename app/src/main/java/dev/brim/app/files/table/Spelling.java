package dev.brim.app.files.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** Differences between names that nobody can see. */
public final class Spelling {
    private static final char NO_BREAK_SPACE = '\u00A0';
    private static final Pattern UNBREAKING = Pattern.compile("[\u00A0\u2007\u202F]");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private Spelling() {}

    /** With each accent joined to its letter, and plain spaces. */
    public static String clean(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) >= NO_BREAK_SPACE) {
                return UNBREAKING
                        .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                        .replaceAll(" ");
            }
        }
        return name;
    }

    /** The same for names that differ only in case, spacing, encoding or a point at the end. */
    public static String folded(String name) {
        return SPACES.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll(" ")
                .replaceFirst(" ?\\.$", "")
                .toLowerCase(Locale.ROOT);
    }

    /** Letters or words that have changed places, as in "stcok" or "price_unit". */
    public static boolean isShuffled(String header, String field) {
        return !field.equals(Layout.ITEM)
                && header.length() == field.length()
                && Arrays.equals(
                        header.chars().sorted().toArray(),
                        field.chars().sorted().toArray());
    }
}
