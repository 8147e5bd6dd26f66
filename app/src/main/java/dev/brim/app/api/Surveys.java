package dev.brim.app.api;

import dev.brim.engine.ClockType;
import dev.brim.engine.Times;
import io.javalin.http.ServiceUnavailableResponse;
import java.lang.ref.SoftReference;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest {@link Survey} of this instance. They are made on one thread, only when somebody asks, and each serves
 * again for a few times as long as it took.
 */
final class Surveys implements AutoCloseable {
    private static final long FIRST_WAIT_MILLIS = 5_000;

    /** After this, the last survey is served while the new one goes on. */
    private static final long WAIT_MILLIS = 1_000;

    private static final long ANY_AGE = 1_000 * Times.DAY_MILLIS;

    private record Running(Survey survey, Future<Survey> result) {}

    private final Owners owners;
    private final Surveyor surveyor;
    private final ClockType clock;
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private SoftReference<@Nullable Survey> last = new SoftReference<>(null);
    private long staleNanos;
    private @Nullable Running running;

    Surveys(Owners owners, Surveyor surveyor, ClockType clock) {
        this.owners = owners;
        this.surveyor = surveyor;
        this.clock = clock;
    }

    /** With {@code max_age_ms}, one that has every change from before that long ago. */
    Survey of(Set<Integer> partitions, Query query) {
        long maxAgeMillis = query.number("max_age_ms", ANY_AGE, 0, ANY_AGE);
        long sinceNanos = System.nanoTime() - maxAgeMillis * 1_000_000;
        Predicate<@Nullable Survey> serves =
                survey -> survey != null && survey.partitions.equals(partitions) && survey.startNanos - sinceNanos >= 0;
        Survey known;
        Running coming;
        synchronized (this) {
            Survey kept = last.get();
            known = serves.test(kept) ? kept : null;
            if (known != null && (maxAgeMillis < ANY_AGE || System.nanoTime() - staleNanos < 0)) {
                return known;
            }
            if (running == null || running.result.isDone()) {
                Survey next = new Survey(partitions);
                running = new Running(
                        next, worker.submit(() -> keep(next.run(owners::stores, surveyor::summary, clock, kept))));
            }
            coming = running;
        }
        Survey fresh = await(coming.result, known == null ? FIRST_WAIT_MILLIS : WAIT_MILLIS);
        Survey best = serves.test(fresh) ? fresh : known;
        if (best == null) {
            throw new ServiceUnavailableResponse(
                    "Going through the books, " + coming.survey.progress() + " so far; try again shortly");
        }
        return best;
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }

    private synchronized Survey keep(Survey survey) {
        last = new SoftReference<>(survey);
        running = null;
        staleNanos = survey.startNanos + (1 + Snapshots.REUSE_FACTOR) * (System.nanoTime() - survey.startNanos);
        return survey;
    }

    private static @Nullable Survey await(Future<Survey> coming, long millis) {
        try {
            return coming.get(millis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableResponse("Stopping");
        }
    }
}
