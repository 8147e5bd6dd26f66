package dev.brim.topology.intake;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.TermsRows;
import dev.brim.engine.Times;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.List;

/** Carries out the records on the control topic. */
public final class Commands {
    private final LiveTerms terms;
    private final Engine engine;
    private final Timekeeper time;

    public Commands(LiveTerms terms, Engine engine, Timekeeper time) {
        this.terms = terms;
        this.engine = engine;
        this.time = time;
    }

    public Job plan(String retailer, Object command) throws Refusal {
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
        List<BookId> books = engine.replaceTerms(retailer, rows) ? engine.openBooks(retailer) : List.of();
        long nowMillis = Math.min(time.changeMillis(), Times.MAX_MILLIS);
        return Job.forEach(engine, books, nowMillis, book -> engine.reprice(book, nowMillis))
                .then(() -> terms.store(retailer, part.getPart(), value));
    }

    private Job orderNow(String retailer, OrderNow order) throws Refusal {
        if (retailer.isEmpty()) {
            throw new Refusal(Cause.BAD_KEY, "OrderNow needs a retailer in its key");
        }
        long untilMillis =
                order.getUntil() == null ? Times.NEVER : order.getUntil().toEpochMilli();
        List<BookId> books = order.getSupplier() == null
                ? engine.openBooks(retailer)
                : List.of(new BookId(retailer, order.getSupplier()));
        return Job.forEach(
                engine,
                books,
                nowMillis(),
                book -> engine.orderNow(retailer, book.supplier(), untilMillis, nowMillis()));
    }

    private long nowMillis() {
        return Math.min(time.nowMillis(), Times.MAX_MILLIS);
    }
}
