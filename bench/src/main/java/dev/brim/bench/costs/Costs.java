package dev.brim.bench.costs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Runs the suites of cases, and prints each policy's cost over the optimum's lower bound, or for sales over that of min-max. */
public final class Costs {
    private static final List<String> SUITES = List.of("request", "supplier", "sales", "whole", "shops");
    private static final List<String> BASELINES =
            List.of("lot-for-lot", "window", "fixed-period", "part-period", "min-max");

    private Costs() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length < 2
                || !Files.isDirectory(Path.of(args[0]))
                || !SUITES.containsAll(List.of(args).subList(1, args.length))) {
            System.err.println("Give the folder of the data, and then some of: " + String.join(" ", SUITES));
            System.exit(2);
        }
        Path scratch = Files.createTempDirectory("brim-costs-");
        try {
            Cases cases = new Cases(Path.of(args[0]), scratch);
            for (String suite : List.of(args).subList(1, args.length)) {
                run(
                        switch (suite) {
                            case "request" -> cases.onRequest();
                            case "supplier" -> cases.withSuppliersTerms();
                            case "sales" -> cases.ofSales();
                            case "whole" -> cases.ofWholeFiles();
                            default -> cases.ofShops();
                        },
                        suite.equals("sales") || suite.equals("shops"),
                        scratch);
            }
        } finally {
            Utils.delete(scratch.toFile());
        }
    }

    private static void run(List<Cases.Case> cases, boolean isOfSales, Path scratch)
            throws IOException, InterruptedException {
        Map<String, Map<String, List<Double>>> groups = new LinkedHashMap<>();
        for (Cases.Case own : cases) {
            Map<String, Double> figures = figures(backtest(own, scratch), isOfSales);
            System.out.println(own.group() + ", " + own.name() + ": "
                    + figures.entrySet().stream()
                            .map(figure -> String.format(Locale.ROOT, "%s %.3f", figure.getKey(), figure.getValue()))
                            .collect(Collectors.joining(", ")));
            for (String group : List.of(own.group(), "all")) {
                figures.forEach((name, value) -> groups.computeIfAbsent(group, first -> new LinkedHashMap<>())
                        .computeIfAbsent(name, first -> new ArrayList<>())
                        .add(value));
            }
        }
        groups.forEach((group, figures) -> {
            System.out.println("\n" + group + ": geometric mean, and the highest");
            figures.forEach((name, values) -> System.out.printf(
                    Locale.ROOT,
                    "  %-26s %6.3f %6.3f%n",
                    name,
                    Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow()),
                    Collections.max(values)));
        });
    }

    private static JsonNode backtest(Cases.Case own, Path scratch) throws IOException, InterruptedException {
        Path notes = scratch.resolve("notes");
        Process process = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java")
                                                .toString(),
                                        Main.class.getName()),
                                own.words().stream())
                        .toList())
                .redirectError(notes.toFile())
                .start();
        JsonNode report = new ObjectMapper().readTree(process.getInputStream().readAllBytes());
        if (process.waitFor() != 0) {
            throw new IllegalStateException(own.words() + " has failed: " + Files.readString(notes));
        }
        return report;
    }

    /** Against the bound, the cost leaves out short notice, as the optimum's does. */
    private static Map<String, Double> figures(JsonNode report, boolean isOfSales) {
        JsonNode policies = report.get("policies");
        String cost = isOfSales ? "full_cost" : "total";
        double base = (isOfSales ? policies.at("/min-max/full_cost") : report.at("/optimum/lower")).asDouble();
        Map<String, Double> figures = new LinkedHashMap<>();
        policies.properties()
                .forEach(policy ->
                        figures.put(policy.getKey(), policy.getValue().get(cost).asDouble() / base));
        if (isOfSales) {
            String share = policies.get("min-max").has("sold_from_shelf_share")
                    ? "sold_from_shelf_share"
                    : "delivered_on_time_share";
            Stream.of("stock-ahead", "min-max")
                    .forEach(name -> figures.put(
                            name + " on time", policies.get(name).get(share).asDouble()));
        } else {
            figures.put(
                    "best baseline",
                    BASELINES.stream()
                            .map(figures::get)
                            .mapToDouble(Double::doubleValue)
                            .min()
                            .orElseThrow());
            figures.put("upper bound", report.at("/optimum/upper").asDouble() / base);
        }
        return figures;
    }
}
