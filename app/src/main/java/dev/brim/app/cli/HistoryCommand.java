package dev.brim.app.cli;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.DemandFile;
import dev.brim.app.files.ReadOptions;
import dev.brim.app.files.StockFile;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that takes a whole demand file and the terms for it. */
abstract class HistoryCommand extends BrimCommand {
    @Mixin
    TermsFlags termsFlags = new TermsFlags();

    @Mixin
    DemandFlags demandFlags = new DemandFlags();

    @Option(
            names = "--opening-stock",
            paramLabel = "FILE",
            description =
                    "The stock when the first request arrives, as CSV or xlsx. Columns: retailer, supplier, item, quantity.")
    @Nullable
    Path stockFile;

    /** The requests come in order of arrival. */
    abstract void run(List<Request> requests, TermsTable terms, List<StockEntry> openingStock) throws IOException;

    @Override
    final void run() throws IOException {
        ReadOptions options = demandFlags.options(this);
        List<Request> requests = DemandFile.requests(demandFlags.file, options);
        run(
                requests,
                termsFlags.covering(this, options, requests),
                stockFile == null ? List.of() : openingStock(stockFile, requests, options));
    }

    /** A mistyped name, or a supplier left out, would otherwise leave stock unused and nobody the wiser. */
    private List<StockEntry> openingStock(Path file, List<Request> requests, ReadOptions options) {
        Set<Map.Entry<BookId, String>> requested = requests.stream()
                .map(request -> Map.entry(request.book(), request.item()))
                .collect(Collectors.toSet());
        Map<Boolean, List<StockEntry>> byUse = StockFile.read(file, false, options).stream()
                .collect(Collectors.partitioningBy(count -> requested.contains(Map.entry(count.book(), count.item()))));
        List<StockEntry> idle = requireNonNull(byUse.get(false));
        if (!idle.isEmpty()) {
            StockEntry first = idle.get(0);
            console()
                    .note(file + ": the stock of " + Text.count(idle.size(), "item")
                            + " is left out, as no request has the same retailer, supplier and item; the first is "
                            + Text.quote(first.book().retailer()) + ", "
                            + Text.quote(first.book().supplier()) + ", " + Text.quote(first.item()));
        }
        return requireNonNull(byUse.get(true));
    }
}
