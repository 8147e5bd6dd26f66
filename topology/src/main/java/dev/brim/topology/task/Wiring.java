package dev.brim.topology.task;

import dev.brim.topology.RecordSerdes;
import dev.brim.topology.Topics;

/** The topics that a task reads and writes, the serdes for them, and where it reports. */
public record Wiring(
        Topics topics, SideTopic stock, SideTopic events, RecordSerdes serdes, int maxDeadLetterBytes, Meter meter) {}
