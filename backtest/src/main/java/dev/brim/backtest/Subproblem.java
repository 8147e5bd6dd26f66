package dev.brim.backtest;

/** What is left of the offline problem once each lot has a price, in place of the rule that it is served once. */
interface Subproblem {
    /**
     * Returns a lower bound on the optimum, whatever the prices.
     *
     * @param unserved gets, for each lot, one less the number of times that the solution serves it
     * @param orders gets the orders that it places at each moment
     */
    double solve(double[] prices, double[] unserved, double[] orders);

    /** No higher price for a lot could raise the bound. */
    double mostPrice(Problem.Lot lot);
}
