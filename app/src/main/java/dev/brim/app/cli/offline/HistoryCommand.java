package dev.brim.app.cli.offline;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.DemandFlags;
import dev.brim.app.cli.flags.TermsFlags;
import dev.brim.app.files.columns.DemandOptions;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.demand.SalesHistory;
import dev.brim.app.files.side.EventsFile;
import dev.brim.app.files.side.StockFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Event;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.BookTerms;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
                    "The stock when the first request arrives, as CSV or xlsx. Columns: retailer, supplier, item, quantity. A row with arrives is on its way.")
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
            names = "--events",
            paramLabel = "FILE",
            description =
                    "Promotions, closures and delistings. Columns: retailer, supplier, item, from, to, event, factor.")
    @Nullable
    Path eventsFile;

    abstract void run(DemandHistory history, TermsTable terms) throws IOException;

    @Override
    public final void run() throws IOException {
        ReadOptions options = demandFlags.options(this, DemandOptions.Purpose.STUDY);
        DemandFile demand = demandFlags.read(this, DemandOptions.Purpose.STUDY);
        List<Request> named = demand.requests();
        if (named.isEmpty() && !demand.returns().isEmpty()) {
            throw new BadInputException(
                    demandFlags.file + " has only negative quantities, which are returns; demand must be above zero");
        }
        long startMillis = Plan.startMillis(named);
        List<DemandFile.Entry> earlier = earlier(startMillis);
        Map<Map.Entry<BookId, String>, Request> ofHistory = new LinkedHashMap<>();
        earlier.forEach(entry -> ofHistory.putIfAbsent(
                Map.entry(entry.request().book(), entry.request().item()), entry.request()));
        List<Request> given = ofHistory.isEmpty()
                ? named
                : Stream.concat(named.stream(), ofHistory.values().stream()).toList();
        TermsTable stated = termsFlags.covering(this, options, given, demand.prices());
        if (stated.sets(Term.APPROVAL)) {
            console().note("A history has no buyer to ask, so every order counts as approved at once.");
        }
        TermsTable terms = stated.withDeliveriesAssumed().withoutApproval();
        UnaryOperator<Request> atSource = request -> request.in(terms.sourced(request.book(), request.item()));
        List<Request> all = given.stream().map(atSource).toList();
        UnaryOperator<StockEntry> sourced = entry -> entry.in(terms.sourced(entry.book(), entry.item()));
        Set<Map.Entry<BookId, String>> requested =
                stockFile == null && demand.returns().isEmpty()
                        ? Set.of()
                        : all.stream()
                                .map(request -> Map.entry(request.book(), request.item()))
                                .collect(Collectors.toSet());
        List<Event> events = eventsFile == null ? List.of() : EventsFile.read(eventsFile, options);
        EventsFile.warnings(events, LocalDate.ofInstant(Instant.ofEpochMilli(startMillis), options.zone()))
                .forEach(warning -> console().note("Warning: " + warning));
        EventsFile.unmatched(events, all).ifPresent(warning -> console().note("Warning: " + warning));
        run(
                new DemandHistory(
                                named,
                                stockFile == null
                                        ? List.of()
                                        : ofRequestedItems(
                                                StockFile.read(stockFile, StockFile.Kind.STOCK, options)
                                                        .entries(),
                                                sourced,
                                                requested,
                                                stockFile + ": the stock"),
                                ofRequestedItems(
                                        demand.returns(),
                                        back -> sourced.apply(back.entry()),
                                        requested,
                                        demandFlags.file + ": the return"),
                                startMillis,
                                SalesHistory.of(earlier, atSource, book -> new BookTerms(terms, book).calendar.zone)
                                        .sales(),
                                events)
                        .sourced(terms),
                terms);
    }

    /** What the history says of the time of the demand would tell the plan its future. */
    private List<DemandFile.Entry> earlier(long startMillis) {
        List<DemandFile.Entry> all = historyFile == null
                ? List.of()
                : demandFlags.readHistory(historyFile, this).entries();
        List<DemandFile.Entry> before = all.stream()
                .filter(entry -> entry.request().arrivalMillis() < startMillis)
                .toList();
        if (before.size() < all.size()) {
            console()
                    .note(historyFile + ": " + Text.count(all.size() - before.size(), "row")
                            + " left out, as the demand begins at " + Text.time(startMillis)
                            + " and a history must end before that");
        }
        return before;
    }

    /** A mistyped name, or a supplier left out, would otherwise leave stock unused and nobody the wiser. */
    private <T> List<T> ofRequestedItems(
            List<T> all, Function<T, StockEntry> entryOf, Set<Map.Entry<BookId, String>> requested, String what) {
        Function<T, Map.Entry<BookId, String>> itemOf = entryOf.andThen(entry -> Map.entry(entry.book(), entry.item()));
        List<Map.Entry<BookId, String>> idle = all.stream()
                .map(itemOf)
                .filter(item -> !requested.contains(item))
                .distinct()
                .toList();
        if (!idle.isEmpty()) {
            BookId book = idle.get(0).getKey();
            console()
                    .note(what + " of " + Text.count(idle.size(), "item")
                            + " is left out, as no request has the same retailer, supplier and item; the first is "
                            + Text.quote(book.retailer()) + ", " + Text.quote(book.supplier()) + ", "
                            + Text.quote(idle.get(0).getValue()));
        }
        return all.stream().filter(own -> requested.contains(itemOf.apply(own))).toList();
    }
}
