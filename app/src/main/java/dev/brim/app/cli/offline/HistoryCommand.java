package dev.brim.app.cli.offline;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.DemandFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.FileReading;
import dev.brim.app.cli.flags.TermsFlags;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.demand.SalesHistory;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.text.BadInputException;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Event;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockReturn;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.BookTerms;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;

/** A command that takes a whole demand file and the terms for it. */
abstract class HistoryCommand extends BrimCommand {
    @Mixin
    TermsFlags termsFlags = new TermsFlags();

    @Mixin
    DemandFlags demandFlags = new DemandFlags();

    @Mixin
    PastFiles past = new PastFiles();

    abstract void run(DemandHistory history, TermsTable terms) throws IOException;

    @Override
    public final void run() throws IOException {
        FileReading reading = demandFlags.reading(this, FileKind.DEMAND, Purpose.STUDY);
        DemandFile demand = demandFlags.read(demandFlags.file, FileKind.DEMAND, reading, this);
        List<Request> all = demand.requests();
        if (all.isEmpty() && !demand.returns().isEmpty()) {
            throw new BadInputException(
                    demandFlags.file + " has only negative quantities, which are returns; demand must be above zero");
        }
        long firstMillis = Plan.startMillis(all);
        long startMillis = past.startMillis(all, this);
        List<Request> named = all.stream()
                .filter(request -> request.arrivalMillis() >= startMillis)
                .toList();
        Catalogue own = Catalogue.of(demand)
                .during(
                        startMillis,
                        all.isEmpty() ? startMillis : all.get(all.size() - 1).arrivalMillis());
        List<DemandFile.Entry> earlier = Stream.concat(
                        past.earlier(demandFlags, reading, own, firstMillis, this).stream(),
                        demand.entries().stream()
                                .filter(entry -> entry.request().arrivalMillis() < startMillis))
                .toList();
        Catalogue known = own.with(Catalogue.itemsOf(
                earlier.stream().map(DemandFile.Entry::request).toList()));
        TermsTable stated = termsFlags.covering(
                this,
                reading,
                known,
                mismatch -> past.unmatched.refuseIfMostly(mismatch, termsFlags.file, FileKind.TERMS),
                demand.prices());
        if (stated.sets(Term.APPROVAL)) {
            console().note("A history has no buyer to ask, so every order counts as approved at once.");
        }
        TermsTable terms = stated.withDeliveriesAssumed().withoutApproval();
        Catalogue sourced = known.sourced(terms);
        List<Event> events = past.events(reading, sourced, startMillis, this);
        run(
                new DemandHistory(
                                named,
                                past.stock(reading, sourced, this),
                                PastFiles.ofKnownItems(
                                        demand.returns().stream()
                                                .filter(back ->
                                                        startMillis == firstMillis || back.atMillis() >= startMillis)
                                                .toList(),
                                        StockReturn::entry,
                                        sourced,
                                        demandFlags.file + ": the return",
                                        this),
                                startMillis,
                                SalesHistory.of(
                                                earlier,
                                                request -> request.in(terms.sourced(request.book(), request.item())),
                                                book -> new BookTerms(terms, book).calendar.zone)
                                        .sales(),
                                events)
                        .sourced(terms),
                terms);
    }
}
