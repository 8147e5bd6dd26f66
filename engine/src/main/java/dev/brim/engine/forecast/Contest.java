package dev.brim.engine.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lets the paces of {@link Means} compete on one item's past: each week they forecast the days that an order must last. */
final class Contest {
    /** Each week counts for this much of the next. */
    private static final double KEPT = 0.985;

    /** A pace's weight falls by a factor of e with each so much of loss. */
    private static final double LOSS_PER_STEP = 2;

    /** A book counts for an item as at most this many weeks. */
    private static final double MOST_BOOK_ROUNDS = 300;

    /** An item's own errors count as much as its book's once it has had about this many weeks. */
    private static final double ROUNDS_FOR_DOUBT = 30;

    /** Forecasts of fewer lumps than this say little about errors beyond chance. */
    private static final double FEW_LUMPS = 5;

    /** What each pace has missed by, as a deviance in lumps. */
    final double[] losses = new double[Means.PACES];

    /** For each pace, its squared errors beyond those of chance, and its squared forecasts. */
    private final double[] scatter = new double[Means.PACES];

    private final double[] squares = new double[Means.PACES];
    double rounds;

    /** One forecast by each pace, for days that then had so many lumps. */
    void add(double[] expected, double sold) {
        rounds = rounds * KEPT + 1;
        for (int pace = 0; pace < Means.PACES; pace++) {
            double mean = expected[pace] + 0.05;
            double loss = mean - sold + (sold > 0 ? sold * Logs.log(sold / mean) : 0);
            losses[pace] = losses[pace] * KEPT + loss;
            double share = 1 / (mean + FEW_LUMPS);
            scatter[pace] = scatter[pace] * KEPT + share * ((sold - mean) * (sold - mean) - mean);
            squares[pace] = squares[pace] * KEPT + share * mean * mean;
        }
    }

    /** Adds an item to its book, so that each counts by its weeks and not by its size. */
    void add(Contest item) {
        double unit = item.unit();
        double size = Sums.of(item.squares) / Means.PACES / Math.max(1e-9, item.rounds) + 1;
        for (int pace = 0; pace < Means.PACES; pace++) {
            losses[pace] += item.losses[pace] / unit;
            scatter[pace] += item.scatter[pace] / size;
            squares[pace] += item.squares[pace] / size;
        }
        rounds += item.rounds;
    }

    /** How much each pace counts for an item of a book. With no past, the middling ones count most. */
    double[] weights(Contest book) {
        double ofBook = Math.min(1, MOST_BOOK_ROUNDS / Math.max(1, book.rounds));
        double[] weights = new double[Means.PACES];
        Arrays.setAll(
                weights,
                pace -> -(losses[pace] / unit() + ofBook * book.losses[pace]) / LOSS_PER_STEP
                        - 0.15 * (pace - 3) * (pace - 3));
        double best = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, pace -> Logs.exp(weights[pace] - best));
        double sum = Sums.of(weights);
        Arrays.setAll(weights, pace -> weights[pace] / sum);
        return weights;
    }

    /** By how much the rate has been off, beyond chance: the variance over the square. */
    double doubt(double[] weights, Contest book) {
        double ofBook = Math.max(0, mix(book.scatter, weights)) / (mix(book.squares, weights) + FEW_LUMPS);
        double own = mix(squares, weights);
        double trust = own / (own + ROUNDS_FOR_DOUBT * (1 + own / Math.max(1, rounds)));
        return Math.min(1, Math.max(0, own == 0 ? ofBook : ofBook + trust * (mix(scatter, weights) / own - ofBook)));
    }

    /** The mean loss of the best pace, which is about a half if only chance is at work. */
    private double unit() {
        return Math.max(1, 2 * Arrays.stream(losses).min().orElseThrow() / Math.max(1, rounds));
    }

    private static double mix(double[] values, double[] weights) {
        return IntStream.range(0, values.length)
                .mapToDouble(at -> values[at] * weights[at])
                .sum();
    }
}
