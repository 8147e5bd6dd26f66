package dev.brim.bench;

import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.service.Service;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.service.StreamsSettings;
import dev.brim.engine.ClockType;
import dev.brim.engine.TermsTable;
import dev.brim.topology.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where one measurement runs: the shared broker, and names of its own. */
record Site(String kafka, String registry, Path dir, String variant) {
    static final String RESULT = "result ";

    static Site of(String[] args) {
        StreamsSettings.useFastLocale();
        return new Site(args[0], args[1], Path.of(args[2]), args[3]);
    }

    String name() {
        return "b-" + variant.replace(':', '-');
    }

    Path stateDir() {
        return dir.resolve(name());
    }

    /** Measurements that name the same input share it. A {@code kafka.*} system property is passed on. */
    Cluster cluster(String input) {
        return cluster(
                input,
                System.getProperties().stringPropertyNames().stream()
                        .filter(key -> key.startsWith("kafka."))
                        .collect(Collectors.toMap(key -> key.substring("kafka.".length()), System::getProperty)));
    }

    Cluster cluster(String input, Map<String, String> overrides) {
        return new Cluster(
                kafka,
                overrides,
                Cluster.plain(kafka, registry).serdes(),
                new Topics(input, name() + "-orders", input + "-control", name() + "-dlq", name() + "-internal"),
                name() + "-stock",
                name() + "-events");
    }

    Service start(Cluster cluster, TermsTable terms, ClockType clock, Duration retention) {
        Service service = new Service(
                cluster,
                new ServiceOptions(
                        terms, clock, name(), stateDir(), null, retention, Integer.MAX_VALUE, Long.MAX_VALUE, null));
        service.start();
        until(() -> {
            service.throwIfFailed();
            return service.obstacle().isEmpty();
        });
        return service;
    }

    static void until(BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    /** Until a service has committed all its input. */
    static void untilRead(Cluster cluster, String applicationId) {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            until(() -> {
                LockSupport.parkNanos(100_000_000);
                return Stream.of(cluster.topics().demand(), cluster.topics().control())
                        .allMatch(topic -> admin.unread(applicationId, topic) == 0);
            });
        }
    }

    static double seconds(Runnable work) {
        long startNanos = System.nanoTime();
        work.run();
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** Prints the result and ends the JVM, whatever is still running. */
    static void finish(double result) {
        System.out.println(RESULT + result);
        System.exit(0);
    }
}
