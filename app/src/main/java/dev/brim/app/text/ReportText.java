package dev.brim.app.text;

import static java.util.Objects.requireNonNull;

import dev.brim.backtest.Bounds;
import dev.brim.backtest.Report;
import dev.brim.backtest.SupplierRecord;
import dev.brim.backtest.Tally;
import dev.brim.backtest.Verdict;
import dev.brim.engine.Times;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A backtest's report as tables for a terminal. */
public final class ReportText {
    private static final int MAX_NAME_CHARS = 32;
    private static final int MAX_NAMED_BOOKS = 3;

    private static final String ON_REQUEST = ". That is the best possible when ordering only on request";

    static final String PREMIUM =
            "\"goods\" is all that was paid for them, stock that is left included. Only the premium, which is the part above each item's lowest price, is in the full cost.";

    private ReportText() {}

    public static void print(Report report, PrintWriter out) {
        Report.Section overall = report.overall();
        List<Report.Contender> ranked = report.contenders().stream()
                .sorted(Comparator.comparingDouble(contender ->
                        requireNonNull(overall.tallies().get(contender.name())).fullCost()))
                .toList();
        out.println(describe(report.extent()) + "\n");
        Map<String, Report.Section> retailers = report.byRetailer();
        if (retailers.size() > 1) {
            printRetailers(
                    retailers, ranked.stream().map(Report.Contender::name).toList(), out);
        }
        List<List<String>> rows = new ArrayList<>();
        Map<String, Function<Tally, String>> columns = columns(report, overall.optimum());
        rows.add(Stream.concat(Stream.of("policy"), columns.keySet().stream()).toList());
        for (Report.Contender contender : ranked) {
            Tally tally = requireNonNull(overall.tallies().get(contender.name()));
            rows.add(Stream.concat(
                            Stream.of(contender.name()
                                    + (contender.parameter().isEmpty() ? "" : " (" + contender.parameter() + ")")),
                            columns.values().stream().map(column -> column.apply(tally)))
                    .toList());
        }
        printTable(rows, out);
        out.println(String.join(" ", Verdict.of(report).sentences()));
        Bounds optimum = overall.optimum();
        out.println(
                optimum.isTight() || money(optimum.lower()).equals(money(optimum.upper()))
                        ? "The optimum with hindsight is " + money(optimum.upper()) + ON_REQUEST + "."
                        : "The optimum with hindsight is between " + money(optimum.lower()) + " and "
                                + money(optimum.upper())
                                + ON_REQUEST
                                + (report.hasLooseBound()
                                        ? "; the lower figure simplifies some terms, so the optimum may be well above it."
                                        : "; a longer --time-limit may narrow that."));
        if (overall.tallies().values().stream().anyMatch(tally -> tally.shortNoticeBacklog() > 0)) {
            out.println(
                    "That figure and \"x optimum\" leave out short notice: the backlog of units that are asked for less than a lead time before their deadline. Only stock avoids it.");
        }
        if (report.hasPriceBreaks()) {
            out.println(PREMIUM);
        }
        if (report.hasHardDeadlines()
                && overall.tallies().values().stream().anyMatch(tally -> tally.deliveredOnTimeShare() < 1)) {
            out.println("A missed hard deadline has no price in the full cost, so compare \"on time\" as well.");
        }
        overall.tallies().forEach((name, tally) -> {
            if (tally.unitsLeftOpen() > 0) {
                out.println(name + " leaves " + Text.count(tally.unitsLeftOpen(), "unit")
                        + " open past the year 9999, which its total omits; set max_late.");
            }
        });
        report.outsideProof()
                .forEach((reason, books) ->
                        out.println(Text.printable("Outside the proof of the bound for cups, as " + reason + ": "
                                + books.stream()
                                        .limit(MAX_NAMED_BOOKS)
                                        .map(book -> book.retailer()
                                                + (book.supplier().isEmpty() ? "" : " from " + book.supplier()))
                                        .collect(Collectors.joining(", "))
                                + (books.size() > MAX_NAMED_BOOKS
                                        ? " and " + Text.count(books.size() - MAX_NAMED_BOOKS, "more book")
                                        : "")
                                + ".")));
        if (!report.suppliers().isEmpty()) {
            printSuppliers(report.suppliers(), out);
        }
    }

