package dev.brim.app.cli;

import dev.brim.app.text.Console;
import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "plan",
        header = "Print the orders for a demand file, by the engine alone.",
        description =
                "Example: brim plan examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5%n")
final class PlanCommand extends HistoryCommand {
    private static final long EXTREME_WAIT_MILLIS = 90 * Times.DAY_MILLIS;

    @Mixin
    FormatFlag output = new FormatFlag();

    @Override
    void run(List<Request> requests, TermsTable terms) {
        Plan plan = Plan.of(
                requests,
                terms,
                done -> console().progress(() -> "Planned " + Text.share(done, requests.size(), "request")));
        print(plan, terms, output.format, console());
    }

    /** The orders as the result, and as notes their sum and whatever waited too long. */
    static void print(Plan plan, TermsTable terms, OrderFormat format, Console console) {
        format.printAll(plan.orders(), console.out());
        console.note(OrderFormat.summary(plan.orders()));
        if (plan.openRequests() > 0) {
            console.note(
                    Text.count(plan.openRequests(), "request") + " (" + Text.count(plan.openUnits(), "unit")
                            + ") left open, as the order would fall after the year 9999. Set max_late (--max-late 30d) to bound the wait.");
        }
        long extreme = 0;
        long longestMillis = 0;
        for (Order order : plan.orders()) {
            for (Order.Line line : order.lines()) {
                for (Order.Allocation part : line.allocations()) {
                    long waitMillis = order.placedAtMillis() - part.dueMillis();
                    if (waitMillis > EXTREME_WAIT_MILLIS
                            && terms.resolve(order.book(), line.item()).maxLateMillis() == Times.NEVER) {
                        extreme++;
                        longestMillis = Math.max(longestMillis, waitMillis);
                    }
                }
            }
        }
        if (extreme > 0) {
            console.note(Text.count(extreme, "request") + " waited more than " + Times.describeSpan(EXTREME_WAIT_MILLIS)
                    + " past due, the longest " + Times.describeSpan(longestMillis)
                    + ". Small demand fills its cup slowly; set max_late (--max-late 30d) to bound the wait.");
        }
    }
}
