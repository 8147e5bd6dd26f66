package dev.brim.backtest;

import dev.brim.backtest.Report.Contender;
import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The rules that ERP systems offer, each with the settings that are cheapest over the whole history. */
final class Baselines {
    private static final long[] ROUND_SPANS_MILLIS = LongStream.concat(
                    LongStream.of(1, 2, 5, 10, 15, 30).flatMap(n -> LongStream.of(n * 1_000, n * 60_000)),
                    LongStream.concat(
                            LongStream.of(1, 2, 3, 4, 6, 8, 12).map(hours -> hours * 3_600_000),
                            LongStream.of(1, 2, 3, 4, 5, 7, 10, 14, 21, 28, 42, 60, 90, 120, 180, 270, 365, 730, 3650)
                                    .map(days -> days * Times.DAY_MILLIS)))
            .sorted()
            .toArray();
    private static final int REFINEMENTS = 12;
    private static final double ROUNDING = 1e-9;

    private final List<BookDemand> books;
    private final Consumer<String> progress;
    private final long startMillis;
    private final long spanMillis;

    private Baselines(List<BookDemand> books, Consumer<String> progress) {
        this.books = books;
        this.progress = progress;
        LongSummaryStatistics moments = books.stream()
                .flatMap(book -> book.changes.stream())
                .map(BookDemand.Change::version)
                .flatMapToLong(request -> LongStream.of(
                        request.arrivalMillis(), Math.max(request.arrivalMillis(), request.deadlineMillis())))
                .summaryStatistics();
        startMillis = books.isEmpty() ? 0 : moments.getMin();
        spanMillis = books.isEmpty() ? 0 : moments.getMax() - startMillis;
    }

    static List<Contender> best(List<BookDemand> books, Consumer<String> progress) {
        Baselines all = new Baselines(books, progress);
        Contender lotForLot = all.run("lot-for-lot", "", new Rule.Window(0));
        Stream<Contender> tuned = Stream.of(
                all.bestSpan("window", Rule.Window::new),
                all.bestSpan("fixed-period", period -> new Rule.FixedPeriod(all.startMillis, period)),
                cheapest(DoubleStream.of(0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.4, 2, 3, 5)
                        .mapToObj(
                                share -> all.run("part-period", share + " x order cost", new Rule.PartPeriod(share)))));
        // Each of them becomes lot for lot as its parameter shrinks, and a parameter that changes nothing would
        // mislead.
        List<Contender> best = new ArrayList<>(List.of(lotForLot));
        tuned.forEach(rule -> best.add(
                total(rule) < total(lotForLot) * (1 - ROUNDING)
                        ? rule
                        : new Contender(rule.name(), "as lot-for-lot", lotForLot.books())));
        best.add(all.bestMinMax());
        return best;
    }

    private Contender bestMinMax() {
        Rule.MinMax best = MinMaxTuning.best(
                startMillis,
                books.stream().mapToLong(book -> book.changes.size()).sum(),
                rule -> run("min-max", "", rule).books().values().stream()
                        .mapToDouble(Tally::costToTuneBy)
                        .sum());
        return run("min-max", best.describe(), best);
    }

    /** Tries round spans, and then finer ones on either side of the best. */
    private Contender bestSpan(String name, LongFunction<Rule> rule) {
        LongFunction<Contender> trial = millis -> run(name, Times.describeSpan(millis), rule.apply(millis));
        long[] spans = Arrays.stream(ROUND_SPANS_MILLIS)
                .filter(millis -> millis == ROUND_SPANS_MILLIS[0] || millis <= 4 * spanMillis)
                .toArray();
        double[] totals = Arrays.stream(spans)
                .parallel()
                .mapToDouble(millis -> total(trial.apply(millis)))
                .toArray();
        int best = IntStream.range(0, spans.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> totals[i]))
                .orElseThrow();
        long low = spans[Math.max(0, best - 1)];
        long high = spans[Math.min(spans.length - 1, best + 1)];
        long unit = LongStream.of(Times.DAY_MILLIS, 3_600_000, 60_000, 1_000)
                .filter(millis -> millis <= low)
                .findFirst()
                .orElseThrow();
        LongStream finer =
                LongStream.range(1, REFINEMENTS).map(i -> (low + (high - low) * i / REFINEMENTS) / unit * unit);
        return cheapest(
                LongStream.concat(LongStream.of(spans[best]), finer).distinct().mapToObj(trial));
    }

    private Contender run(String name, String parameter, Rule rule) {
        progress.accept("Tuning the baseline " + name);
        return new Contender(
                name,
                parameter,
                books.stream().collect(Collectors.toMap(book -> book.id, book -> RuleBook.run(book, rule))));
    }

    private static Contender cheapest(Stream<Contender> trials) {
        return trials.parallel()
                .min(Comparator.comparingDouble(Baselines::total))
                .orElseThrow();
    }

    private static double total(Contender contender) {
        return contender.books().values().stream().mapToDouble(Tally::fullCost).sum();
    }
}
