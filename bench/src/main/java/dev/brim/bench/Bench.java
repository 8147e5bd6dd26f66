package dev.brim.bench;

import dev.brim.app.cli.Main;
import dev.brim.app.host.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Runs the suites, and prints each result as a ratio within this run, or as a size. */
public final class Bench {
    private static final List<String> SUITES = List.of(
            "engine",
            "shelf",
            "heap",
            "throughput",
            "others",
            "failover",
            "chain",
            "desk",
            "report",
            "latency",
            "idle",
            "recovery",
            "soak");

    private static final int RUNS = 3;

    private final Path dir;
    private final String kafka;
    private final String registry;

    private Bench(Path dir, int kafkaPort, int registryPort) {
        this.dir = dir;
        kafka = Ports.address(kafkaPort);
        registry = "http://" + Ports.address(registryPort);
    }

    public static void main(String[] args) throws Exception {
        List<String> suites = args.length == 0 ? SUITES : List.of(args);
        if (!SUITES.containsAll(suites)) {
            System.err.println("The suites are " + String.join(", ", SUITES));
            System.exit(2);
        }
        System.out.println(Runtime.getRuntime().availableProcessors() + " cores, Java " + Runtime.version());
        for (String suite : suites) {
            Path dir = Files.createTempDirectory("brim-bench-");
            int kafkaPort = Ports.free();
            int registryPort = Ports.free();
            Process broker = Jvm.start(
                    List.of("-Xmx1g"),
                    Main.class,
                    "local",
                    "--data-dir",
                    dir.resolve("data"),
                    "--kafka-port",
                    kafkaPort,
                    "--registry-port",
                    registryPort);
            try {
                Jvm.awaitLine(broker, "ready");
                new Bench(dir, kafkaPort, registryPort).run(suite);
            } finally {
                broker.destroyForcibly().waitFor();
                Utils.delete(dir.toFile());
            }
        }
    }

    private void run(String suite) throws Exception {
        switch (suite) {
            case "engine" -> EngineBench.report();
            case "shelf" -> ShelfScale.report();
            case "heap" ->
                Stream.of("many", "one")
                        .forEach(shape -> print(
                                "heap per open request, workload " + shape + ": %.0f bytes",
                                measure(HeapProbe.class, shape)));
            case "throughput" -> throughput();
            case "others" -> others();
            case "failover" -> {
                measure(ShopInput.class, "busy");
                print(
                        "two instances, one killed: %,.0f orders, all as the engine's",
                        measure(Failover.class, "failover"));
            }
            case "chain" ->
                Stream.of("20", "200").forEach(shops -> {
                    print("a chain of %s shops:", shops);
                    measure(Chain.class, shops);
                });
            case "desk" ->
                Stream.of("1000", "10000")
                        .forEach(books -> print("brim next for %s books: %.1f s", books, measure(Views.class, books)));
            case "report" ->
                print(
                        "brim report on a year of %,.0f sales: %.0f s",
                        measure(ShopInput.class, "year"), measure(Views.class, "year"));
            case "latency" ->
                compare(
                        "99th percentile, trigger to order against input to output",
                        "ms",
                        measure(Latency.class, "brim"),
                        measure(Latency.class, "pass-through"));
            case "idle" ->
                compare(
                        "CPU with 100,000 waiting books against none",
                        "% of a core",
                        measure(Idle.class, "100000"),
                        measure(Idle.class, "0"));
            case "recovery" ->
                compare(
                        "recovery of a million open requests, transactional stores against plain",
                        "s",
                        measure(Recovery.class, "true"),
                        measure(Recovery.class, "false"));
            default -> print("soak: %,.0f requests", measure(Soak.class, "many"));
        }
    }

    private void throughput() {
        measure(ShopInput.class, "busy");
        measure(ShopInput.class, "many");
        rates(
                RUNS,
                List.of(
                        List.of("shop:busy", "cups:busy"),
                        List.of("shop:many", "cups:many"),
                        List.of("packs:many", "cups:many"),
                        List.of("cups:many", "get-put:many")));
    }

    private void others() {
        rates(
                1,
                List.of(
                        List.of("get-put:many", "pass-through:many"),
                        List.of("cups:one", "cups:many"),
                        List.of("lookahead:many", "cups:many"),
                        List.of("packs:busy", "cups:busy")));
    }

    /** Prints the ratio of each pair of {@link Throughput}'s variants within each run, and their median. */
    private void rates(int runs, List<List<String>> pairs) {
        Map<String, Double> rates = new HashMap<>();
        Function<String, Double> rate =
                variant -> rates.computeIfAbsent(variant, own -> measure(Throughput.class, own));
        double[][] ratios = new double[pairs.size()][runs];
        for (int run = 0; run < runs; run++) {
            for (int at = 0; at < pairs.size(); at++) {
                double first = rate.apply(pairs.get(at).get(0) + ":" + run);
                double second = rate.apply(pairs.get(at).get(1) + ":" + run);
                compare(String.join(" against ", pairs.get(at)), "a second", first, second);
                ratios[at][run] = first / second;
            }
        }
        for (int at = 0; runs > 1 && at < pairs.size(); at++) {
            Arrays.sort(ratios[at]);
            print(
                    "%s: median %.2f, from %.2f to %.2f",
                    String.join(" against ", pairs.get(at)), ratios[at][runs / 2], ratios[at][0], ratios[at][runs - 1]);
        }
    }

    /** A measurement is a class whose main method takes a {@link Site} and prints a result. */
    private double measure(Class<?> measurement, String variant) {
        List<String> options = new ArrayList<>(
                List.of(measurement == Soak.class ? "-Xmx256m" : measurement == ShopInput.class ? "-Xmx6g" : "-Xmx2g"));
        Arrays.stream(System.getenv().getOrDefault("JAVA_OPTS", "").split(" "))
                .filter(option -> !option.isEmpty())
                .forEach(options::add);
        Process process = Jvm.start(options, measurement, kafka, registry, dir, variant);
        double result = Double.parseDouble(Jvm.awaitLine(process, Site.RESULT));
        process.onExit().join();
        return result;
    }

    static void compare(String what, String unit, double first, double second) {
        print(what + ": %.2f (%,.1f against %,.1f %s)", first / second, first, second, unit);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
