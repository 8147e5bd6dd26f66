package dev.brim.backtest;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the four settings of the min-max rule that are cheapest over a whole history, by the full cost. */
final class MinMaxTuning {
    private static final int[] PERIOD_DAYS = {1, 2, 3, 4, 5, 7, 10, 14, 21, 28, 42, 60, 90};
    /** For the low level, and for how far the high one is above it. */
    private static final int[] LEVEL_DAYS = {0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 28, 40, 60};

    private static final int[] MEAN_DAYS = {14, 28, 56};
    /** Changes of the low level, the distance and the mean, in steps. The last two move the low level alone. */
    private static final int[][] MOVES = {
        {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}, {1, -1, 0}, {-1, 1, 0}
    };
    /** The levels are searched for this many periods, the most promising first. */
    private static final int PERIODS_SEARCHED = 6;
    /** Each trial runs the whole history, so each so many requests take one period off that. */
    private static final int LARGE = 50_000;

    /** Places in the lists above. */
    private record Trial(int period, int low, int distance, int mean) {}

    private final long startMillis;
    private final ToDoubleFunction<Rule> costOf;
    private final Map<Trial, Double> costs = new ConcurrentHashMap<>();

    private MinMaxTuning(long startMillis, ToDoubleFunction<Rule> costOf) {
        this.startMillis = startMillis;
        this.costOf = costOf;
    }

    static Rule.MinMax best(long startMillis, long requests, ToDoubleFunction<Rule> costOf) {
        MinMaxTuning tuning = new MinMaxTuning(startMillis, costOf);
        List<Trial> starts = IntStream.range(0, PERIOD_DAYS.length)
                .parallel()
                .mapToObj(period -> tuning.cheapest(Stream.of(
                        new Trial(period, 0, 0, 1),
                        new Trial(period, Math.min(LEVEL_DAYS.length - 1, period + 1), period, 1))))
                .toList();
        return tuning.rule(tuning.cheapest(starts.stream()
                .sorted(Comparator.comparingDouble(tuning::cost))
                .limit(Math.max(2, PERIODS_SEARCHED - requests / LARGE))
                .toList()
                .parallelStream()
                .map(tuning::downhill)));
    }

    private Trial downhill(Trial from) {
        Trial next = cheapest(Arrays.stream(MOVES)
                .map(move -> new Trial(from.period, from.low + move[0], from.distance + move[1], from.mean + move[2]))
                .filter(trial -> isIn(trial.low, LEVEL_DAYS)
                        && isIn(trial.distance, LEVEL_DAYS)
                        && isIn(trial.mean, MEAN_DAYS)));
        return cost(next) < cost(from) ? downhill(next) : from;
    }

    private Trial cheapest(Stream<Trial> trials) {
        return trials.min(Comparator.comparingDouble(this::cost)).orElseThrow();
    }

    private double cost(Trial trial) {
        Double known = costs.get(trial);
        if (known == null) {
            known = costOf.applyAsDouble(rule(trial));
            costs.put(trial, known);
        }
        return known;
    }

    private Rule.MinMax rule(Trial trial) {
        int low = LEVEL_DAYS[trial.low];
        return new Rule.MinMax(
                startMillis, PERIOD_DAYS[trial.period], low, low + LEVEL_DAYS[trial.distance], MEAN_DAYS[trial.mean]);
    }

    private static boolean isIn(int place, int[] list) {
        return place >= 0 && place < list.length;
    }
}
