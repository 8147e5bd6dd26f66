package dev.brim.app.cli.flags;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of file that a command can read. A flag's value that begins with one of them is for that file alone. */
public enum FileKind {
    DEMAND("sales"),
    HISTORY("history"),
    STOCK("stock"),
    TERMS("prices"),
    EVENTS("events"),
    RECEIPTS("receipts");

    private final String otherName;

    FileKind(String otherName) {
        this.otherName = otherName;
    }

    /** Such as {@code stock:}. */
    public String prefix() {
        return name().toLowerCase(Locale.ROOT) + ":";
    }

    /** Null if the value names none. */
    static @Nullable FileKind of(String value) {
        return Arrays.stream(values())
                .filter(kind -> value.startsWith(kind.prefix()) || value.startsWith(kind.otherName + ":"))
                .findFirst()
                .orElse(null);
    }

    /** A value without the kind before it. */
    static String strip(String value) {
        return of(value) == null ? value : value.substring(value.indexOf(':') + 1);
    }
}
