package dev.brim.app.http;

import dev.brim.app.service.Service;
import dev.brim.app.service.SharedRocksDbMemory;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.Monitor;
import dev.brim.topology.Monitor.Count;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** The service's figures for Prometheus. No label names a retailer, so the number of series is fixed. */
final class Metrics implements AutoCloseable {
    private final Service service;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private @Nullable KafkaStreamsMetrics kafka;

    Metrics(Service service) {
        this.service = service;
        Monitor monitor = service.monitor();
        for (Count outcome : List.of(Count.ACCEPTED, Count.IGNORED)) {
            counter(
                    "brim.requests",
                    "Requests that were accepted, or ignored as repeats",
                    m -> m.count(outcome),
                    "outcome",
                    label(outcome));
        }
        counter("brim.forwarded", "Records that a producer put in the wrong partition", m -> m.count(Count.FORWARDED));
        counter("brim.rebuilds", "Local copies of the state that were not trusted", m -> m.count(Count.REBUILDS));
        counter("brim.orders", "Orders placed", m -> m.count(Count.ORDERS));
        counter("brim.ordered.units", "Units ordered", m -> m.count(Count.ORDERED_UNITS));
        counter("brim.drawn.units", "Units drawn from stock", m -> m.count(Count.DRAWN_UNITS));
        counter(
                "brim.short.notice.units",
                "Units ordered whose notice was shorter than the lead time",
                m -> m.count(Count.SHORT_NOTICE_UNITS));
        counter(
                "brim.cancelled.after.order.units",
                "Units cancelled after they had been ordered",
                m -> m.count(Count.CANCELLED_AFTER_ORDER_UNITS));
        counter(
                "brim.punctuation.seconds",
                "Time spent waking books and expiring ids",
                m -> m.count(Count.PUNCTUATION_NANOS) / 1e9);
        for (Monitor.Cost part : Monitor.Cost.values()) {
            counter(
                    "brim.order.cost",
                    "What the orders, and the stock that has been used, cost",
                    m -> m.cost(part),
                    "part",
                    label(part));
        }
        for (DeadLetters.Cause cause : DeadLetters.Cause.values()) {
            counter("brim.dead.letters", "Records refused", m -> m.deadLetters(cause), "cause", cause.name());
        }
        gauge("brim.open.requests", "Requests with units still to order", monitor::openRequests);
        gauge("brim.open.units", "Units still to order", monitor::openUnits);
        gauge(
                "brim.room.used.ratio",
                "Share of the room for open requests and live terms; new ones are refused from 1",
                monitor::roomUsed);
        gauge(
                "brim.oldest.overdue.timer.seconds",
                "How long a book has waited for attention",
                () -> monitor.oldestOverdueTimerMillis() / 1e3);
        gauge("brim.lag.records", "Input that this instance has yet to read", this::lag);
        gauge(
                "brim.ready",
                "1 while the service can order",
                () -> service.obstacle().isEmpty() ? 1 : 0);
        gauge(
                "brim.registry.outage",
                "1 while the service waits for the schema registry",
                () -> monitor.registryOutage().isPresent() ? 1 : 0);
        gauge("brim.store.memory.bytes", "Native memory of the state stores", SharedRocksDbMemory::usedBytes);
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
    }

    synchronized String scrape() {
        KafkaStreams streams = service.streams();
        if (kafka == null && streams != null) {
            kafka = new KafkaStreamsMetrics(streams);
            kafka.bindTo(registry);
        }
        return registry.scrape();
    }

    @Override
    public synchronized void close() {
        if (kafka != null) {
            kafka.close();
        }
        registry.close();
    }

    /** Kafka's figure for each partition, without the restore consumer's. */
    private double lag() {
        KafkaStreams streams = service.streams();
        return streams == null
                ? 0
                : streams.metrics().entrySet().stream()
                        .filter(metric -> metric.getKey().name().equals("records-lag")
                                && !metric.getKey()
                                        .tags()
                                        .getOrDefault("client-id", "")
                                        .endsWith("restore-consumer"))
                        .mapToDouble(metric -> ((Number) metric.getValue().metricValue()).doubleValue())
                        .filter(Double::isFinite)
                        .sum();
    }

    private void counter(String name, String description, ToDoubleFunction<Monitor> value, String... tags) {
        FunctionCounter.builder(name, service.monitor(), value)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
