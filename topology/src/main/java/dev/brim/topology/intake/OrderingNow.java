package dev.brim.topology.intake;

import dev.brim.avro.OrderNow;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.proposals.Proposal;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Acknowledgement;
import dev.brim.topology.store.Keys;
import dev.brim.topology.task.Author;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Carries out {@code OrderNow}. In a book that needs approval, that makes a proposal. */
final class OrderingNow {
    private static final int MOST_NAMED = 10;

    private final Engine engine;
    private final Timekeeper time;
    private final KeyValueStore<Bytes, byte[]> books;
    private final Endings endings;

    OrderingNow(Engine engine, Timekeeper time, KeyValueStore<Bytes, byte[]> books, Endings endings) {
        this.engine = engine;
        this.time = time;
        this.books = books;
        this.endings = endings;
    }

    Job plan(Inbound record, OrderNow order) throws Refusal {
        String retailer = record.retailer();
        if (retailer.isEmpty()) {
            throw new Refusal(DeadLetters.Cause.BAD_KEY, "OrderNow needs a retailer in its key");
        }
        String by = Author.of(record);
        long openBefore = engine.load().units();
        long untilMillis =
                order.getUntil() == null ? Times.NEVER : order.getUntil().toEpochMilli();
        List<BookId> asked = order.getSupplier() == null
                ? engine.openBooks(retailer)
                : List.of(new BookId(retailer, order.getSupplier()));
        List<String> closed = asked.stream()
                .filter(book -> engine.isOnHoliday(book, nowMillis()))
                .map(book -> Answer.quote(book.supplier()))
                .toList();
        Queue<BookId> left = new ArrayDeque<>(asked);
        return budget -> {
            while (!left.isEmpty()
                    && engine.settle(left.element(), nowMillis(), budget)
                    && endings.signed(by, () -> engine.orderNow(left.element(), untilMillis, nowMillis(), budget))) {
                left.remove();
            }
            if (!left.isEmpty()) {
                return false;
            }
            // The other suppliers get their orders first; sending the record again does them no harm.
            if (!closed.isEmpty()) {
                throw new Refusal(
                        DeadLetters.Cause.CONFLICT,
                        "today is among the holidays of " + String.join(", ", closed)
                                + ", so nothing was ordered there");
            }
            end(record, order, asked, engine.load().units() < openBefore);
            return true;
        };
    }

    private void end(Inbound record, OrderNow order, List<BookId> asked, boolean hasOrdered) {
        List<String> waiting = asked.stream()
                .flatMap(book -> engine.proposals(book).stream())
                .map(Proposal::id)
                .toList();
        if (!waiting.isEmpty()) {
            endings.ended(
                    record,
                    Acknowledgement.Kind.DONE,
                    (hasOrdered ? "Some of it is ordered. The rest" : "Nothing is bought yet. It")
                            + " waits for approval, as "
                            + String.join(", ", waiting.subList(0, Math.min(waiting.size(), MOST_NAMED)))
                            + (waiting.size() > MOST_NAMED ? " and more." : "."));
        } else if (hasOrdered) {
            endings.ended(record, Acknowledgement.Kind.DONE, "");
        } else {
            endings.ended(
                    record,
                    isKnown(record.retailer(), order.getSupplier())
                            ? Acknowledgement.Kind.NOTHING_OPEN
                            : Acknowledgement.Kind.UNKNOWN,
                    "");
        }
    }

    private boolean isKnown(String retailer, @Nullable String supplier) {
        Bytes prefix = supplier == null ? Keys.states(retailer).toKey() : Keys.state(new BookId(retailer, supplier));
        try (KeyValueIterator<Bytes, byte[]> states = books.range(prefix, Keys.end(prefix))) {
            return states.hasNext();
        }
    }

    private long nowMillis() {
        return Math.min(time.nowMillis(), Times.MAX_MILLIS);
    }
}
