package dev.brim.engine.lookahead;

/**
 * Units of one item that the planner treats as one, real or imagined.
 *
 * @param item an index into the planner's items
 * @param arrivalMillis no order before this can hold them
 */
record Lot(int item, double units, long arrivalMillis, long dueMillis) {}
