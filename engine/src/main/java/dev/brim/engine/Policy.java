package dev.brim.engine;

/** Decides when one book orders, and what. */
interface Policy {
    /** The first moment at which the policy may want to act, if nothing arrives. */
    long nextCheckMillis();

    /** Whether it wants to act at the moment to which the book has been moved. */
    boolean isDue(long nowMillis);

    /** Places the orders that are due. Afterwards {@link #isDue} is false until time moves or a request arrives. */
    void act(long nowMillis);

    /** Called when a cup's requests have changed, outside an order or at its end. */
    default void cupChanged(ItemCup cup) {}

    /** Called after a request has been accepted; {@code isNew} is false for a revision. */
    default void accepted(Request request, boolean isNew, long nowMillis) {}
}
