package dev.brim.app.cli.start;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.DemandFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.FileReading;
import dev.brim.app.cli.flags.TermOptions;
import dev.brim.app.cli.flags.UnmatchedFlag;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.ImpliedSources;
import dev.brim.app.files.lists.Mismatch;
import dev.brim.app.files.lists.StockFile;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        header = "Check a shop's own files, and write settings and terms to start from.",
        description = {
            "It says how it reads each file, what does not match, and what is missing. It needs no Kafka, and sends nothing.",
            "Example: brim check examples/shop/sales.csv --stock-list examples/shop/stock.csv --price-list examples/shop/prices.csv%n"
        })
public final class CheckCommand extends BrimCommand {
    @Option(names = "--stock-list", paramLabel = "FILE", description = "What is on the shelves now.")
    @Nullable
    Path stockFile;

    @Option(names = "--price-list", paramLabel = "FILE", description = "The suppliers' prices, packs and lead times.")
    @Nullable
    Path priceFile;

    @Option(
            names = "--into",
            paramLabel = "FOLDER",
            description = "Where to write brim-settings.properties and brim-terms.csv. Default: here.")
    Path folder = Path.of("");

    @Option(
            names = "--replace",
            description = "Write them even if they are there already, and lose your changes to them.")
    boolean replaces;

    @Mixin
    UnmatchedFlag unmatched = new UnmatchedFlag();

    @Mixin
    DemandFlags demand = new DemandFlags();

    @Mixin
    TermOptions given = new TermOptions();

    /** By which a price for a case, or a pack in grams, shows. */
    private static final int SHOWN_ITEMS = 3;

    private final List<BadInputException> faults = new ArrayList<>();

    /** Under a heading that names the file. */
    @Override
    public void remark(String note) {
        console()
                .print("  - "
                        + Stream.of(demand.file, stockFile, priceFile)
                                .filter(Objects::nonNull)
                                .reduce(
                                        note,
                                        (text, file) -> text.replaceFirst(
                                                "^(Warning: )?" + Pattern.quote(file.toString()) + "[:,] ", "$1"),
                                        (one, other) -> other));
    }

    @Override
    public void run() throws IOException {
        FileReading reading = demand.reading(this, FileKind.DEMAND, Purpose.STUDY);
        List<TermsRow> rows = new ArrayList<>(given.rows(this));
        console().print("Sales: " + demand.file);
        Shop shop = new Shop(demand.read(demand.file, FileKind.DEMAND, reading, this));
        if (shop.sales().entries().isEmpty()) {
            throw new BadInputException(demand.file + " has no sales");
        }
        Catalogue sold = Catalogue.of(shop.sales());
        check("Prices", priceFile, file -> rows.addAll(prices(file, reading, sold, rows)));
        check("Stock", stockFile, file -> stock(file, reading, sold, rows));
        if (!faults.isEmpty()) {
            throw new BadInputException(
                    faults.stream().map(BadInputException::getMessage).collect(Collectors.joining("; and ")),
                    faults.stream().flatMap(fault -> fault.flags().stream()).toList());
        }
        StartingTerms terms = new StartingTerms(rows, shop);
        TermsTable table = terms.table();
        List<String> gaps = new ArrayList<>(Gaps.of(shop, sold, table, stockFile != null, reading.zone()));
        table.fault().ifPresent(fault -> gaps.add("Terms that allow an order; as they are, " + fault));
        section("Missing", gaps);
        section("Guessed, so put in your own figures", Gaps.guesses(terms));
        write(shop, terms, reading);
    }

    /** A fault in one file does not hide those of the next. */
    private void check(String heading, @Nullable Path file, Consumer<Path> reader) {
        if (file != null) {
            console().print("");
            console().print(heading + ": " + file);
            try {
                reader.accept(file);
            } catch (BadInputException e) {
                faults.add(e);
                remark("it cannot be used as it is; see below");
            }
        }
    }

