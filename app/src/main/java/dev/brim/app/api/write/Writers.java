package dev.brim.app.api.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.text.BadInputException;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Who may write, by token. */
public final class Writers {
    /** Writing is off. */
    public static final Writers NONE = new Writers(Map.of());

    private static final List<String> HEADER = List.of("name", "token", "retailer");
    private static final int MIN_TOKEN_CHARS = 16;

    private final Map<String, Writer> byToken;

    public Writers(Map<String, Writer> byToken) {
        this.byToken = Map.copyOf(byToken);
    }

    /** A CSV file with a row for each writer and retailer. No message quotes a cell, since any may be a misplaced token. */
    public static Writers read(Path file, @Nullable String readToken) {
        List<List<String>> rows = rowsOf(file);
        if (rows.size() < 2 || !rows.get(0).equals(HEADER)) {
            throw new BadInputException(file + " must have the header name,token,retailer, and a row for each writer");
        }
        Map<String, Writer> writers = new HashMap<>();
        for (int at = 1; at < rows.size(); at++) {
            List<String> row = rows.get(at);
            String fault = faultOf(row, readToken, writers);
            if (fault != null) {
                throw new BadInputException(file + ", row " + (at + 1) + ": " + fault);
            }
            writers.merge(
                    row.get(1),
                    new Writer(row.get(0), row.get(2).equals("*") ? null : Set.of(row.get(2))),
                    Writers::both);
        }
        return new Writers(writers);
    }

    public boolean isOff() {
        return byToken.isEmpty();
    }

    public Set<String> tokens() {
        return byToken.keySet();
    }

    /** Only a bearer token counts, since a browser sends a remembered login by itself. Null if the call has none that is known. */
    public @Nullable Writer of(Context http) {
        String[] words =
                Objects.requireNonNullElse(http.header("Authorization"), "").split(" +", 2);
        byte[] offered = (words.length == 2 && words[0].equalsIgnoreCase("Bearer") ? words[1] : "").getBytes(UTF_8);
        Writer found = null;
        for (Map.Entry<String, Writer> writer : byToken.entrySet()) {
            found = MessageDigest.isEqual(writer.getKey().getBytes(UTF_8), offered) ? writer.getValue() : found;
        }
        return found;
    }

    private static @Nullable String faultOf(List<String> row, @Nullable String readToken, Map<String, Writer> earlier) {
        if (row.size() != HEADER.size() || row.contains("")) {
            return "it needs a name, a token, and a retailer or * for all of them";
        }
        if (!row.get(0).matches("\\P{Cc}{1,100}")) {
            return "the name must be one line of at most 100 characters";
        }
        if (!row.get(1).matches("[!-~]{" + MIN_TOKEN_CHARS + ",}")) {
            return "the token must be at least " + MIN_TOKEN_CHARS + " ASCII characters, without spaces";
        }
        if (row.get(1).equals(readToken)) {
            return "the token is that of --http-token, which only reads";
        }
        Writer other = earlier.get(row.get(1));
        return other != null && !other.name().equals(row.get(0))
                ? "an earlier row has this token under another name"
                : null;
    }

    private static Writer both(Writer one, Writer other) {
        return new Writer(
                one.name(),
                one.retailers() == null || other.retailers() == null
                        ? null
                        : Stream.concat(one.retailers().stream(), other.retailers().stream())
                                .collect(Collectors.toUnmodifiableSet()));
    }

    private static List<List<String>> rowsOf(Path file) {
        try (CSVParser rows = CSVParser.parse(Files.readString(file).replaceFirst("^\uFEFF", ""), CSVFormat.DEFAULT)) {
            return rows.stream()
                    .map(row -> row.stream().map(String::strip).toList())
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(file
                    + (e instanceof NoSuchFileException
                            ? ": there is no such file"
                            : " cannot be read as CSV in UTF-8"));
        }
    }
}
