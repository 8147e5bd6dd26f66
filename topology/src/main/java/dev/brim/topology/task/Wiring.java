package dev.brim.topology.task;

import dev.brim.topology.RecordSerdes;
import dev.brim.topology.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The topics that a task reads and writes, the serdes for them, and where it reports.
 *
 * @param whyNoStock why nothing can be written to the stock topic, or null
 */
public record Wiring(
        Topics topics,
        String stockTopic,
        @Nullable String whyNoStock,
        RecordSerdes serdes,
        int maxDeadLetterBytes,
        Meter meter) {}
