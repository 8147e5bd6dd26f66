package dev.brim.topology.task;

import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.topology.Monitor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task's side of the {@link dev.brim.topology.Monitor}. */
public interface Meter {
    void add(Monitor.Count count, long amount);

    void placed(Order order);

    void moved(StockMovement movement);

    void refused(Inbound record, Refusal refusal);

    /** Runs a call that may need the registry, and tries again through any outage. */
    <T> T awaitRegistry(Supplier<T> call);

    /** The most heap that one list of live terms may take. */
    long maxTermsListBytes();

    /** Null if live terms may grow by so much. */
    @Nullable
    String termsShortage(long growthBytes);
}
