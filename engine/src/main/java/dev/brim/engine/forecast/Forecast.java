package dev.brim.engine.forecast;

/** All that a plan may ask about one item's demand that has not been requested yet. */
public interface Forecast {
    /**
     * What a day's expected sales are made of: they are the product of these.
     *
     * @param rate the units on an ordinary day
     */
    record Parts(double rate, double weekday, double season, double event) {
        public double units() {
            return rate * weekday * season * event;
        }
    }

    SalesRate rate();

    /** Whether the sales are enough to buy stock for. One selling day is no pattern, however large. */
    boolean isProven();

    /** For how many days it has been selling, today included. */
    int ageDays();

    Parts on(int day);

    /** The mean of what will be needed within so many days of trade from now. What gives enough notice is left out. */
    double within(double days);

    /** The same from a moment of any weekday, and with no brief event. */
    double usuallyWithin(double days);

    /** The mean of what will be needed before a moment, by the hours at which the book sells. */
    double before(long millis);

    /** The part of that which falls on the days of events. */
    double inEventsBefore(long millis);

    /** How far one event's lift may be from the usual one: its variance over its square. */
    double eventDoubt();

    /** The same expectation, as seen from a later moment. It learns nothing in between. */
    Forecast from(long nowMillis);
}
