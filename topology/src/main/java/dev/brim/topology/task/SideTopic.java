package dev.brim.topology.task;

import dev.brim.topology.DeadLetters;
import org.jspecify.annotations.Nullable;

/**
 * A topic that a service can run without.
 *
 * @param obstacle why nothing can be written to it, or null
 */
public record SideTopic(String name, @Nullable String obstacle) {
    public boolean isUsable() {
        return obstacle == null;
    }

    /** {@code otherwise} begins the refusal. */
    public void require(String otherwise) throws Refusal {
        if (obstacle != null) {
            throw new Refusal(DeadLetters.Cause.CONFLICT, otherwise + ", since " + obstacle);
        }
    }
}
