package dev.brim.backtest;

import dev.brim.backtest.Report.Contender;
import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Order;
import dev.brim.engine.PastSale;
import dev.brim.engine.Plan;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.StockRule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs every policy and baseline on a history, and bounds its optimum. */
public final class Backtest {
    /** The contender that follows the terms' own policies, present when they differ between books. */
    public static final String AS_CONFIGURED = "as-configured";

    /** {@code lookahead} with {@code stock=ahead} for every item that does not have {@code off}. */
    public static final String STOCK_AHEAD = "stock-ahead";

    /** What a service really ordered. */
    public static final String ACTUAL = "actual";

    /** However long the policies take, the search for the optimum gets one part in this many of the limit. */
    private static final int LEAST_SEARCH_SHARE = 3;

    private Backtest() {}

    /**
     * The policies and baselines always run to the end; the search for the optimum gets the time that they leave, and
     * at least a third of the limit.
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
        return run(new DemandHistory(requests, openingStock, List.of()), terms, timeLimit, progress);
    }

    /** The same for a history that may have returns. Those of items that nobody requests are left out too. */
    public static Report run(DemandHistory history, TermsTable terms, Duration timeLimit, Consumer<String> progress) {
        return run(history, null, terms, timeLimit, progress);
    }

    /** The same beside what a service did. Each of its allocations and draws must be for a request of the history. */
    public static Report run(
            DemandHistory history,
            @Nullable Plan actual,
            TermsTable terms,
            Duration timeLimit,
            Consumer<String> progress) {
        return run(history, actual, RealDeliveries.NONE, terms, timeLimit, progress);
    }

    /** The same with what the service's suppliers have really delivered. It is the service's own seam. */
    public static Report run(
            DemandHistory named,
            @Nullable Plan actual,
            RealDeliveries deliveries,
            TermsTable given,
            Duration timeLimit,
            Consumer<String> progress) {
        Deadline deadline = Deadline.after(timeLimit);
        // A service's requests are in the books that served them.
        TermsTable terms = (actual == null || !given.sets(Term.SOURCE)
                        ? given
                        : changed(given, Term.SOURCE, "none", text -> "none"))
                .withDeliveriesAssumed();
        DemandHistory history = named.sourced(terms);
        List<BookDemand> books = BookDemand.of(history, terms);
        TermsTable onRequest = withStock(terms, rule -> rule == StockRule.AHEAD ? StockRule.KEEP : rule);
        List<Contender> contenders = new ArrayList<>();
        for (PolicyName policy : PolicyName.values()) {
            contenders.add(byEngine(policy.label(), history, books, onRequest.withPolicyForAll(policy), progress));
        }
        contenders.add(byEngine(STOCK_AHEAD, history, books, allAhead(terms), progress));
        if (books.stream().map(book -> book.terms.policy).distinct().count() > 1
                || books.stream()
                                .flatMap(book -> book.items.stream())
                                .map(own -> own.ordersAhead)
                                .distinct()
                                .count()
                        > 1) {
            contenders.add(byEngine(AS_CONFIGURED, history, books, terms, progress));
        }
        contenders.addAll(Baselines.best(books, progress));
        Map<BookId, Double> cheapest = new HashMap<>();
        for (Contender contender : contenders) {
            contender
                    .books()
                    .forEach((book, tally) -> cheapest.merge(
                            book,
                            tally.unitsLeftOpen() > 0 || tally.boughtAhead() ? Double.MAX_VALUE : tally.total(),
                            Math::min));
        }
        // It is no bound on the optimum, since it may have been under other terms.
        if (actual != null) {
            contenders.add(0, ActualOrders.tally(actual, deliveries, books));
        }
        Duration least = timeLimit.dividedBy(LEAST_SEARCH_SHARE);
        return new Report(
                history.requests().size(),
                terms,
                books,
                contenders,
                Optimum.bound(books, cheapest, deadline.atLeast(least), progress),
                SupplierRecord.of(deliveries, terms),
                actual == null
                        ? 0
                        : actual.orders().stream().filter(Backtest::wasAskedFor).count());
    }

    private static boolean wasAskedFor(Order order) {
        return order.lines().stream()
                .flatMap(line -> line.allocations().stream())
                .anyMatch(part -> part.reason() == Reason.ORDER_NOW);
    }

    /** The terms of {@link #STOCK_AHEAD}. */
    static TermsTable allAhead(TermsTable terms) {
        return withStock(terms, rule -> rule == StockRule.OFF ? rule : StockRule.AHEAD)
                .withPolicyForAll(PolicyName.LOOKAHEAD);
    }

    private static TermsTable withStock(TermsTable terms, UnaryOperator<StockRule> change) {
        return changed(
                terms,
                Term.STOCK,
                "unset",
                text -> change.apply(StockRule.parse(text)).name());
    }

    /** With another value of one term in every row that sets it, and in place of its default. */
    private static TermsTable changed(TermsTable terms, Term term, String fallback, UnaryOperator<String> change) {
        List<TermsRow> rows = new ArrayList<>(List.of(TermsRow.forAll(Map.of(term, fallback), "default")));
        rows.addAll(terms.rows());
        rows.replaceAll(row -> {
            Map<Term, String> values = new EnumMap<>(Term.class);
            values.putAll(row.values());
            values.computeIfPresent(term, (unused, text) -> change.apply(text));
            return new TermsRow(row.retailer(), row.supplier(), row.item(), values, row.source());
        });
        return TermsTable.of(rows).withDefaultZone(terms.defaultZone());
    }

    private static Contender byEngine(
            String name, DemandHistory history, List<BookDemand> books, TermsTable terms, Consumer<String> progress) {
        Map<BookId, List<PastSale>> past = history.pastSales().stream().collect(Collectors.groupingBy(PastSale::book));
        return new Contender(name, "", books.parallelStream().collect(Collectors.toMap(book -> book.id, book -> {
            List<Request> requests =
                    book.changes.stream().map(BookDemand.Change::version).toList();
            List<StockEntry> stock = Stream.concat(book.openingStock.stream(), book.incoming.stream())
                    .filter(count -> count.quantity() > 0)
                    .toList();
            // The other rows know only the items that are requested.
            Set<String> items = requests.stream().map(Request::item).collect(Collectors.toSet());
            List<PastSale> sales = past.getOrDefault(book.id, List.of()).stream()
                    .filter(sale -> items.contains(sale.item()))
                    .toList();
            Plan plan = Plan.of(
                    new DemandHistory(requests, stock, book.returns, book.startMillis, sales, history.events()),
                    terms,
                    done -> {
                        if (done % 256 == 1) {
                            progress.accept("Running " + name + " for " + book.id.retailer());
                        }
                    });
            return Tally.of(plan, requests, book);
        })));
    }
}
