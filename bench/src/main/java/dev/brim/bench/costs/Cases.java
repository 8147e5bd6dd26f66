package dev.brim.bench.costs;

import dev.brim.app.text.TextTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** The backtests of each suite. The data is read from one folder, and what is cut from it is written to another. */
record Cases(Path data, Path scratch) {

    /** The arguments of one backtest. Those of a group are averaged together. */
    record Case(String group, String name, List<String> words) {}

    /** The item cost as a share of the joint cost, and the backlog cost where holding costs 1. */
    private record Rates(String itemShare, String backlog) {
        Stream<String> flags(String joint) {
            return Stream.of(
                    "--joint-cost",
                    joint,
                    "--item-cost",
                    new BigDecimal(joint)
                            .multiply(new BigDecimal(itemShare))
                            .setScale(2, RoundingMode.HALF_UP)
                            .toPlainString(),
                    "--holding-cost",
                    "1",
                    "--backlog-cost",
                    backlog);
        }
    }

    private static final List<Rates> ON_REQUEST =
            List.of(new Rates("0.1", "1"), new Rates("0.1", "4"), new Rates("0.3", "10"), new Rates("0.02", "4"));
    private static final List<Rates> OF_SALES =
            List.of(new Rates("0.1", "4"), new Rates("0.05", "9"), new Rates("0.02", "19"));
    private static final List<String> LEAD_TIMES = List.of("1d", "2d", "4d");

    List<Case> onRequest() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Slice slice : Slice.onRequest(data)) {
            Path file = slice.write(scratch);
            for (int i = 0; i < ON_REQUEST.size(); i++) {
                cases.add(of(
                        "on request",
                        slice.name() + " " + (i + 1),
                        file,
                        ON_REQUEST.get(i).flags(slice.jointCosts().get(i))));
            }
        }
        return cases;
    }

    /** Under the second set of costs. A mean request is worth one joint cost, and a pack is twice the item's median request. */
    List<Case> withSuppliersTerms() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Slice slice : Slice.onRequest(data)) {
            Path file = slice.write(scratch);
            String joint = slice.jointCosts().get(1);
            double price = Double.parseDouble(joint) / slice.meanQuantity();
            Map<String, Long> packs = slice.medianQuantities();
            packs.replaceAll((item, median) -> 2 * median);
            List<String> days = List.of("--order-times", "Mon,Thu 00:00");
            List<String> packed = terms(slice, "pack_size", packs, String::valueOf);
            Map<String, List<String>> kinds = new LinkedHashMap<>();
            kinds.put("order days", days);
            kinds.put("packs", packed);
            kinds.put(
                    "both, and a fee",
                    Stream.of(
                                    days,
                                    packed,
                                    List.of(
                                            "--unit-price",
                                            amount(price),
                                            "--min-order-value",
                                            amount(10 * Double.parseDouble(joint)),
                                            "--small-order-fee",
                                            joint))
                            .flatMap(List::stream)
                            .toList());
            kinds.put(
                    "breaks and a load",
                    Stream.concat(
                                    terms(
                                            slice,
                                            "price_breaks",
                                            packs,
                                            pack -> 2 * pack + ":" + amount(0.95 * price) + "; " + 4 * pack + ":"
                                                    + amount(0.9 * price))
                                            .stream(),
                                    Stream.of(
                                            "--unit-price",
                                            amount(price),
                                            "--unit-load",
                                            "1",
                                            "--max-load",
                                            amount(20 * slice.meanQuantity())))
                            .toList());
            kinds.forEach((kind, flags) -> cases.add(of(
                    kind,
                    slice.name(),
                    file,
                    Stream.of(ON_REQUEST.get(1).flags(joint), flags.stream(), Stream.of("--time-limit", "20s"))
                            .flatMap(part -> part))));
        }
        return cases;
    }

    List<Case> ofSales() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Slice slice : Slice.ofSales(data)) {
            Path file = slice.write(scratch);
            for (int i = 0; i < OF_SALES.size(); i++) {
                cases.add(of(
                        slice.name(),
                        "lead time " + LEAD_TIMES.get(i),
                        file,
                        Stream.concat(
                                OF_SALES.get(i).flags(slice.jointCosts().get(i)),
                                Stream.of("--lead-time", LEAD_TIMES.get(i), "--time-limit", "1s"))));
            }
        }
        return cases;
    }

    List<Case> ofWholeFiles() {
        return Stream.of(
                        "scms 6000 600 0.01 0.05",
                        "hotels 500 50 1 4",
                        "huawei 100 10 24 120",
                        "dataco 100 10 1 4",
                        "northwind 100 10 0.1 0.5")
                .map(row -> row.split(" ", -1))
                .map(row -> of(
                        row[0],
                        "whole",
                        data.resolve(row[0] + ".csv"),
                        Stream.of(
                                "--joint-cost",
                                row[1],
                                "--item-cost",
                                row[2],
                                "--holding-cost",
                                row[3],
                                "--backlog-cost",
                                row[4])))
                .toList();
    }

    /** One for each NAME.terms.csv, with whichever files of its demand, history, stock and events lie beside it. */
    List<Case> ofShops() throws IOException {
        try (Stream<Path> listed = Files.list(data)) {
            List<String> files =
                    listed.map(file -> file.getFileName().toString()).sorted().toList();
            BiFunction<String, String, Stream<Path>> find = (shop, kind) -> files.stream()
                    .filter(file -> file.startsWith(shop + "." + kind + "."))
                    .map(data::resolve)
                    .limit(1);
            return files.stream()
                    .filter(file -> file.endsWith(".terms.csv"))
                    .map(file -> file.replace(".terms.csv", ""))
                    .map(shop -> of(
                            "shops",
                            shop,
                            find.apply(shop, "demand").findFirst().orElseThrow(),
                            Stream.of("terms", "history", "stock", "events")
                                    .flatMap(kind -> find.apply(shop, kind)
                                            .map(file -> (kind.equals("stock") ? "--opening-stock" : "--" + kind) + "="
                                                    + file))))
                    .toList();
        }
    }

    private List<String> terms(Slice slice, String term, Map<String, Long> packs, LongFunction<String> value)
            throws IOException {
        TextTable table = new TextTable(List.of("item", term), column -> false);
        packs.forEach((item, pack) -> table.add(List.of(item, value.apply(pack))));
        return List.of(
                "--terms",
                Files.write(scratch.resolve(slice.name() + "." + term + ".csv"), List.copyOf(table.csv()))
                        .toString());
    }

    private static String amount(double value) {
        return String.format(Locale.ROOT, "%.4f", value);
    }

    private static Case of(String group, String name, Path demand, Stream<String> flags) {
        return new Case(
                group,
                name,
                Stream.concat(Stream.of("backtest", "--json", demand.toString()), flags)
                        .toList());
    }
}
