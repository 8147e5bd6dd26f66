package dev.brim.engine.minimum;

import dev.brim.engine.terms.ItemTerms;
import org.jspecify.annotations.Nullable;

/** An item's open units, as far as an order may take them now, and how many of them it has taken. */
public interface Offer {
    /** Some open units of one request. */
    interface Units {
        int units();

        long dueMillis();
    }

    ItemTerms terms();

    /** The units that the policy asks for, before packs and minimums. */
    long wanted();

    /** What the line buys so far, in whole packs. */
    long quantity();

    /** The largest line for which the shelf has room. */
    long roomUnits();

    /** What is left of the request in which the first units end; null if the order may take no more than those. */
    @Nullable
    Units after(long units);

    /** When the first of the open units arrived, or about then. */
    long firstArrivalMillis();
}
