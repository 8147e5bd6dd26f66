package dev.brim.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.cli.Main;
import dev.brim.app.host.DataFolder;
import dev.brim.app.host.Ports;
import dev.brim.app.kafka.Cluster;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real {@code brim run} with a heap of 2 GB, in a process of its own. */
final class Instance implements AutoCloseable {
    private static final Pattern HEAP_USED = Pattern.compile("heap +total \\d+K, used (\\d+)K");

    final Path stateDir;
    final String url;
    private final List<Object> flags;
    private final Process process;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** An instance of the same name has the same state folder. */
    Instance(Site site, Cluster cluster, String name, TermsTable terms, Object... more) {
        int port = Ports.free();
        url = "http://" + Ports.address(port);
        stateDir = site.stateDir().resolve(name);
        flags = List.of(
                "--bootstrap-server",
                site.kafka(),
                "--schema-registry",
                site.registry(),
                "--demand-topic",
                cluster.topics().demand(),
                "--orders-topic",
                cluster.topics().orders(),
                "--control-topic",
                cluster.topics().control(),
                "--internal-topic",
                cluster.topics().internal(),
                "--dead-letter-topic",
                cluster.topics().deadLetters(),
                "--stock-topic",
                cluster.stockTopic(),
                "--order-events-topic",
                cluster.eventsTopic());
        Path file = site.dir().resolve(site.name() + "-terms.csv");
        DataFolder.replace(file, csv(terms));
        process = Jvm.start(
                List.of("-Xmx2g"),
                Main.class,
                arguments(
                        "run",
                        Stream.concat(
                                Stream.of(
                                        "--application-id",
                                        site.name(),
                                        "--state-dir",
                                        stateDir,
                                        "--http-port",
                                        port,
                                        "--log-level",
                                        "error",
                                        "--terms",
                                        file),
                                Stream.of(more))));
    }

    Instance awaitReady() {
        Site.until(this::isReady);
        return this;
    }

    boolean isReady() {
        return status("/health/ready") == 200;
    }

    /** Zero if it does not answer. Throws if it has ended. */
    int status(String path) {
        if (!process.isAlive()) {
            throw new IllegalStateException("the service has ended with status " + process.exitValue());
        }
        return client.sendAsync(
                        HttpRequest.newBuilder(URI.create(url + path)).build(), HttpResponse.BodyHandlers.discarding())
                .handle((reply, failure) -> reply == null ? 0 : reply.statusCode())
                .join();
    }

    /** The sum of the series of one name. */
    double metric(String name) {
        return client.sendAsync(
                        HttpRequest.newBuilder(URI.create(url + "/metrics")).build(),
                        HttpResponse.BodyHandlers.ofLines())
                .join()
                .body()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    /** Runs a command that asks this service, and returns how many lines it has printed. */
    long ask(String command) {
        return finish(command, "--service", url);
    }

    /** The same for one that reads its topics too. */
    long read(String command) {
        return finish(arguments(command, Stream.of("--service", url)));
    }

    /** What is reachable, by a full collection. */
    long heapBytes() {
        Jvm.jcmd(process, "GC.run");
        Matcher used = HEAP_USED.matcher(Jvm.jcmd(process, "GC.heap_info"));
        if (!used.find()) {
            throw new IllegalStateException("the collector does not say what is used as G1 does");
        }
        return Long.parseLong(used.group(1)) << 10;
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private Object[] arguments(String command, Stream<Object> more) {
        return Stream.concat(Stream.concat(Stream.of(command), flags.stream()), more)
                .toArray();
    }

    private static long finish(Object... arguments) {
        Process command = Jvm.start(List.of("-Xmx2g"), Main.class, arguments);
        long lines = command.inputReader(UTF_8).lines().count();
        if (command.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(arguments[0] + " has failed");
        }
        return lines;
    }

    private static String csv(TermsTable terms) {
        Map<String, Map<Term, String>> byItem = new LinkedHashMap<>();
        Set<Term> columns = EnumSet.noneOf(Term.class);
        for (TermsRow row : terms.rows()) {
            byItem.computeIfAbsent(row.item(), item -> new EnumMap<>(Term.class))
                    .putAll(row.values());
            columns.addAll(row.values().keySet());
        }
        StringBuilder text = new StringBuilder("item");
        columns.forEach(term -> text.append(',').append(term.label()));
        byItem.forEach((item, values) -> {
            text.append('\n').append(item);
            columns.forEach(term ->
                    text.append(",\"").append(values.getOrDefault(term, "")).append('"'));
        });
        return text.toString();
    }
}
