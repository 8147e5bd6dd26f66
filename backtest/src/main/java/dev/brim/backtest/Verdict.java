package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer of a backtest: Brim's cheapest settings, beside the cheapest rule of an ERP system.
 *
 * @param actual what a service really ordered, or null
 * @param askedOrders how many of its orders somebody asked for with {@code order-now}
 */
public record Verdict(Entry brim, Entry erp, @Nullable Entry actual, long askedOrders) {
    /** The settings behind each of Brim's contenders. Of equals the first is chosen, since it asks for the least. */
    private static final List<Map.Entry<String, String>> SETTINGS = List.of(
            Map.entry(Backtest.AS_CONFIGURED, "the terms as they are"),
            Map.entry("cups", "--policy cups"),
            Map.entry("lookahead", "--policy lookahead"),
            Map.entry("single-item", "--policy single-item"),
            Map.entry(Backtest.STOCK_AHEAD, "--policy lookahead --stock ahead"));

    private static final double CENT = 0.005;

    /** A contender over all the books, with Brim's settings for it or the rule's parameter. */
    public record Entry(String name, String settings, Tally tally) {}

    public static Verdict of(Report report) {
        Map<String, Tally> tallies = report.overall().tallies();
        List<Entry> own = SETTINGS.stream()
                .filter(one -> tallies.containsKey(one.getKey()))
                .map(one -> new Entry(one.getKey(), one.getValue(), requireNonNull(tallies.get(one.getKey()))))
                .toList();
        List<Entry> rules = report.contenders().stream()
                .filter(one -> !isBrims(one.name()))
                .map(one -> new Entry(one.name(), one.parameter(), requireNonNull(tallies.get(one.name()))))
                .toList();
        Tally actual = tallies.get(Backtest.ACTUAL);
        return new Verdict(
                cheapest(own),
                cheapest(rules),
                actual == null ? null : new Entry(Backtest.ACTUAL, "", actual),
                report.askedOrders);
    }

    public static boolean isBrims(String contender) {
        return contender.equals(Backtest.ACTUAL)
                || SETTINGS.stream().anyMatch(one -> one.getKey().equals(contender));
    }

    /** The answer in a few sentences, the most important first. */
    public List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (actual != null) {
            sentences.add(
                    "Brim spent " + money(actual.tally().fullCost()) + " on this demand: " + against(actual) + ".");
            if (askedOrders > 0) {
                sentences.add(String.format(
                        Locale.ROOT,
                        "Of its %,d orders, %,d %s asked for with order-now, which orders whatever that costs.",
                        actual.tally().orders(),
                        askedOrders,
                        askedOrders == 1 ? "was" : "were"));
            }
            sentences.add(
                    brim.tally().costToTuneBy() < actual.tally().costToTuneBy() * 0.99
                            ? "With " + brim.settings() + ", and left to itself, it would have spent "
                                    + money(brim.tally().fullCost())
                                    + (isDearer(brim) ? ", which is still more than that rule." : ".")
                            : "None of Brim's other settings would have saved 1%.");
        } else {
            sentences.add((isDearer(brim) ? "Brim's cheapest choice is " : "Use ") + brim.settings() + ".");
            sentences.add("It costs " + money(brim.tally().fullCost()) + " on this history: " + against(brim) + ".");
        }
        Entry shown = actual == null ? brim : actual;
        sentences.add("On time: " + percent(shown.tally().deliveredOnTimeShare())
                + (actual == null ? " of the units" : " of the units that are no longer open") + ", against "
                + percent(erp.tally().deliveredOnTimeShare()) + " under that rule.");
        return sentences;
    }

    /** Whether what the first sentences are about costs more than the ERP rule. */
    boolean isLoss() {
        return isDearer(actual == null ? brim : actual);
    }

    /** Rounded down, so that 100% means all. */
    public static String percent(double share) {
        return BigDecimal.valueOf(share)
                        .movePointRight(2)
                        .setScale(1, RoundingMode.DOWN)
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }

    /** Against the ERP rule; below zero if the contender is dearer. */
    public double saving(Entry entry) {
        return erp.tally().fullCost() - entry.tally().fullCost();
    }

    private boolean isDearer(Entry entry) {
        return saving(entry) < -CENT;
    }

    private String against(Entry entry) {
        double saving = saving(entry);
        String rule =
                "the best ERP rule, " + erp.name() + (erp.settings().isEmpty() ? "" : " (" + erp.settings() + ")");
        if (Math.abs(saving) <= CENT) {
            return "the same as " + rule;
        }
        String share = erp.tally().fullCost() > 0
                ? String.format(
                        Locale.ROOT,
                        " (%.1f%%)",
                        100 * Math.abs(saving) / erp.tally().fullCost())
                : "";
        return money(Math.abs(saving)) + share + (saving > 0 ? " less" : " more") + " than " + rule + ", at "
                + money(erp.tally().fullCost());
    }

    /** Missing a hard deadline is not free here, and neither is leaving units open. */
    private static Entry cheapest(List<Entry> entries) {
        return entries.stream()
                .min(Comparator.comparing((Entry entry) -> entry.tally().unitsLeftOpen() > 0)
                        .thenComparingLong(
                                entry -> Math.round(100 * entry.tally().costToTuneBy())))
                .orElseThrow();
    }

    private static String money(double amount) {
        return String.format(Locale.ROOT, "%,.2f", amount);
    }
}
