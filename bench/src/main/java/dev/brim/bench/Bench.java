package dev.brim.bench;

import dev.brim.app.cli.Main;
import dev.brim.app.host.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Runs the suites, and prints each result as a ratio within this run, or as a size. */
public final class Bench {
    private static final List<String> SUITES =
            List.of("engine", "shelf", "heap", "throughput", "latency", "idle", "recovery", "soak");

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
        double passThrough = measure(Throughput.class, "pass-through:many");
        double getAndPut = measure(Throughput.class, "get-put:many");
        double cups = measure(Throughput.class, "cups:many");
        double busy = measure(Throughput.class, "cups:busy");
        compare("get and put against pass-through", "a second", getAndPut, passThrough);
        compare("cups against get and put", "a second", cups, getAndPut);
        compare("cups, one retailer against many", "a second", measure(Throughput.class, "cups:one"), cups);
        compare("cups, packs and order days against none", "a second", measure(Throughput.class, "packs:many"), cups);
        compare("the same where items are busy", "a second", measure(Throughput.class, "packs:busy"), busy);
        compare("stock ahead against cups", "a second", measure(Throughput.class, "ahead:many"), cups);
        compare("the same where items are busy", "a second", measure(Throughput.class, "ahead:busy"), busy);
        compare("lookahead against cups", "a second", measure(Throughput.class, "lookahead:many"), cups);
    }

    /** A measurement is a class whose main method takes a {@link Site} and prints a result. */
    private double measure(Class<?> measurement, String variant) {
        List<String> options = new ArrayList<>(List.of(measurement == Soak.class ? "-Xmx256m" : "-Xmx2g"));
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
