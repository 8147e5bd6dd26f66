package dev.brim.app.service;

import dev.brim.engine.ClockType;
import dev.brim.engine.TermsTable;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * What a service runs with, beside its cluster.
 *
 * @param partitions for a demand topic that is missing; null takes the default, or what the other topics have
 * @param advertised where other instances reach this one's HTTP server, or null if it has none
 */
public record ServiceOptions(
        TermsTable terms,
        ClockType clock,
        String applicationId,
        Path stateDir,
        @Nullable Integer partitions,
        Duration retention,
        int maxOpenPerBook,
        long maxOpen,
        @Nullable HostInfo advertised) {}
