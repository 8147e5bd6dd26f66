package dev.brim.engine.stock;

import dev.brim.engine.Request;

/**
 * Units that leave the shelf at some moment, or when their order is delivered if that is later. Claims are only ever
 * added: one below zero undoes another, or puts units on the shelf. So they also tell what the shelf held in the past.
 *
 * @param requestId empty for waste, returns and surplus that is not kept; see also {@link #gone}
 */
public record Claim(String requestId, Origin origin, long units, long neededMillis) {
    /** Stands where a request's id would. */
    private static final String GONE = Request.REOPENED + "gone";

    private static final String EXPIRED = Request.REOPENED + "expired";

    /** For units that came onto the shelf, or left it, with no order and no request. */
    public static Claim ofChange(long addedUnits, long atMillis) {
        return new Claim("", Origin.NONE, -addedUnits, atMillis);
    }

    /** For units of an order that came, and then left with nobody. */
    public static Claim gone(Origin origin, long units, long atMillis) {
        return new Claim(GONE, origin, units, atMillis);
    }

    static Claim expired(Origin origin, long units, long atMillis) {
        return new Claim(EXPIRED, origin, units, atMillis);
    }

    public boolean isExpiry() {
        return requestId.equals(EXPIRED);
    }

    public Claim with(long otherUnits, long otherMillis) {
        return new Claim(requestId, origin, otherUnits, otherMillis);
    }

    public boolean isForRequest() {
        return !requestId.isEmpty() && !requestId.equals(GONE) && !isExpiry();
    }
}
