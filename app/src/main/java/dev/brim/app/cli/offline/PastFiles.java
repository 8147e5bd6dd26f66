package dev.brim.app.cli.offline;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.DemandFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.FileReading;
import dev.brim.app.cli.flags.UnmatchedFlag;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.EventsFile;
import dev.brim.app.files.lists.Mismatch;
import dev.brim.app.files.lists.StockFile;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that go with the demand of a run through the past, and the flags that name them. */
final class PastFiles {
    @Option(
            names = "--opening-stock",
            paramLabel = "FILE",
            description =
                    "The stock when the first request arrives, as CSV or a workbook. Columns: retailer, supplier, item, quantity. A row with arrives is on its way.")
    @Nullable
    Path stockFile;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description =
                    "Earlier sales for --stock ahead to forecast from, read like the demand file. A column in_stock marks an empty shelf with false.")
    @Nullable
    Path historyFile;

    @Option(
            names = "--warm-up",
            paramLabel = "SPAN",
            description =
                    "Take the first so long of the demand file as such earlier sales, such as 8w, and begin after it.")
    @Nullable
    String warmUp;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description =
                    "Promotions, closures and delistings. Columns: retailer, supplier, item, from, to, event, factor.")
    @Nullable
    Path eventsFile;

    @Mixin
    UnmatchedFlag unmatched = new UnmatchedFlag();

    /** When the run begins. */
    long startMillis(List<Request> requests, BrimCommand command) {
        long first = Plan.startMillis(requests);
        if (warmUp == null) {
            return first;
        }
        long end = first
                - Math.floorMod(first, Times.DAY_MILLIS)
                + command.parse("--warm-up", warmUp, Times::parseSpanMillis);
        long start = requests.stream()
                .mapToLong(Request::arrivalMillis)
                .filter(millis -> millis >= end)
                .min()
                .orElseThrow(() -> new BadInputException(
                        command.sourceOf("--warm-up") + " " + warmUp + " leaves no demand to run"));
        if (start > first) {
            command.console()
                    .note("The sales before " + Text.day(start, ZoneOffset.UTC) + " only teach the forecast, as "
                            + command.sourceOf("--warm-up") + " asks.");
        }
        return start;
    }

    /** What the history says of the time of the demand would tell the plan its future. */
    List<DemandFile.Entry> earlier(
            DemandFlags flags, FileReading reading, Catalogue demand, long untilMillis, BrimCommand command) {
        if (historyFile == null) {
            return List.of();
        }
        DemandFile history = flags.read(historyFile, FileKind.HISTORY, reading, command);
        List<DemandFile.Entry> before = history.entries().stream()
                .filter(entry -> entry.request().arrivalMillis() < untilMillis)
                .toList();
        if (before.size() < history.entries().size()) {
            command.console()
                    .note(historyFile + ": " + Text.count(history.entries().size() - before.size(), "row")
                            + " left out, as the demand begins at " + Text.time(untilMillis)
                            + " and a history must end before that");
        }
        Optional<String> retailer = demand.retailerFor(
                before.stream().map(entry -> entry.request().book().retailer()).collect(Collectors.toSet()),
                history.namesRetailers());
        Function<Request, Catalogue.Item> itemOf = request -> new Catalogue.Item(
                new BookId(
                        retailer.orElse(request.book().retailer()),
                        request.book().supplier()),
                request.item());
        Map<Catalogue.Item, BookId> moves = demand.suppliersFor(
                before.stream().map(entry -> itemOf.apply(entry.request())).collect(Collectors.toSet()));
        if (retailer.isPresent() || !moves.isEmpty()) {
            command.console()
                    .note(historyFile + ": only this file or only the demand names the "
                            + (retailer.isPresent() ? "retailer" : "supplier")
                            + ", so the sales go where the demand is");
        }
        List<DemandFile.Entry> matched = before.stream()
                .map(entry -> {
                    Catalogue.Item item = itemOf.apply(entry.request());
                    return new DemandFile.Entry(
                            entry.row(),
                            entry.request().in(moves.getOrDefault(item, item.book())),
                            entry.hasArrival(),
                            entry.inStock());
                })
                .toList();
        Mismatch mismatch = Mismatch.ofItems(
                Catalogue.itemsOf(
                        matched.stream().map(DemandFile.Entry::request).toList()),
                demand);
        unmatched.refuseIfMostly(mismatch, historyFile, FileKind.HISTORY);
        if (!mismatch.hint().isEmpty()) {
            command.slip(historyFile + ": " + mismatch.describe("item"));
        }
        return matched;
    }

    /** Only that of the items that have demand. */
    List<StockEntry> stock(FileReading reading, Catalogue demand, BrimCommand command) {
        Path path = stockFile;
        if (path == null) {
            return List.of();
        }
        StockFile stock =
                reading.read(FileKind.STOCK, options -> StockFile.read(path, StockFile.Kind.STOCK, options, demand));
        unmatched.refuseIfMostly(Mismatch.ofItems(stock.items(), demand), path, FileKind.STOCK);
        return ofKnownItems(stock.entries(), entry -> entry, demand, path + ": the stock", command);
    }

    List<Event> events(FileReading reading, Catalogue demand, long startMillis, BrimCommand command) {
        Path path = eventsFile;
        if (path == null) {
            return List.of();
        }
        List<Event> events = reading.read(FileKind.EVENTS, options -> EventsFile.read(path, options, demand));
        EventsFile.warnings(events, LocalDate.ofInstant(Instant.ofEpochMilli(startMillis), reading.zone()))
                .forEach(command::slip);
        EventsFile.unmatched(events, demand).ifPresent(command::slip);
        return events;
    }

    /** A mistyped name, or a supplier left out, would otherwise leave stock unused and nobody the wiser. */
    static <T> List<T> ofKnownItems(
            List<T> all, Function<T, StockEntry> entryOf, Catalogue demand, String what, BrimCommand command) {
        Function<T, Catalogue.Item> itemOf = entryOf.andThen(entry -> new Catalogue.Item(entry.book(), entry.item()));
        Mismatch mismatch = Mismatch.ofItems(all.stream().map(itemOf).toList(), demand);
        if (!mismatch.unmatched().isEmpty()) {
            command.console()
                    .note(what + " of " + Text.count(mismatch.unmatched().size(), "item")
                            + " is left out, as no request has the same retailer, supplier and item; "
                            + mismatch.first());
        }
        return all.stream().filter(own -> demand.has(itemOf.apply(own))).toList();
    }
}
