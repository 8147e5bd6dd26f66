package dev.brim.backtest;

/**
 * The optimum with hindsight lies between these.
 *
 * @param lower proven by a dual solution or by the integer program's search
 * @param upper the cost of the best plan found
 */
public record Bounds(double lower, double upper) {
    static final Bounds ZERO = new Bounds(0, 0);

    /** Whether they agree as far as floating point lets a solver tell, so that the optimum is known. */
    public boolean isTight() {
        return upper - lower <= 1e-9 * upper;
    }

    Bounds plus(Bounds other) {
        return new Bounds(lower + other.lower, upper + other.upper);
    }
}
