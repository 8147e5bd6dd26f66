package dev.brim.app.cli.start;

import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.files.lists.TermsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The settings file that lets every later command read a shop's files as {@code check} has. */
final class StartingSettings {
    private StartingSettings() {}

    /** The price list's flags are left out, since the terms file takes its place. */
    static List<String> lines(Path terms, Shop shop, List<Map.Entry<String, String>> flags) {
        List<String> lines = new ArrayList<>(List.of(
                "# Give this file to any command with --config. Its paths count from the folder that you run Brim in.",
                "",
                "# The costs and the suppliers' terms. Those that its column \"" + TermsFile.GUESSED
                        + "\" names are only guesses.",
                line("--terms", terms.toString()),
                "",
                "# Nothing is bought until a buyer approves it.",
                "approval=always"));
        if (shop.warmUpWeeks() > 0) {
            lines.addAll(List.of(
                    "",
                    "# A backtest learns from the first weeks of the sales, and runs on the rest.",
                    "warm-up=" + shop.warmUpWeeks() + "w"));
        }
        // A till's prices are what customers pay, and a service is never told of them.
        Stream<Map.Entry<String, String>> noPrices = shop.sales().prices().isEmpty()
                ? Stream.empty()
                : Stream.of(Map.entry("--column", FileKind.DEMAND.prefix() + "unit_price="));
        List<String> ofFiles = Stream.concat(flags.stream(), noPrices)
                .filter(flag -> !flag.getValue().startsWith(FileKind.TERMS.prefix())
                        && !flag.equals(Map.entry("--fill-down-in", "terms")))
                .map(flag -> line(flag.getKey(), flag.getValue()))
                .distinct()
                .toList();
        if (!ofFiles.isEmpty()) {
            lines.addAll(List.of("", "# How to read your files."));
            lines.addAll(ofFiles);
        }
        return lines;
    }

    private static String line(String flag, String value) {
        return flag.substring("--".length()) + "="
                + value.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    }
}
