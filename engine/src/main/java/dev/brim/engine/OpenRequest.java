package dev.brim.engine;

/**
 * The units of a request that wait in an item's cup.
 *
 * @param slot a number that no other open request of the book has; later requests get higher ones
 */
public record OpenRequest(
        long slot, String id, String item, int revision, long units, long arrivalMillis, long deadlineMillis) {}
