package dev.brim.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;

/** The rules for names of retailers, suppliers, items and requests. */
public final class Names {
    public static final int MAX_BYTES = 512;

    /** The order of the names' UTF-8 bytes, which differs from {@link String#compareTo} beyond U+D7FF. */
    public static final Comparator<String> ORDER = Names::compare;

    private Names() {}

    /**
     * Checks a name that may be empty.
     *
     * @throws IllegalArgumentException if it is too long or holds a NUL, which the stores use to end a name
     */
    public static void check(String field, String name) {
        if (name.length() > MAX_BYTES / 3 && name.getBytes(UTF_8).length > MAX_BYTES) {
            throw new IllegalArgumentException(
                    field + " is " + name.getBytes(UTF_8).length + " bytes long; the limit is " + MAX_BYTES);
        }
        if (name.indexOf(0) >= 0) {
            throw new IllegalArgumentException(field + " holds a NUL character");
        }
    }

    /** As {@link #check}, for a name that must not be blank. */
    public static void require(String field, String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException(field + " is empty");
        }
        check(field, name);
    }

    /** A name derived from some content: the first 80 bits of its SHA-256, in hexadecimal. */
    public static String hash(String content) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(content.getBytes(UTF_8)), 0, 10);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    /** A number that sorts as a name's first bytes do. Where two differ, their names need not be read. */
    public static long opening(String name) {
        long bytes = 0;
        for (int at = 0; at < Math.min(name.length(), Long.BYTES); at++) {
            bytes |= (long) Math.min(name.charAt(at), 0x80) << (Byte.SIZE * (Long.BYTES - 1 - at));
            if (name.charAt(at) >= 0x80) {
                break;
            }
        }
        return bytes + Long.MIN_VALUE;
    }

    private static int compare(String a, String b) {
        int shared = Math.min(a.length(), b.length());
        for (int i = 0; i < shared; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return a.length() - b.length();
    }
}
