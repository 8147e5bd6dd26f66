package dev.brim.app.cli.terms;

import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.client.CurrentTerms;
import dev.brim.app.client.TermsChange;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.kafka.Messages;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.avro.SetTerms;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.topology.TermsParts;
import dev.brim.topology.intake.Control;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "terms",
        header = "Change the terms of a running service, or list them.",
        description = "",
        subcommands = {TermsCommand.SetCommand.class, TermsListCommand.class, TermsCommand.ClearCommand.class})
public final class TermsCommand {
    private TermsCommand() {}

    @Command(
            name = "set",
            header = "Send a terms file to the service. Open requests are priced anew.",
            description =
                    "Each retailer in the file gets these rows in place of its earlier live ones; rows that name no retailer replace the earlier such rows."
                            + " It warns of the terms that this removes. Safe to repeat.%n")
    static final class SetCommand extends WritingCommand {
        @Parameters(
                paramLabel = "FILE",
                description = "Terms or a price list, as CSV or a workbook; docs/reference/terms.md has the columns.")
        Path file = Path.of("");

        @Option(
                names = "--merge",
                description = "Keep the live terms that the file does not set, as for a new price list.")
        boolean merges;

        @Mixin
        FileFlags fileFlags = new FileFlags();

        @Mixin
        ServiceFlags service = new ServiceFlags();

        @Override
        public void run() {
            List<TermsRow> rows = fileFlags
                    .of(this, FileKind.TERMS, Purpose.SEND, ZoneOffset.UTC)
                    .read(FileKind.TERMS, options -> TermsFile.read(file, options));
            if (rows.isEmpty()) {
                throw new BadInputException(file + " has no rows, so it would change nothing");
            }
            Map<String, List<TermsRow>> byRetailer =
                    rows.stream().collect(Collectors.groupingBy(TermsRow::retailer, TreeMap::new, Collectors.toList()));
            Map<String, List<TermsRow>> current = current(byRetailer.keySet());
            Map<String, List<SetTerms>> commands = new TreeMap<>();
            List<TermsChange> changes = new ArrayList<>();
            byRetailer.forEach((retailer, own) -> {
                TermsChange change = new TermsChange(retailer, current.getOrDefault(retailer, List.of()), own);
                changes.add(change);
                commands.put(retailer, parts(merges ? change.merged() : own));
                change.warning().filter(warning -> !merges).ifPresent(this::slip);
            });
            if (changes.stream().anyMatch(TermsChange::changesSource)) {
                console()
                        .note(
                                "A new source is for what comes from now on. For an item that has stock or sales already, or that has been switched before, use `brim switch`.");
            }
            rows.stream()
                    .filter(row -> !row.supplier().isEmpty()
                            && recent().booksOf(row.item()).stream()
                                    .anyMatch(book -> book.supplier().isEmpty()))
                    .findFirst()
                    .filter(row ->
                            rows.stream().noneMatch(other -> other.values().containsKey(Term.SOURCE)))
                    .ifPresent(
                            row -> console()
                                    .note(
                                            "Recent demand for " + Text.quote(row.item())
                                                    + " names no supplier, so a supplier's terms hold for it only if that supplier is its source. --column source=HEADER reads the source from the supplier's column."));
            long named = commands.keySet().stream()
                    .filter(retailer -> !retailer.isEmpty())
                    .count();
            send(
                    Text.count(rows.size(), "row") + " of terms, for "
                            + (named == commands.size() ? "" : "every retailer" + (named > 0 ? " and for " : ""))
                            + (named > 0 ? Text.count(named, "named retailer") : ""),
                    RecentNames.warnings(TermsFile.selectors(rows), recent()),
                    upload -> commands.forEach((retailer, parts) ->
                            parts.forEach(part -> upload.command(retailer, new Control.Terms(part)))));
        }

        /** A merge cannot do without them. */
        private Map<String, List<TermsRow>> current(Set<String> retailers) {
            try {
                return CurrentTerms.of(retailers, cluster(), () -> service.connect(this));
            } catch (FailureException e) {
                if (merges) {
                    throw new FailureException("nothing was sent: " + e.getMessage(), e);
                }
                console()
                        .note("This removes any live terms of these retailers that the file does not set, and "
                                + e.getMessage() + ".");
                return Map.of();
            }
        }

        private List<SetTerms> parts(List<TermsRow> rows) {
            try {
                return TermsParts.of(rows, cluster().serdes());
            } catch (IllegalArgumentException e) {
                throw new BadInputException(file + ": " + e.getMessage());
            }
        }
    }

    @Command(
            name = "clear",
            header = "Remove live terms. Open requests are priced anew.",
            description = "What the service was started with then holds again. Safe to repeat.%n")
    static final class ClearCommand extends RemovingCommand {
        ClearCommand() {
            super("live terms");
        }

        @Override
        void remove(Messages upload, String retailer) {
            TermsParts.of(List.of()).forEach(part -> upload.command(retailer, new Control.Terms(part)));
        }
    }
}
