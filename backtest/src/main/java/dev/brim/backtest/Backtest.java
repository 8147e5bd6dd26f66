package dev.brim.backtest;

import dev.brim.backtest.Report.Contender;
import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs every policy and baseline on a history, and bounds its optimum. */
public final class Backtest {
    /** The contender that follows the terms' own policies, present when they differ between books. */
    public static final String AS_CONFIGURED = "as-configured";

    private Backtest() {}

    /**
     * The policies and baselines always run to the end; the search for the optimum gets the time that they leave.
     *
     * @param progress takes a line about the work in hand, often and from several threads
     */
    public static Report run(List<Request> requests, TermsTable terms, Duration timeLimit, Consumer<String> progress) {
        Deadline deadline = Deadline.after(timeLimit);
        List<BookDemand> books = BookDemand.of(requests, terms);
        List<Contender> contenders = new ArrayList<>();
        for (PolicyName policy : PolicyName.values()) {
            contenders.add(byEngine(policy.label(), books, terms.withPolicyForAll(policy), progress));
        }
        if (books.stream().map(book -> book.items.get(0).policy()).distinct().count() > 1) {
            contenders.add(byEngine(AS_CONFIGURED, books, terms, progress));
        }
        contenders.addAll(Baselines.best(books, progress));
        Map<BookId, Double> cheapest = new HashMap<>();
        for (Contender contender : contenders) {
            contender
                    .books()
                    .forEach((book, tally) -> cheapest.merge(
                            book, tally.unitsLeftOpen() > 0 ? Double.MAX_VALUE : tally.total(), Math::min));
        }
        return new Report(books, contenders, Optimum.bound(books, cheapest, deadline, progress));
    }

    private static Contender byEngine(
            String name, List<BookDemand> books, TermsTable terms, Consumer<String> progress) {
        return new Contender(name, "", books.parallelStream().collect(Collectors.toMap(book -> book.id, book -> {
            Plan plan = Plan.of(
                    book.changes.stream().map(BookDemand.Change::version).toList(), terms, done -> {
                        if (done % 256 == 1) {
                            progress.accept("Running " + name + " for " + book.id.retailer());
                        }
                    });
            Tally tally = new Tally();
            for (Order order : plan.orders()) {
                Costs costs = order.costs();
                tally.order(
                        order.placedAtMillis(),
                        costs.joint().doubleValue(),
                        costs.item().doubleValue(),
                        costs.holding().doubleValue(),
                        costs.backlog().doubleValue());
                order.lines()
                        .forEach(line -> line.allocations()
                                .forEach(part ->
                                        tally.allocation(part.quantity(), order.placedAtMillis() - part.dueMillis())));
            }
            tally.leftOpen(plan.openUnits());
            return tally;
        })));
    }
}
