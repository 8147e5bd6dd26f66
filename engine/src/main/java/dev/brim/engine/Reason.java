package dev.brim.engine;

/** Why some units are in an order. */
public enum Reason {
    /** Overdue, and the item's cup was full. */
    MATURE,
    /** Overdue, and the item was among the next to mature. */
    PREMATURE,
    /** Not yet due; holding them fits within the item's cost. */
    LOCAL_HOLDING,
    /** Not yet due; holding them fits within the joint cost. */
    GLOBAL_HOLDING,
    /** The {@code lookahead} policy found this order the cheapest for them. */
    LOOKAHEAD,
    /** Overdue for as long as {@code max_late} allows. */
    MAX_LATE,
    /** Somebody asked for the order. */
    ORDER_NOW,
    /** Not yet due; pulled forward to fill a pack, or to reach a minimum or a price break. */
    TOP_UP,
    /** For no request: what a pack, a minimum or a price break holds beyond the demand. */
    SURPLUS,
    /** For no request yet: stock for the sales that are expected. */
    FORECAST,
    /** For no request: what a buyer has added to a proposal. */
    ADDED
}
