package dev.brim.app.cli;

import dev.brim.app.files.TermsFile;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.SetTerms;
import dev.brim.engine.TermsRow;
import dev.brim.topology.TermsParts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "terms",
        header = "Change the terms of a running service.",
        description = "",
        subcommands = {TermsCommand.SetCommand.class, TermsCommand.ClearCommand.class})
final class TermsCommand {
    private TermsCommand() {}

    @Command(
            name = "set",
            header = "Send a terms file to the service. Open requests are priced anew.",
            description =
                    "Each retailer in the file gets these rows in place of its earlier live ones; rows that name no retailer replace the earlier such rows."
                            + " Safe to repeat.%n")
    static final class SetCommand extends WritingCommand {
        @Parameters(paramLabel = "FILE", description = "Terms as CSV or xlsx; docs/terms.md has the columns.")
        Path file = Path.of("");

        @Mixin
        SpellingFlags spelling = new SpellingFlags();

        @Override
        void run() {
            List<TermsRow> rows = TermsFile.read(file, spelling.options(this));
            if (rows.isEmpty()) {
                throw new BadInputException(file + " has no rows, so it would change nothing");
            }
            Map<String, List<SetTerms>> commands = new TreeMap<>();
            try {
                rows.stream()
                        .collect(Collectors.groupingBy(TermsRow::retailer))
                        .forEach((retailer, own) -> commands.put(retailer, TermsParts.of(own)));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(file + ": " + e.getMessage());
            }

            long named = commands.keySet().stream()
                    .filter(retailer -> !retailer.isEmpty())
                    .count();
            send(
                    Text.count(rows.size(), "row") + " of terms, for "
                            + (named == commands.size() ? "" : "every retailer" + (named > 0 ? " and for " : ""))
                            + (named > 0 ? Text.count(named, "named retailer") : ""),
                    new RecentRetailers(cluster()).warnings(commands.keySet()),
                    upload -> commands.forEach(
                            (retailer, parts) -> parts.forEach(part -> upload.command(retailer, part))));
        }
    }

    @Command(
            name = "clear",
            header = "Remove live terms. Open requests are priced anew.",
            description = "What the service was started with then holds again. Safe to repeat.%n")
    static final class ClearCommand extends WritingCommand {
        @Parameters(
                paramLabel = "RETAILER",
                arity = "0..*",
                description =
                        "Whose own rows to remove. Without one, the rows that name no retailer are removed, and no others.")
        List<String> retailers = new ArrayList<>();

        @Override
        void run() {
            retailers.forEach(retailer -> requireName("the retailer", retailer));
            send(
                    "the removal of the live terms "
                            + (retailers.isEmpty()
                                    ? "that name no retailer; a retailer's own rows stay"
                                    : "of "
                                            + retailers.stream()
                                                    .map(Text::quote)
                                                    .collect(Collectors.joining(", "))),
                    new RecentRetailers(cluster()).warnings(retailers),
                    upload -> (retailers.isEmpty() ? List.of("") : retailers)
                            .forEach(retailer ->
                                    TermsParts.of(List.of()).forEach(part -> upload.command(retailer, part))));
        }
    }
}
