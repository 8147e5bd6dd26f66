package dev.brim.app.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs. */
public final class Manual {
    private static final Path ROOT = Path.of("..");

    private Manual() {}

    public static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("examples/postgres/README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    public static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    public static List<String> blocks(String page, String language) throws IOException {
        return blocks(ROOT.resolve(page), language);
    }

    /** The words after "brim" of each command in a page's blocks of shell. */
    public static List<String> commands(Path page) throws IOException {
        return blocks(page, "sh").stream()
                .flatMap(block -> block.replace("\\\n", " ").lines())
                .filter(line -> line.matches("(\\./)?brim .*"))
                .map(line -> line.substring(line.indexOf(' ') + 1).replaceFirst(" +[#>].*", ""))
                .toList();
    }

    /** The commands of the first page, for a copy of its example shop in a folder. */
    public static List<String> start(Path folder) throws IOException {
        for (String name : List.of("sales.csv", "stock.csv", "prices.csv")) {
            Files.copy(ROOT.resolve("examples/shop").resolve(name), folder.resolve(name));
        }
        return commands(ROOT.resolve("docs/start.md")).stream()
                .map(command -> command.replaceAll(
                                "\\S+\\.(csv|properties|html)|outbox", Matcher.quoteReplacement(folder + "/") + "$0")
                        + (command.startsWith("check") ? " --into " + folder : ""))
                .toList();
    }
}
