package dev.brim.engine.ahead;

/** The demand that an item's stock has not met by one moment, in each of its {@link ShelfFutures}. */
final class Unmet {
    private static final int COUNT = Chances.FUTURES;

    final double[] byFuture = new double[COUNT];

    /** The mean of what is left of the stock. */
    final double meanStock;

    /** Those above zero, which are few for a slow item. They are whole units, so a sum is exact in any order. */
    private final double[] some = new double[COUNT + 1];

    private final int count;
    private final double mean;

    /** From how far each future has come along a queue of so many units. */
    Unmet(double[] gone, double total) {
        int found = 0;
        double sum = 0;
        double allGone = 0;
        for (int future = 0; future < COUNT; future++) {
            // This keeps the part above zero, and counts it if there is one, with no branch to mispredict.
            double beyond = gone[future] - total;
            double own = (beyond + Math.abs(beyond)) / 2;
            byFuture[future] = own;
            some[found] = own;
            found += (int) (-Double.doubleToRawLongBits(own) >>> 63);
            sum += own;
            allGone += gone[future];
        }
        some[found] = 0;
        count = found;
        mean = sum / COUNT;
        meanStock = total - allGone / COUNT + mean;
    }

    /** The mean of the demand that an order of so many units would not have met either. */
    double shortWith(double units) {
        double first = 0;
        double second = 0;
        for (int at = 0; at < count; at += 2) {
            first += some[at] - units + Math.abs(some[at] - units);
            second += some[at + 1] - units + Math.abs(some[at + 1] - units);
        }
        return (first + second) / (2 * COUNT);
    }

    /** The mean of what would be left of such an order. */
    double leftOf(double units) {
        return shortWith(units) - mean + units;
    }
}
