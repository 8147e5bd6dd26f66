package dev.brim.topology;

import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import java.util.UUID;

/** What differs between the two clocks: which time a record is applied at, and when quiet books are woken. */
interface Timekeeper {
    /** The task's time, which never moves back. Commands take effect at it. */
    long nowMillis();

    /** The arrival of a request that states none, from its record's timestamp. */
    long arrivalOfStamp(long timestampMillis);

    /** The request with an arrival that this clock allows. */
    Request clamp(Request request);

    /** Offers a request to the engine at the right time. */
    Outcome apply(Request request);

    /** Wakes books whose time has come, as far as the budget goes. */
    void punctuate(WorkBudget budget);

    /** A request with this arrival has been accepted, now or before a restart. */
    default void arrived(long arrivalMillis) {}

    /** A tick has come back from one partition. */
    default void answered(UUID life, long number) {}

    /** An {@code AdvanceTime} command has arrived. */
    default void advance(long millis) {}
}
