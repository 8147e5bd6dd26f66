package dev.brim.app.api;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What somebody has typed into a search. Case, accents and spacing do not count. */
record Words(List<String> each, String joined) {
    private static final Pattern IGNORED = Pattern.compile("[\\p{M}\\p{Z}\\s]");

    static Words of(String text) {
        return new Words(
                Stream.of(text.split("[\\p{Z}\\s]+"))
                        .map(Words::plain)
                        .filter(word -> !word.isEmpty())
                        .toList(),
                plain(text));
    }

    /** Whether each word is in one of some names. */
    boolean areIn(String... names) {
        if (each.isEmpty()) {
            return true;
        }
        List<String> plain = Stream.of(names).map(Words::plain).toList();
        return each.stream().allMatch(word -> plain.stream().anyMatch(name -> name.contains(word)));
    }

    /** Those that are in none of some names. */
    List<String> beyond(String... names) {
        return each.stream()
                .filter(word -> Stream.of(names).noneMatch(name -> plain(name).contains(word)))
                .toList();
    }

    /** How well a name matches, from 0 for exactly, if it has some word and all those that are needed; otherwise below zero. */
    int rank(String name, List<String> needed) {
        String plain = plain(name);
        if (!needed.stream().allMatch(plain::contains) || each.stream().noneMatch(plain::contains)) {
            return -1;
        }
        return plain.equals(joined) ? 0 : joined.contains(plain) ? 1 : plain.contains(joined) ? 2 : 3;
    }

    private static String plain(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.chars().allMatch(c -> c >= ' ' && c < 0x80)
                ? lower.replace(" ", "")
                : IGNORED.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD))
                        .replaceAll("");
    }
}
