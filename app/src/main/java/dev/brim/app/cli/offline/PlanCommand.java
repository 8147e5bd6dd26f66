package dev.brim.app.cli.offline;

import dev.brim.app.cli.flags.FormatFlag;
import dev.brim.app.cli.flags.TermsFlags;
import dev.brim.app.text.Console;
import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Plan;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.BookTerms;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "plan",
        header = "Print the orders for a demand file, by the engine alone.",
        description =
                "Example: brim plan examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5%n")
public final class PlanCommand extends HistoryCommand {

    @Mixin
    FormatFlag output = new FormatFlag();

    @Override
    void run(DemandHistory history, TermsTable terms) {
        Plan plan = Plan.of(
                history,
                terms,
                done -> console()
                        .progress(() ->
                                "Planned " + Text.share(done, history.requests().size(), "request")));
        TermsFlags.noteDefaultPolicy(terms, this);
        print(plan, history, terms, output.format, this);
    }

    /** The orders as the result, and as notes their sum and what they do not show. */
    static void print(Plan plan, DemandHistory history, TermsTable terms, OrderFormat format, HistoryCommand command) {
        Console console = command.console();
        ZoneId given = command.demandFlags.zone(command);
        Map<BookId, ZoneId> zones = new HashMap<>();
        format.printAll(
                plan.orders(),
                book -> given != null
                        ? given
                        : zones.computeIfAbsent(book, own -> new BookTerms(terms, own).calendar.zone),
                console.out());
        console.note(OrderFormat.summary(plan.orders()));
        PlanNotes.all(plan, history, terms).forEach(console::note);
        if (terms.sets(Term.LOST_SALE_COST)
                || plan.movements().stream().anyMatch(moved -> moved.kind() == StockMovement.Kind.EXPIRY)) {
            ShelfNotes.all(plan, history, terms).forEach(console::note);
        }
    }
}
