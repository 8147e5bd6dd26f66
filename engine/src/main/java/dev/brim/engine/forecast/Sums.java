package dev.brim.engine.forecast;

/** Kahan's sums, to the last bit those of a stream. A fit takes hundreds for each item, and a stream is slow to set up. */
final class Sums {
    private Sums() {}

    static double of(double[] values) {
        return of(values, 0, values.length);
    }

    static double of(double[] values, int from, int until) {
        double sum = 0;
        double excess = 0;
        for (int at = from; at < until; at++) {
            double value = values[at] - excess;
            double next = sum + value;
            excess = (next - sum) - value;
            sum = next;
        }
        return sum - excess;
    }
}
