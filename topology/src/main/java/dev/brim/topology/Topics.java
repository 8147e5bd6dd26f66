package dev.brim.topology;

import java.util.HashSet;
import java.util.List;

/**
 * The names of the topics. {@code demand}, {@code control} and {@code internal} must have equally many partitions.
 *
 * @param internal carries ticks, and records that a producer put in the wrong partition; nobody else may write to it
 */
public record Topics(String demand, String orders, String control, String deadLetters, String internal) {
    public static final Topics DEFAULT = new Topics(
            "demand-requests",
            "replenishment-orders",
            "replenishment-control",
            "demand-requests-dlq",
            "demand-requests-internal");

    public Topics {
        if (new HashSet<>(List.of(demand, orders, control, deadLetters, internal)).size() < 5) {
            throw new IllegalArgumentException(
                    "the demand, orders, control, dead-letter and internal topics need five different names");
        }
    }
}
