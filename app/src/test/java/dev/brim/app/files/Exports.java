package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs commands on the text of a file. Under these costs nothing is late, and a week's demand shares one order. */
final class Exports {
    static final String COSTS = "--joint-cost 400 --item-cost 100 --holding-cost 0.001 --backlog-cost hard";

    private final Path dir;

    Exports(Path dir) {
        this.dir = dir;
    }

    Path write(String content) {
        return write("demand.csv", content.getBytes(UTF_8));
    }

    Path write(String name, byte[] content) {
        try {
            return Files.write(dir.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With a list beside the demand. A slash in either ends a line, and a backslash stands for a slash. */
    Cli planWith(String demand, String flag, String list, String... flags) {
        Path path = write("list.csv", text(list).getBytes(UTF_8));
        return plan(
                text(demand),
                Stream.concat(Stream.of(flag + "=" + path), Stream.of(flags)).toArray(String[]::new));
    }

    static String text(String lines) {
        return lines.replace('/', '\n').replace('\\', '/');
    }

    /** Each order line as "item units", or with its supplier as "supplier item units". */
    static String units(Cli plan) {
        return lines(plan).stream()
                .map(line -> line.replaceFirst("^[^/]*?(?:/(\\S+ )| )\\d\\d-\\S+ ", "$1"))
                .sorted()
                .collect(Collectors.joining("; "));
    }

    /** Flags as a table of cases has them, where a space within a value is a plus. */
    static String[] flags(String words) {
        return words == null
                ? new String[0]
                : Stream.of(words.split(" ", -1))
                        .map(word -> word.replace('+', ' '))
                        .toArray(String[]::new);
    }

    Cli plan(String content, String... flags) {
        return plan(write(content), flags);
    }

    Cli plan(Path file, String... flags) {
        return Cli.run("plan", file, COSTS, "--format lines", List.of(flags));
    }

    /** Only for files that are refused: there is no broker. */
    Cli send(String content, String... flags) {
        return Cli.run("send", write(content), "--bootstrap-server 127.0.0.1:1", List.of(flags));
    }

    /** Each order line as "retailer/supplier 03-10 item units", with the hour unless it is midnight. */
    static List<String> lines(Cli plan) {
        return plan.rows().stream()
                .map(row -> row.split(",", -1))
                .map(cells -> cells[0] + (cells[1].isEmpty() ? "" : "/" + cells[1]) + " "
                        + cells[2].substring(5, 16).replace("T00:00", "") + " " + cells[3] + " " + cells[4])
                .toList();
    }

    /** The arguments of the command line that a refusal offers. */
    static List<String> offered(Cli refusal) {
        String line = refusal.err()
                .lines()
                .filter(own -> own.startsWith("  brim "))
                .findFirst()
                .orElseThrow();
        return Pattern.compile("'([^']*)'|(\\S+)")
                .matcher(line)
                .results()
                .skip(1)
                .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                .toList();
    }
}