    private static Map<String, Function<Tally, String>> columns(Report report, Bounds optimum) {
        Map<String, Function<Tally, String>> columns = new LinkedHashMap<>();
        columns.put("full cost", tally -> money(tally.fullCost()));
        columns.put("x optimum", tally -> ratio(tally, optimum));
        columns.put("joint", tally -> whole(tally.joint()));
        columns.put("item", tally -> whole(tally.item()));
        if (report.hasPriceBreaks()) {
            columns.put("premium", tally -> whole(tally.premium()));
        }
        columns.put("holding", tally -> whole(tally.fullHolding()));
        columns.put("backlog", tally -> whole(tally.backlog()));
        columns.put("short notice", tally -> whole(tally.shortNoticeBacklog()));
        columns.put("orders", tally -> whole(tally.orders()));
        columns.put("on time", tally -> Verdict.percent(tally.deliveredOnTimeShare()));
        columns.put(
                "worst late",
                tally -> tally.worstDeliveryLateMillis() == 0
                        ? "-"
                        : Times.describeSpan(tally.worstDeliveryLateMillis()));
        columns.put("stock left", tally -> whole((double) tally.unitsLeftInStock()));
        if (report.hasPriceBreaks()) {
            columns.put("goods", tally -> whole(tally.goods()));
        }
        return columns;
    }

    static String describe(Report.Extent extent) {
        return "Read " + Text.count(extent.rows(), "row") + ": " + Text.count(extent.units(), "unit") + " of "
                + Text.count(extent.items(), "item") + " over " + Text.count(extent.days(), "day") + ".";
    }

    static void printSuppliers(List<SupplierRecord> records, PrintWriter out) {
        out.println(
                "\nThe suppliers' record, by order line. On time is by the day on which a line was first expected. Assumed lines, of which nothing was heard, are left out.");
        TextTable table = new TextTable(
                List.of(
                        "retailer",
                        "supplier",
                        "lead time",
                        "real",
                        "spread",
                        "lines",
                        "on time",
                        "in full",
                        "both",
                        "assumed"),
                column -> column > 1);
        for (SupplierRecord record : records) {
            SupplierRecord.LeadTime took = record.leadTime();
            LongFunction<String> share =
                    lines -> record.judged() == 0 ? "-" : Verdict.percent((double) lines / (double) record.judged());
            table.add(List.of(
                    record.book().retailer(),
                    record.book().supplier(),
                    took == null ? "-" : days(took.termMillis()),
                    took == null ? "-" : days(took.meanMillis()),
                    took == null ? "-" : days(took.deviationMillis()),
                    whole((double) record.judged()),
                    share.apply(record.onTime()),
                    share.apply(record.inFull()),
                    share.apply(record.both()),
                    record.assumed() == 0 ? "" : whole((double) record.assumed())));
        }
        table.text().forEach(out::println);
    }

    private static String days(long millis) {
        return String.format(Locale.ROOT, "%.1fd", (double) millis / Times.DAY_MILLIS);
    }

    private static void printRetailers(Map<String, Report.Section> retailers, List<String> names, PrintWriter out) {
        out.println(
                "Each retailer's cost over its optimum, or over the lower bound where marked ~; - is for buying ahead. --json has all the figures.");
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("retailer", "optimum"), names.stream()).toList());
        retailers.forEach((retailer, section) -> {
            Bounds optimum = section.optimum();
            String name = Text.printable(retailer);
            List<String> row = new ArrayList<>(List.of(
                    name.length() > MAX_NAME_CHARS ? name.substring(0, MAX_NAME_CHARS - 3) + "..." : name,
                    (optimum.isTight() ? "" : "~") + money(optimum.lower())));
            names.forEach(policy -> row.add(ratio(
                    requireNonNull(section.tallies().get(policy)), new Bounds(optimum.lower(), optimum.lower()))));
            rows.add(row);
        });
        printTable(rows, out);
    }

    private static void printTable(List<List<String>> rows, PrintWriter out) {
        TextTable table = new TextTable(rows.get(0), column -> column > 0);
        rows.stream().skip(1).forEach(table::add);
        table.text().forEach(out::println);
        out.println();
    }

    private static String ratio(Tally tally, Bounds optimum) {
        return optimum.lower() <= 0 || tally.boughtAhead()
                ? "-"
                : Stream.of(optimum.upper(), optimum.lower())
                        .map(bound -> String.format(Locale.ROOT, "%.2f", tally.total() / bound))
                        .distinct()
                        .collect(Collectors.joining("-"));
    }

    private static String money(double amount) {
        return Text.money(BigDecimal.valueOf(amount));
    }

    private static String whole(double amount) {
        return String.format(Locale.ROOT, "%,.0f", amount);
    }
}