    private List<TermsRow> prices(Path file, FileReading reading, Catalogue sold, List<TermsRow> ofFlags) {
        List<TermsRow> listed =
                new ArrayList<>(reading.read(FileKind.TERMS, options -> TermsFile.read(file, options, sold)));
        List<TermsRow> sources =
                ImpliedSources.of(listed, TermsTable.of(ofFlags).with(listed), sold, this::remark);
        Mismatch mismatch = Mismatch.ofSelectors(
                TermsFile.selectors(listed),
                sold.sourced(TermsTable.of(ofFlags).with(listed).with(sources)));
        unmatched.refuseIfMostly(mismatch, file, FileKind.TERMS);
        noteUnmatched(mismatch, "row");
        listed.stream()
                .filter(row ->
                        !sold.booksOf(row.item()).isEmpty() && !row.values().isEmpty())
                .limit(SHOWN_ITEMS)
                .forEach(row -> remark("for example, " + Text.quote(row.item()) + " has "
                        + row.values().entrySet().stream()
                                .map(own -> own.getKey().label() + " " + own.getValue())
                                .collect(Collectors.joining(", "))));
        listed.addAll(sources);
        return listed;
    }

    /** A count that names no supplier finds its book in the service only by the item's source. */
    private void stock(Path file, FileReading reading, Catalogue sold, List<TermsRow> rows) {
        TermsTable terms = TermsTable.of(rows);
        Catalogue known = sold.sourced(terms);
        StockFile stock =
                reading.read(FileKind.STOCK, options -> StockFile.read(file, StockFile.Kind.SHELF, options, known));
        Mismatch mismatch = Mismatch.ofItems(stock.items(), known);
        unmatched.refuseIfMostly(mismatch, file, FileKind.STOCK);
        noteUnmatched(mismatch, "item");
        if (!mismatch.absent().isEmpty()) {
            remark("it lacks " + Text.share(mismatch.absent().size(), mismatch.known(), "sold item")
                    + ", so Brim takes those shelves to be empty: " + mismatch.someAbsent());
        }
        for (String item : sold.items()) {
            Set<String> suppliers =
                    sold.booksOf(item).stream().map(BookId::supplier).collect(Collectors.toSet());
            if (suppliers.size() == 1
                    && !suppliers.contains("")
                    && terms.sourced(new BookId("", ""), item).supplier().isEmpty()) {
                rows.add(new TermsRow(
                        "", "", item, Map.of(Term.SOURCE, suppliers.iterator().next()), "the sales"));
            }
        }
    }

    private void noteUnmatched(Mismatch mismatch, String noun) {
        remark(mismatch.unmatched().isEmpty() ? "its names match those of the sales" : mismatch.describe(noun));
    }

    private void section(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            console().print("");
            console().print(heading);
            lines.forEach(this::remark);
        }
    }

    private void write(Shop shop, StartingTerms terms, FileReading reading) throws IOException {
        Path settings = folder.resolve("brim-settings.properties");
        Path table = folder.resolve("brim-terms.csv");
        console().print("");
        if (!replaces && (Files.exists(settings) || Files.exists(table))) {
            console()
                    .print("Nothing is written, as " + (Files.exists(table) ? table : settings)
                            + " is there already. --replace writes both files anew.");
            return;
        }
        try {
            Files.createDirectories(folder.toAbsolutePath());
            Files.write(table, terms.csv());
            Files.write(
                    settings,
                    StartingSettings.lines(
                            table,
                            shop,
                            Stream.concat(demand.lasting().stream(), reading.settled().stream())
                                    .toList()));
        } catch (FileSystemException e) {
            throw new BadInputException("--into " + folder.toAbsolutePath() + " is not a folder that you can write to");
        }
        console().print("Wrote " + table + " and " + settings + ". Next, see what Brim would have cost:");
        console()
                .print("  brim "
                        + Stream.concat(
                                        Stream.of("backtest", demand.file.toString(), "--config", settings.toString()),
                                        demand.forThisFile().stream())
                                .map(Text::shellWord)
                                .collect(Collectors.joining(" ")));
    }
}
