package dev.brim.app.cli.base;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last guard for secrets: whatever a library puts in a message or a log, they are taken out of it. */
public final class Secrets {
    private static final Pattern SECRET_KEY =
            Pattern.compile("(password|secret|token|user.info|jaas.config|keystore.key)$");
    private static final Pattern INNER =
            Pattern.compile("(?:password|[sS]ecret)\\s*=\\s*(?:\"([^\"]+)\"|'([^']+)'|([^\\s;]+))");
    private static final Pattern IN_URL = Pattern.compile("://[^/@:]*:(.+?)@");

    /** Anything shorter would blot out ordinary words and numbers. */
    private static final int MIN_CHARS = 4;

    private final List<String> values = new CopyOnWriteArrayList<>();

    public void consider(String key, String value) {
        IN_URL.matcher(value).results().forEach(url -> add(url.group(1)));
        if (SECRET_KEY.matcher(key).find()) {
            add(value);
            add(value.substring(value.indexOf(':') + 1));
            INNER.matcher(value)
                    .results()
                    .forEach(inner ->
                            IntStream.rangeClosed(1, 3).mapToObj(inner::group).forEach(this::add));
        }
    }

    public String redact(String text) {
        String safe = text;
        for (String value : values) {
            safe = safe.replace(value, "[hidden]");
        }
        return safe;
    }

    private void add(@Nullable String value) {
        if (value != null && value.length() >= MIN_CHARS) {
            values.add(value);
        }
    }
}
