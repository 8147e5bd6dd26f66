package dev.brim.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A report as one page that needs nothing else. Long histories are thinned, so that it stays small. */
public final class ReportPage {
    private static final int MAX_BOOKS = 200;
    private static final int MAX_REQUESTS_PER_BOOK = 400;
    private static final int STEPS = 600;

    private ReportPage() {}

    /** The notes say what the figures leave out. */
    public static String render(Report report, String title, List<String> notes) throws IOException {
        ObjectNode data = ReportJson.tree(report)
                .put("title", title)
                .put("is_loss", Verdict.of(report).isLoss())
                .put("has_hard_deadlines", report.hasHardDeadlines())
                .put("book_count", report.books.size());
        Verdict.of(report).sentences().forEach(data.putArray("answer")::add);
        notes.forEach(data.putArray("notes")::add);
        report.contenders().stream()
                .map(Report.Contender::name)
                .filter(Verdict::isBrims)
                .forEach(data.putArray("brims")::add);
        addTerms(report, data.putArray("terms"));
        Map<String, Tally> overall = report.overall().tallies();
        long[] range = range(report.books, overall);
        ObjectNode series = data.put("from", range[0]).put("to", range[1]).putObject("cost_over_time");
        overall.forEach((name, tally) -> {
            double[] costs = new double[STEPS + 1];
            tally.placed.forEach(order -> costs[step(order.millis(), range)] += order.cost());
            Arrays.parallelPrefix(costs, Double::sum);
            Arrays.stream(costs).forEach(cost -> series.withArrayProperty(name).add(ReportJson.rounded(cost, 2)));
        });
        report.books.stream()
                .sorted(Comparator.comparingInt(book -> -book.changes.size()))
                .limit(MAX_BOOKS)
                .forEach(book -> data.withArrayProperty("books")
                        .add(timeline(book, report.section(List.of(book)).tallies())));
        try (InputStream page = requireNonNull(ReportPage.class.getResourceAsStream("report.html"))) {
            // With no "<" in it, no name can close the script element.
            return new String(page.readAllBytes(), UTF_8)
                    .replace(
                            "{{data}}", ReportJson.JSON.writeValueAsString(data).replace("<", "\\u003c"));
        }
    }

    /** Each term that is set, with the values that it has for the items of this history. */
    private static void addTerms(Report report, ArrayNode terms) {
        for (Term term : Term.values()) {
            TermInForce unset = TermsTable.of(List.of()).find(new BookId("", ""), "", term);
            String fallback = unset == null ? null : unset.value();
            List<TermInForce> found = report.books.stream()
                    .flatMap(book -> book.openingStock.stream()
                            .map(item -> requireNonNull(report.terms.find(book.id, item.item(), term))))
                    .toList();
            if (term != Term.POLICY
                    && (term == Term.ITEM_COST
                            || found.stream().anyMatch(own -> !own.value().equals(fallback)))) {
                Map<String, Long> uses = found.stream()
                        .collect(Collectors.groupingBy(TermInForce::value, TreeMap::new, Collectors.counting()));
                uses.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .ifPresent(most -> terms.addObject()
                                .put("term", term.label())
                                .put("value", most.getKey())
                                .put("other_values", uses.size() - 1));
            }
        }
    }

    private static ObjectNode timeline(BookDemand book, Map<String, Tally> tallies) {
        long[] range = range(List.of(book), tallies);
        ObjectNode node = ReportJson.JSON
                .createObjectNode()
                .put("retailer", book.id.retailer())
                .put("supplier", book.id.supplier())
                .put("from", range[0])
                .put("to", range[1])
                .put("request_count", book.changes.size());
        ArrayNode requests = node.putArray("requests");
        for (int i = 0; i < book.changes.size(); i += 1 + (book.changes.size() - 1) / MAX_REQUESTS_PER_BOOK) {
            Request request = book.changes.get(i).version();
            requests.addArray()
                    .add(request.arrivalMillis())
                    .add(dueMillis(book, book.changes.get(i)))
                    .add(request.quantity())
                    .add(request.item());
        }
        tallies.forEach((name, tally) -> {
            ArrayNode steps = node.withObjectProperty("orders")
                    .putObject(name)
                    .put("count", tally.orders())
                    .put("total", ReportJson.rounded(tally.fullCost(), 2))
                    .putArray("steps");
            tally.placed.stream()
                    .filter(Tally.Placed::isOrder)
                    .mapToInt(order -> step(order.millis(), range))
                    .distinct()
                    .forEach(steps::add);
        });
        return node.put("steps", STEPS);
    }

    /** From the first arrival to a little after the last due time. Stragglers years later are drawn at the end. */
    private static long[] range(List<BookDemand> books, Map<String, Tally> tallies) {
        long from = books.stream()
                .mapToLong(book -> book.changes.get(0).version().arrivalMillis())
                .min()
                .orElse(0);
        long lastDue = books.stream()
                .flatMapToLong(book -> book.changes.stream().mapToLong(change -> dueMillis(book, change)))
                .max()
                .orElse(0);
        long lastOrder = tallies.values().stream()
                .flatMap(tally -> tally.placed.stream())
                .mapToLong(Tally.Placed::millis)
                .max()
                .orElse(0);
        return new long[] {
            from, Math.max(from + 1, Math.max(lastDue, Math.min(lastOrder, lastDue + (lastDue - from) / 3)))
        };
    }

    private static long dueMillis(BookDemand book, BookDemand.Change change) {
        return book.items
                .get(change.item())
                .dueMillis(change.version().arrivalMillis(), change.version().deadlineMillis());
    }

    private static int step(long millis, long[] range) {
        return (int) Math.min(STEPS, Math.round((double) (millis - range[0]) / (range[1] - range[0]) * STEPS));
    }
}
