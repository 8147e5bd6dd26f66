package dev.brim.engine.forecast;

import java.util.stream.IntStream;

/**
 * Logarithms and their inverse, to about five places. A forecast takes dozens for each item and day. Those of {@link
 * Math} may differ between machines, and those of {@link StrictMath} take ten times as long.
 */
public final class Logs {
    private static final int FRACTION_BITS = 52;
    private static final int STEP_BITS = 10;
    private static final int STEPS = 1 << STEP_BITS;
    private static final double LN_2 = StrictMath.log(2);
    private static final double[] LOGS = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(i -> StrictMath.log(1 + (double) i / STEPS))
            .toArray();
    private static final double[] POWERS = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(i -> StrictMath.pow(2, (double) i / STEPS))
            .toArray();
    /** Below two to the minus this, a power counts as zero. */
    private static final int LEAST_EXPONENT = 60;

    private static final double[] HALVES = IntStream.rangeClosed(0, LEAST_EXPONENT)
            .mapToDouble(i -> Math.scalb(1.0, -i))
            .toArray();

    private Logs() {}

    /** Of a number above zero. */
    public static double log(double x) {
        long fraction = Double.doubleToRawLongBits(x) & ((1L << FRACTION_BITS) - 1);
        return Math.getExponent(x) * LN_2 + between(LOGS, fraction / (double) (1L << (FRACTION_BITS - STEP_BITS)));
    }

    /** Of a number that is at most 40. */
    public static double exp(double x) {
        return x > 0 ? 1 / expOfNegative(-x) : expOfNegative(x);
    }

    private static double expOfNegative(double x) {
        double twos = x / LN_2 + LEAST_EXPONENT;
        int whole = (int) twos;
        return twos < 0 ? 0 : between(POWERS, (twos - whole) * STEPS) * HALVES[LEAST_EXPONENT - whole];
    }

    /** Gosper's approximation, for any number from zero. */
    static double logFactorial(double x) {
        return (x > 0 ? x * log(x) - x : 0) + log((2 * x + 1.0 / 3) * Math.PI) / 2;
    }

    private static double between(double[] table, double place) {
        int step = (int) place;
        return table[step] + (table[step + 1] - table[step]) * (place - step);
    }
}
