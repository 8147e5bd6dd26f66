package dev.brim.topology.intake;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.OrderNow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetTerms;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.TermsRows;
import dev.brim.engine.Times;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Receipt;
import dev.brim.topology.store.Keys;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Carries out the records on the control topic. */
public final class Commands {
    private final LiveTerms terms;
    private final StockChanges stock;
    private final PastSales history;
    private final Engine engine;
    private final Timekeeper time;
    private final KeyValueStore<Bytes, byte[]> books;
    private final Endings endings;

    public Commands(
            LiveTerms terms,
            StockChanges stock,
            PastSales history,
            Engine engine,
            Timekeeper time,
            KeyValueStore<Bytes, byte[]> books,
            Endings endings) {
        this.terms = terms;
        this.stock = stock;
        this.history = history;
        this.engine = engine;
        this.time = time;
        this.books = books;
        this.endings = endings;
    }

    public Job plan(Inbound record, ReplenishmentControl value) throws Refusal {
        Job job = plan(record.retailer(), value);
        long openBefore = engine.load().units();
        return job.then(() -> {
            if (!(value.getCommand() instanceof OrderNow order) || engine.load().units() < openBefore) {
                endings.ended(record, Receipt.Kind.DONE, "");
            } else {
                endings.ended(
                        record,
                        isKnown(record.retailer(), order.getSupplier())
                                ? Receipt.Kind.NOTHING_OPEN
                                : Receipt.Kind.UNKNOWN,
                        "");
            }
        });
    }

    private boolean isKnown(String retailer, @Nullable String supplier) {
        Bytes prefix = supplier == null ? Keys.states(retailer).toKey() : Keys.state(new BookId(retailer, supplier));
        try (KeyValueIterator<Bytes, byte[]> states = books.range(prefix, Keys.end(prefix))) {
            return states.hasNext();
        }
    }

    private Job plan(String retailer, ReplenishmentControl record) throws Refusal {
        Object command = record.getCommand();
        boolean hasCommand = !StockChanges.NO_COMMAND.equals(command);
        if (Stream.of(hasCommand, record.getStock() != null, record.getHistory() != null)
                        .filter(has -> has)
                        .count()
                != 1) {
            throw new Refusal(
                    Cause.INVALID_FIELD, "the record must have either a command or a change of stock or a history");
        }
        if (record.getHistory() != null) {
            return history.plan(retailer, record.getHistory());
        }
        if (!hasCommand) {
            return stock.plan(retailer, record.getStock(), Math.min(time.changeMillis(), Times.MAX_MILLIS));
        }
        if (command instanceof AdvanceTime advance) {
            return time.advance(retailer, advance.getTo().toEpochMilli());
        } else if (command instanceof SetTerms part) {
            return setTerms(retailer, part);
        } else if (command instanceof OrderNow order) {
            return orderNow(retailer, order);
        }
        throw new Refusal(Cause.WRONG_TYPE, "the command is none of SetTerms, OrderNow and AdvanceTime");
    }

    /** The terms are stored last, so that a crash in between finds the old ones and begins again. */
    private Job setTerms(String retailer, SetTerms part) throws Refusal {
        byte[] value = terms.check(retailer, part);
        if (part.getPart() < part.getParts()) {
            return Job.DONE.then(() -> terms.stage(retailer, part.getPart(), value));
        }
        TermsRows rows = terms.whole(retailer, part.getPart(), value);
        List<BookId> open = engine.replaceTerms(retailer, rows) ? engine.openBooks(retailer) : List.of();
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
        Job ordering = Job.forEach(
                engine,
                asked,
                nowMillis(),
                book -> engine.orderNow(retailer, book.supplier(), untilMillis, nowMillis()));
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
