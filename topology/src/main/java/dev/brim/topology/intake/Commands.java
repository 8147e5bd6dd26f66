package dev.brim.topology.intake;

import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.avro.SwitchSupplier;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.Names;
import dev.brim.engine.TermsRows;
import dev.brim.engine.Times;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Acknowledgement;
import dev.brim.topology.store.Keys;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Carries out the records on the control topic. */
public final class Commands {
    private final LiveTerms terms;
    private final StockChanges stock;
    private final DeliveryNews deliveries;
    private final PastSales history;
    private final LiveEvents events;
    private final Engine engine;
    private final Timekeeper time;
    private final KeyValueStore<Bytes, byte[]> books;
    private final Endings endings;

    public Commands(
            LiveTerms terms,
            StockChanges stock,
            DeliveryNews deliveries,
            PastSales history,
            LiveEvents events,
            Engine engine,
            Timekeeper time,
            KeyValueStore<Bytes, byte[]> books,
            Endings endings) {
        this.terms = terms;
        this.stock = stock;
        this.deliveries = deliveries;
        this.history = history;
        this.events = events;
        this.engine = engine;
        this.time = time;
        this.books = books;
        this.endings = endings;
    }

    public Job plan(Inbound record, Control command) throws Refusal {
        String retailer = record.retailer();
        Runnable done = () -> endings.ended(record, Acknowledgement.Kind.DONE, "");
        return command.passTo(new Control.Handler<>() {
            @Override
            public Job on(Control.Terms set) throws Refusal {
                return setTerms(retailer, set.part()).then(done);
            }

            @Override
            public Job on(Control.Order order) throws Refusal {
                long openBefore = engine.load().units();
                return orderNow(retailer, order.what())
                        .then(() -> endings.ended(record, outcome(retailer, order.what(), openBefore), ""));
            }

            @Override
            public Job on(Control.Advance advance) throws Refusal {
                return time.advance(retailer, advance.time().getTo().toEpochMilli())
                        .then(done);
            }

            @Override
            public Job on(Control.Stock count) throws Refusal {
                return stock.change(record, count.change());
            }

            @Override
            public Job on(Control.History sales) throws Refusal {
                return history.plan(retailer, sales.rows()).then(done);
            }

            @Override
            public Job on(Control.Receipts receipts) throws Refusal {
                return deliveries.receive(record, receipts.rows());
            }

            @Override
            public Job on(Control.Expect expect) throws Refusal {
                return deliveries.expect(record, expect.news());
            }

            @Override
            public Job on(Control.Reopen reopen) throws Refusal {
                return deliveries.reopen(record, reopen.shortfall());
            }

            @Override
            public Job on(Control.ShelfCount shelf) throws Refusal {
                return stock.countShelf(record, shelf.count());
            }

            @Override
            public Job on(Control.Incoming incoming) throws Refusal {
                return stock.addIncoming(record, incoming.orders());
            }

            @Override
            public Job on(Control.Events list) throws Refusal {
                return events.plan(retailer, list.part()).then(done);
            }

            @Override
            public Job on(Control.Switch command) throws Refusal {
                return switchSupplier(record, command.change());
            }
        });
    }

    /** One step, and so one transaction. */
    private Job switchSupplier(Inbound record, SwitchSupplier change) throws Refusal {
        Errand errand = new Errand(record, "a change of supplier", engine, time, endings);
        BookId to = Refusal.ifInvalid(() -> {
            Names.require("item", change.getItem());
            Names.require("supplier", change.getSupplier());
            return new BookId(record.retailer(), change.getSupplier());
        });
        errand.add(
                null, when -> engine.switchSupplier(to, change.getItem(), when.bookMillis(), errand.deliveries.answer));
        return errand;
    }

    private Acknowledgement.Kind outcome(String retailer, OrderNow order, long openBefore) {
        if (engine.load().units() < openBefore) {
            return Acknowledgement.Kind.DONE;
        }
        return isKnown(retailer, order.getSupplier())
                ? Acknowledgement.Kind.NOTHING_OPEN
                : Acknowledgement.Kind.UNKNOWN;
    }

    private boolean isKnown(String retailer, @Nullable String supplier) {
        Bytes prefix = supplier == null ? Keys.states(retailer).toKey() : Keys.state(new BookId(retailer, supplier));
        try (KeyValueIterator<Bytes, byte[]> states = books.range(prefix, Keys.end(prefix))) {
            return states.hasNext();
        }
    }

    /** The terms are stored last, so that a crash in between finds the old ones and begins again. */
    private Job setTerms(String retailer, SetTerms part) throws Refusal {
        byte[] value = terms.check(retailer, part);
        if (part.getPart() < part.getParts()) {
            return Job.DONE.then(() -> terms.stage(retailer, part.getPart(), value));
        }
        TermsRows rows = terms.whole(retailer, part.getPart(), value);
        List<BookId> open = engine.replaceTerms(retailer, rows) ? engine.booksToReprice(retailer) : List.of();
        long nowMillis = Math.min(time.changeMillis(), Times.MAX_MILLIS);
        return Job.forEach(engine, open, nowMillis, book -> engine.reprice(book, nowMillis))
                .then(() -> terms.store(retailer, part.getPart(), value));
    }

    private Job orderNow(String retailer, OrderNow order) throws Refusal {
        if (retailer.isEmpty()) {
            throw new Refusal(Cause.BAD_KEY, "OrderNow needs a retailer in its key");
        }
        long untilMillis =
                order.getUntil() == null ? Times.NEVER : order.getUntil().toEpochMilli();
        List<BookId> asked = order.getSupplier() == null
                ? engine.openBooks(retailer)
                : List.of(new BookId(retailer, order.getSupplier()));
        List<String> closed = asked.stream()
                .filter(book -> engine.isOnHoliday(book, nowMillis()))
                .map(BookId::supplier)
                .toList();
        Queue<BookId> left = new ArrayDeque<>(asked);
        Job ordering = budget -> {
            while (!left.isEmpty()
                    && engine.settle(left.element(), nowMillis(), budget)
                    && engine.orderNow(left.element(), untilMillis, nowMillis(), budget)) {
                left.remove();
            }
            return left.isEmpty();
        };
        // The other suppliers get their orders first; sending the record again does them no harm.
        return budget -> {
            boolean finished = ordering.proceed(budget);
            if (finished && !closed.isEmpty()) {
                throw new Refusal(
                        Cause.CONFLICT,
                        "today is among the holidays of "
                                + closed.stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "))
                                + ", so nothing was ordered there");
            }
            return finished;
        };
    }

    private long nowMillis() {
        return Math.min(time.nowMillis(), Times.MAX_MILLIS);
    }
}
