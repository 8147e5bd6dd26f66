package dev.brim.app.api;

import dev.brim.engine.BookId;
import io.javalin.http.ServiceUnavailableResponse;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A summary of every book of this instance. That takes a copy of each open book, so it is done on one thread, only when
 * somebody asks, and serves again for a few times as long as it took.
 */
final class Surveys implements AutoCloseable {
    private static final long FIRST_WAIT_MILLIS = 5_000;

    /** After this, the last survey is served while the new one goes on. */
    private static final long WAIT_MILLIS = 1_000;

    /** The books of some partitions, as they were from a moment on. */
    record Survey(long atMillis, Set<Integer> partitions, Map<BookId, BookSummary> books) {}

    private final Owners owners;
    private final Surveyor surveyor;
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private SoftReference<@Nullable Survey> last = new SoftReference<>(null);
    private long staleNanos;
    private @Nullable Future<Survey> running;

    Surveys(Owners owners, Surveyor surveyor) {
        this.owners = owners;
        this.surveyor = surveyor;
    }

    Survey of(Set<Integer> partitions) {
        Survey known;
        Future<Survey> coming;
        synchronized (this) {
            Survey kept = last.get();
            known = kept != null && kept.partitions().equals(partitions) ? kept : null;
            if (known != null && System.nanoTime() - staleNanos < 0) {
                return known;
            }
            if (running == null || running.isDone()) {
                running = worker.submit(() -> survey(partitions));
            }
            coming = running;
        }
        Survey fresh = await(coming, known == null ? FIRST_WAIT_MILLIS : WAIT_MILLIS);
        Survey best = fresh != null && fresh.partitions().equals(partitions) ? fresh : known;
        if (best == null) {
            throw new ServiceUnavailableResponse("Going through the books; try again shortly");
        }
        return best;
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }

    private Survey survey(Set<Integer> partitions) {
        long startNanos = System.nanoTime();
        Survey survey = new Survey(System.currentTimeMillis(), partitions, new HashMap<>());
        for (int partition : partitions) {
            Stores stored = owners.stores(partition);
            stored.lines().books("").forEach(book -> survey.books().put(book, surveyor.summary(book, stored)));
        }
        synchronized (this) {
            last = new SoftReference<>(survey);
            staleNanos = startNanos + (1 + Snapshots.REUSE_FACTOR) * (System.nanoTime() - startNanos);
        }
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
