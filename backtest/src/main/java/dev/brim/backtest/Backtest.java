package dev.brim.backtest;

import dev.brim.backtest.Report.Contender;
import dev.brim.engine.BookId;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockLeft;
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
        return run(requests, terms, List.of(), timeLimit, progress);
    }

    /** The same, with stock that is counted when the first request arrives. Items that nobody requests are left out. */
    public static Report run(
            List<Request> requests,
            TermsTable terms,
            List<StockEntry> openingStock,
            Duration timeLimit,
            Consumer<String> progress) {
        Deadline deadline = Deadline.after(timeLimit);
        List<BookDemand> books = BookDemand.of(requests, terms, openingStock);
        List<Contender> contenders = new ArrayList<>();
        for (PolicyName policy : PolicyName.values()) {
            contenders.add(byEngine(policy.label(), books, terms.withPolicyForAll(policy), progress));
        }
        if (books.stream().map(book -> book.terms.policy).distinct().count() > 1) {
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
            List<Request> requests =
                    book.changes.stream().map(BookDemand.Change::version).toList();
            List<StockEntry> stock = book.openingStock.stream()
                    .filter(count -> count.quantity() > 0)
                    .toList();
            Plan plan = Plan.of(requests, terms, stock, book.startMillis, done -> {
                if (done % 256 == 1) {
                    progress.accept("Running " + name + " for " + book.id.retailer());
                }
            });
            Tally tally = Tally.of(plan);
            StockLeft.after(plan.movements(), requests, terms)
                    .forEach(left -> tally.leftInStock(
                            left.units(), book.endMillis, left.holding().doubleValue()));
            return tally;
        })));
    }
}
