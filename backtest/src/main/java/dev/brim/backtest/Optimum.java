package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the optimum of every book within a time limit. Dual ascent, a relaxation and rounding come first, for all
 * books. What they prove rules out most of the integer program's variables, and the time left goes to solving the rest.
 */
final class Optimum {
    private static final long MAX_VARIABLES = 150_000;
    private static final int STEPS_PER_ROUNDING = 40;
    private static final int MAX_STEPS = 2_000;
    private static final int MAX_TARIFF_STEPS = 4_000;

    /** With no good plan to aim at, prices aim at this multiple of the bound. */
    private static final double AIM = 1.1;

    private static final long POLL_MILLIS = 200;

    private final Problem problem;
    private final double knownCost;
    /** Those of the problem without its breaks, limits and fee. */
    private volatile Bounds bounds;

    private volatile double tariffBound;
    private volatile int @Nullable [][] candidates;

    private Optimum(BookDemand book, double knownCost) {
        problem = new Problem(book);
        this.knownCost = knownCost;
        double upper = problem.lots.isEmpty() ? 0 : Math.max(0, knownCost - problem.leastCost);
        bounds = new Bounds(Math.min(upper, problem.costOfFewestOrders()), upper);
    }

    /**
     * Where the problem is easier than the true one, its plans are not real, and the known cost is the best there is.
     */
    private Bounds trueBounds() {
        Bounds found = bounds;
        double upper = problem.isExact ? found.upper() + problem.leastCost : knownCost;
        return new Bounds(Math.min(upper, Math.max(found.lower(), tariffBound) + problem.leastCost), upper);
    }

    /** {@code knownCosts} has the cost of some real plan for each book. */
    static Map<BookId, Bounds> bound(
            List<BookDemand> books, Map<BookId, Double> knownCosts, Deadline deadline, Consumer<String> progress) {
        Map<BookId, Optimum> searches = books.parallelStream()
                .collect(Collectors.toMap(
                        book -> book.id, book -> new Optimum(book, requireNonNull(knownCosts.get(book.id)))));
        Runnable report = () -> {
            Bounds sum = searches.values().stream().map(Optimum::trueBounds).reduce(Bounds.ZERO, Bounds::plus);
            progress.accept(String.format(
                    Locale.ROOT,
                    "The optimum is between %,.2f and %,.2f; at most %d s to go",
                    sum.lower(),
                    sum.upper(),
                    deadline.millisLeft() / 1000));
        };
        inTurn(
                List.copyOf(searches.values()),
                search -> search.problem.lots.size(),
                Optimum::relax,
                deadline.share(0.6),
                report);
        inTurn(
                searches.values().stream()
                        .filter(search -> search.candidates != null)
                        .toList(),
                Optimum::variables,
                Optimum::solve,
                deadline,
                report);
        return searches.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, search -> search.getValue().trueBounds()));
    }

    /** Small books go first, each with time in proportion to its size, so that what they leave goes to the large. */
    private static void inTurn(
            List<Optimum> searches,
            ToLongFunction<Optimum> size,
            BiConsumer<Optimum, Deadline> work,
            Deadline deadline,
            Runnable report) {
        int threads = Runtime.getRuntime().availableProcessors();
        // The solver can overrun its limit inside native code, and is then left behind.
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "optimum");
            thread.setDaemon(true);
            return thread;
        });
        AtomicLong sizeLeft = new AtomicLong(searches.stream().mapToLong(size).sum());
        CompletableFuture<Void> all = CompletableFuture.allOf(searches.stream()
                .sorted(Comparator.comparingLong(size))
                .map(search -> CompletableFuture.runAsync(
                        () -> {
                            long own = size.applyAsLong(search);
                            double share = (double) threads * own / Math.max(1, sizeLeft.getAndAdd(-own));
                            if (!deadline.hasPassed() && search.isOpen()) {
                                work.accept(search, deadline.share(Math.min(0.95, Math.max(share, 0.02))));
                            }
                        },
                        pool))
                .toArray(CompletableFuture<?>[]::new));
        pool.shutdown();
        while (!all.isDone() && !deadline.hasPassed()) {
            report.run();
            all.copy()
                    .completeOnTimeout(null, POLL_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        }
        all.getNow(null);
    }

    private void relax(Deadline deadline) {
        boolean hasTariff = TariffOrders.suits(problem);
        PlainOrders plain = new PlainOrders(problem);
        Relaxation relaxation =
                new Relaxation(problem, plain, DualAscent.prices(problem, deadline.share(hasTariff ? 0.1 : 0.4)));
        Arrays.setAll(relaxation.meanOrders(), time -> plain.paysFor(time) ? 0.5 : 0);
        improve(relaxation, hasTariff ? deadline.share(0.2) : deadline);
        if (hasTariff) {
            bindByTariff(relaxation.prices(), deadline);
        }
        if (!bounds.isTight() && tariffBound <= bounds.upper()) {
            candidates = plain.candidates(relaxation.prices(), bounds.upper(), MAX_VARIABLES);
        }
    }

    /** Goes on from the prices that the plain problem has found. */
    private void bindByTariff(double[] prices, Deadline deadline) {
        Relaxation relaxation = new Relaxation(problem, new TariffOrders(problem), prices);
        for (int step = 0; step < MAX_TARIFF_STEPS && !relaxation.hasSettled() && !deadline.hasPassed(); step++) {
            relaxation.improve(
                    Math.min(knownCost - problem.leastCost, AIM * Math.max(bounds.upper(), relaxation.bound())));
            tariffBound = relaxation.bound();
        }
    }

    private void improve(Relaxation relaxation, Deadline deadline) {
        Random random = new Random(1);
        for (int step = 1;
                step <= MAX_STEPS && !relaxation.hasSettled() && !bounds.isTight() && !deadline.hasPassed();
                step++) {
            relaxation.improve(bounds.upper());
            double upper = bounds.upper();
            if (step % STEPS_PER_ROUNDING == 0) {
                upper = Math.min(
                        upper,
                        Rounding.cost(
                                problem,
                                relaxation.meanOrders(),
                                0.7 + 0.3 * random.nextDouble(),
                                random.nextDouble(),
                                deadline));
            }
            bounds = new Bounds(Math.min(upper, Math.max(bounds.lower(), relaxation.bound())), upper);
        }
        bounds = new Bounds(Math.min(bounds.upper(), Math.max(bounds.lower(), relaxation.bound())), bounds.upper());
    }

    private boolean isOpen() {
        return !bounds.isTight()
                || (TariffOrders.suits(problem) && !trueBounds().isTight());
    }

    private long variables() {
        return Arrays.stream(requireNonNull(candidates))
                .mapToLong(moments -> moments.length)
                .sum();
    }

    private void solve(Deadline deadline) {
        try {
            bounds = IntegerProgram.narrow(problem, requireNonNull(candidates), bounds, deadline);
        } catch (LinkageError e) {
            // OR-Tools is left out, or has no library for this platform. The bounds are true without it, only wider.
            candidates = null;
        }
    }
}
