package dev.brim.app.text;

import dev.brim.engine.BookId;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How values are written. */
public final class Text {
    private static final int MAX_QUOTED_CHARS = 80;
    private static final DateTimeFormatter ISO = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private static final DateTimeFormatter WHEN =
            DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm:ss z", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.ENGLISH);

    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private static final Pattern LIMIT = Pattern.compile("(?i)^(-*)(min|max)");

    public static final int LINES_SHOWN = 3;

    private Text() {}

    /** With control characters, and those that reorder a line, spelled out so that a terminal shows them. */
    public static String printable(String text) {
        if (text.chars().noneMatch(Text::isUnsafe)) {
            return text;
        }
        StringBuilder safe = new StringBuilder();
        text.chars().forEach(c -> safe.append(isUnsafe(c) ? String.format("\\u%04x", c) : String.valueOf((char) c)));
        return safe.toString();
    }

    /** A value for a message: in quotes, and cut short if it is long. */
    public static String quote(String value) {
        return '"'
                + printable(value.length() > MAX_QUOTED_CHARS ? value.substring(0, MAX_QUOTED_CHARS) + "..." : value)
                + '"';
    }

    public static String time(long millis) {
        return ISO.format(Instant.ofEpochMilli(millis));
    }

    /** Such as "Mon 2026-03-09 08:00:00 CET". */
    public static String when(long millis, ZoneId zone) {
        return WHEN.format(Instant.ofEpochMilli(millis).atZone(zone.equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : zone));
    }

    /** Such as "2026-03-09 08:00", for a table that names its zone. */
    public static String minute(long millis, ZoneId zone) {
        return MINUTE.format(Instant.ofEpochMilli(millis).atZone(zone));
    }

    public static String day(long millis, ZoneId zone) {
        return DAY.format(Instant.ofEpochMilli(millis).atZone(zone));
    }

    public static String money(BigDecimal amount) {
        return String.format(Locale.ROOT, "%,.2f", amount);
    }

    /** A word as a shell takes it. */
    public static String shellWord(String word) {
        return word.matches("[\\p{L}\\d_@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** A flag and its value, as they are typed. */
    public static String flag(String name, String value) {
        return name + " " + shellWord(value);
    }

    /** Such as "1 order" or "1,200 orders". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Such as " for 2 retailers from 3 suppliers". One retailer, or no supplier, goes without saying. */
    public static String ofBooks(Collection<BookId> books) {
        long retailers = books.stream()
                .map(BookId::retailer)
                .filter(name -> !name.isEmpty())
                .distinct()
                .count();
        long suppliers = books.stream()
                .map(BookId::supplier)
                .filter(name -> !name.isEmpty())
                .distinct()
                .count();
        return (retailers > 1 ? " for " + count(retailers, "retailer") : "")
                + (suppliers > 0 ? " from " + count(suppliers, "supplier") : "");
    }

    /** The first few of some words, and how many more there are. */
    public static String some(List<String> words, int most) {
        return words.size() <= most
                ? String.join(", ", words)
                : String.join(", ", words.subList(0, most))
                        + String.format(Locale.ROOT, " and %,d more", words.size() - most);
    }

    /** Such as "300 of 1,200 requests". */
    public static String share(long part, long whole, String noun) {
        return String.format(Locale.ROOT, "%,d of %s", part, count(whole, noun));
    }

    /** The known name that differs from another only in case, accents, spacing or punctuation. */
    public static Optional<String> sameButForSpelling(String name, Collection<String> known) {
        String wanted = bare(name);
        return known.stream()
                .filter(other -> !other.equals(name) && bare(other).equals(wanted))
                .findFirst();
    }

    /** Without case, accents, spacing and punctuation. */
    public static String bare(String text) {
        StringBuilder bare = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKD)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(bare::appendCodePoint);
        return bare.toString();
    }

    /** Ends a message about an unknown name with the one that may have been meant, if any. */
    public static String didYouMean(String name, Collection<String> known) {
        return sameButForSpelling(name, known)
                .or(() -> closest(name, known).filter(other -> !other.equals(name)))
                .map(meant -> "; did you mean " + quote(meant) + "?")
                .orElse("");
    }

    /** The known word that another is most likely a mistyping of, if any is close. */
    public static Optional<String> closest(String word, Collection<String> known) {
        return known.stream()
                .filter(candidate -> !areOpposite(word, candidate))
                .filter(candidate -> distance(word, candidate) <= Math.min(3, candidate.length() / 4))
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)));
    }

    /** The word with min in place of max, or max in place of min, where it begins so. */
    public static String opposite(String word) {
        return LIMIT.matcher(word)
                .replaceFirst(limit -> limit.group(1) + (limit.group(2).equalsIgnoreCase("min") ? "max" : "min"));
    }

    /** Whether one word is of a lower limit and the other of an upper. To offer one for the other would do harm. */
    public static boolean areOpposite(String one, String other) {
        Matcher first = LIMIT.matcher(one);
        Matcher second = LIMIT.matcher(other);
        return first.find() && second.find() && !first.group(2).equalsIgnoreCase(second.group(2));
    }

    /** The letters to add, drop or change; any large number if the lengths differ by more than three. */
    public static int distance(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 3) {
            return Integer.MAX_VALUE;
        }
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }

    /** What readers drop around a cell. The last is the end-of-file mark that DOS programs leave. */
    public static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u001A';
    }

    static boolean isUnsafe(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    /** The first three of an order's lines, such as "12 milk", and dots if it has more. */
    public static String firstLines(Stream<String> lines, long count) {
        return lines.limit(LINES_SHOWN).collect(Collectors.joining(", ")) + (count > LINES_SHOWN ? ", ..." : "");
    }
}
