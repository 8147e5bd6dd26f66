package dev.brim.app.text;

import dev.brim.backtest.ShelfReport;
import dev.brim.backtest.ShelfTally;
import dev.brim.backtest.Verdict;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report on a shop's shelves, for a terminal or as a page. */
public final class ShelfReportText {
    private static final String STYLE =
            "body{font:15px/1.5 system-ui,sans-serif;max-width:60rem;margin:2rem auto;padding:0 1rem}"
                    + "table{border-collapse:collapse}td,th{padding:.3rem 1rem;border-bottom:1px solid #8884;text-align:right}"
                    + "td:first-child,th:first-child{text-align:left}:root{color-scheme:light dark}";

    private ShelfReportText() {}

    public static void print(ShelfReport report, PrintWriter out) {
        out.println(ReportText.describe(report.extent()) + "\n");
        List<List<String>> rows = figures(report);
        TextTable table = new TextTable(rows.get(0), column -> column > 0);
        rows.stream().skip(1).forEach(table::add);
        table.text().forEach(out::println);
        out.println();
        sentences(report).forEach(out::println);
        if (!report.suppliers().isEmpty()) {
            ReportText.printSuppliers(report.suppliers(), out);
        }
    }

    public static String page(ShelfReport report, String title, List<String> notes) {
        List<List<String>> rows = figures(report);
        return "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
                + tag("title", title) + "<style>" + STYLE + "</style>" + tag("h1", title)
                + tag("p", ReportText.describe(report.extent())) + "<table>"
                + IntStream.range(0, rows.size())
                        .mapToObj(row -> rows.get(row).stream()
                                .map(cell -> tag(row == 0 ? "th" : "td", cell))
                                .collect(Collectors.joining("", "<tr>", "</tr>")))
                        .collect(Collectors.joining())
                + "</table>"
                + Stream.concat(sentences(report).stream(), notes.stream())
                        .map(text -> tag("p", text))
                        .collect(Collectors.joining())
                + "</html>\n";
    }

    private static List<List<String>> figures(ShelfReport report) {
        String estimated = report.isEstimate() ? " (estimated)" : "";
        Map<String, Function<ShelfTally, String>> figures = new LinkedHashMap<>();
        figures.put("full cost" + estimated, tally -> money(tally.total()));
        figures.put("  orders and lines", tally -> money(tally.joint() + tally.item()));
        boolean hasPremium = report.hasPriceBreaks();
        if (hasPremium) {
            figures.put("  premium", tally -> money(tally.premium()));
        }
        figures.put("  holding", tally -> money(tally.holding()));
        figures.put("  lost sales" + estimated, tally -> money(tally.lostSales()));
        figures.put("  waste", tally -> money(tally.waste()));
        figures.put("  backlog", tally -> money(tally.backlog()));
        figures.put("sold from the shelf" + estimated, tally -> Verdict.percent(tally.soldShare()));
        figures.put("units lost" + estimated, tally -> whole((double) tally.lostUnits()));
        figures.put("units wasted", tally -> whole((double) tally.wastedUnits()));
        figures.put(
                "days with an empty shelf",
                tally -> whole((double) tally.emptyDays()) + " of " + whole((double) tally.itemDays()));
        figures.put("mean stock on the shelf", tally -> whole(tally.meanStock()));
        figures.put("orders", tally -> whole((double) tally.orders()));
        if (hasPremium) {
            figures.put("goods", tally -> money(tally.goods()));
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(" "), report.rows().stream().map(ShelfReport.Row::name))
                .toList());
        figures.forEach((name, figure) ->
                rows.add(Stream.concat(Stream.of(name), report.rows().stream().map(row -> figure.apply(row.overall())))
                        .toList()));
        return rows;
    }

    private static List<String> sentences(ShelfReport report) {
        ShelfReport.Row rule = report.rows().get(1);
        double base = rule.overall().total();
        List<String> sentences = new ArrayList<>();
        sentences.add((report.isEstimate() ? "Brim has cost about " : "Brim would have cost ")
                + money(Math.abs(report.saving())) + (report.saving() >= 0 ? " less" : " more")
                + (base > 0 ? String.format(Locale.ROOT, " (%.0f%%)", 100 * Math.abs(report.saving()) / base) : "")
                + " than the min-max rule that is cheapest with hindsight: " + rule.parameter() + ".");
        sentences.add(
                "That rule goes by mean sales alone: it knows no weekdays, seasons or events. Each item counts its own days with an empty shelf.");
        if (report.hasPriceBreaks()) {
            sentences.add(ReportText.PREMIUM);
        }
        if (report.isEstimate()) {
            sentences.add(
                    "No till hears of a lost sale. A day that ended with an empty shelf is taken to have lost what the item's other days sold beyond it, and the rule is offered that demand too. It has suppliers who keep their terms, and loses no stock to counts.");
        }
        return sentences;
    }

    private static String tag(String name, String text) {
        return "<" + name + ">" + text.replace("&", "&amp;").replace("<", "&lt;") + "</" + name + ">";
    }

    private static String money(double amount) {
        return Text.money(BigDecimal.valueOf(amount));
    }

    private static String whole(double amount) {
        return String.format(Locale.ROOT, "%,.0f", amount);
    }
}
