package dev.brim.topology.intake;

import dev.brim.avro.ApproveProposal;
import dev.brim.avro.SetTerms;
import dev.brim.avro.SwitchSupplier;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.Names;
import dev.brim.engine.TermsRows;
import dev.brim.engine.Times;
import dev.brim.engine.proposals.Decision;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.output.Acknowledgement;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** Carries out the records on the control topic. */
public final class Commands {
    private final LiveTerms terms;
    private final StockChanges stock;
    private final DeliveryNews deliveries;
    private final PastSales history;
    private final LiveEvents events;
    private final Engine engine;
    private final Timekeeper time;
    private final OrderingNow ordering;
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
        this.ordering = new OrderingNow(engine, time, books, endings);
        this.endings = endings;
    }

    public Job plan(Inbound record, Control command) throws Refusal {
        String retailer = record.retailer();
        if (!isLeadingPart(command) && endings.endIfRepeat(record)) {
            return Job.DONE;
        }
        Runnable done = () -> endings.ended(record, Acknowledgement.Kind.DONE, "");
        return command.passTo(new Control.Handler<>() {
            @Override
            public Job on(Control.Terms set) throws Refusal {
                return setTerms(retailer, set.part()).then(done);
            }

            @Override
            public Job on(Control.Order order) throws Refusal {
                return ordering.plan(record, order.what());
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

            @Override
            public Job on(Control.Approve command) throws Refusal {
                ApproveProposal answer = command.answer();
                return decide(
                        record,
                        by -> Decision.approval(answer.getProposalId(), by, answer.getQuantities(), answer.getForce()));
            }

            @Override
            public Job on(Control.Reject command) throws Refusal {
                Instant until = command.answer().getUntil();
                return decide(
                        record,
                        by -> Decision.rejection(
                                command.answer().getProposalId(), by, until == null ? null : until.toEpochMilli()));
            }
        });
    }

    /** Such a part changes nothing by itself, and a retry of a list that was refused needs it again. */
    private static boolean isLeadingPart(Control command) {
        return (command instanceof Control.Terms terms
                        && terms.part().getPart() < terms.part().getParts())
                || (command instanceof Control.Events events
                        && events.part().getPart() < events.part().getParts());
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

    private Job decide(Inbound record, Function<String, Decision> decisionBy) throws Refusal {
        Errand errand = new Errand(record, "an answer to a proposal", engine, time, endings);
        Decision decision = Refusal.ifInvalid(() -> decisionBy.apply(errand.by));
        errand.add(
                null, when -> engine.decide(record.retailer(), decision, when.bookMillis(), errand.deliveries.answer));
        return errand;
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
}
