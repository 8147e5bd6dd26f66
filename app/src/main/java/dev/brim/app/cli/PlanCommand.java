package dev.brim.app.cli;

import dev.brim.app.text.Console;
import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.TermsTable;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "plan",
        header = "Print the orders for a demand file, by the engine alone.",
        description =
                "Example: brim plan examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5%n")
final class PlanCommand extends HistoryCommand {

    @Mixin
    FormatFlag output = new FormatFlag();

    @Override
    void run(List<Request> requests, TermsTable terms, List<StockEntry> openingStock) {
        Plan plan = Plan.of(
                requests,
                terms,
                openingStock,
                done -> console().progress(() -> "Planned " + Text.share(done, requests.size(), "request")));
        print(plan, requests, terms, output.format, console());
    }

    /** The orders as the result, and as notes their sum and what they do not show. */
    static void print(Plan plan, List<Request> requests, TermsTable terms, OrderFormat format, Console console) {
        format.printAll(plan.orders(), console.out());
        console.note(OrderFormat.summary(plan.orders()));
        PlanNotes.all(plan, requests, terms).forEach(console::note);
    }
}
