package dev.brim.topology.intake;

import dev.brim.avro.AddIncoming;
import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ApproveProposal;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.CountShelf;
import dev.brim.avro.ExpectDelivery;
import dev.brim.avro.OrderNow;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.RejectProposal;
import dev.brim.avro.ReopenOrder;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetEvents;
import dev.brim.avro.SetTerms;
import dev.brim.avro.SwitchSupplier;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.task.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a record on the control topic asks for. Senders and the service both go between it and the record here. */
public sealed interface Control {
    /** Has a method for each kind, so that a new kind does not compile until it is carried out. */
    interface Handler<R> {
        R on(Terms command) throws Refusal;

        R on(Order command) throws Refusal;

        R on(Advance command) throws Refusal;

        R on(Stock command) throws Refusal;

        R on(History command) throws Refusal;

        R on(Receipts command) throws Refusal;

        R on(Expect command) throws Refusal;

        R on(Reopen command) throws Refusal;

        R on(ShelfCount command) throws Refusal;

        R on(Incoming command) throws Refusal;

        R on(Events command) throws Refusal;

        R on(Switch command) throws Refusal;

        R on(Approve command) throws Refusal;

        R on(Reject command) throws Refusal;
    }

    ReplenishmentControl toRecord();

    <R> R passTo(Handler<R> handler) throws Refusal;

    /** Refuses a record with none, or with several. */
    static Control of(ReplenishmentControl record) throws Refusal {
        List<Control> found = new ArrayList<>(1);
        // A list of no parts is the field's default. A Brim that lacks the other fields refuses it, and so keeps the
        // record.
        if (record.getCommand() instanceof SetTerms part && !part.equals(new SetTerms(List.of(), 0, 0))) {
            found.add(new Terms(part));
        }
        if (record.getCommand() instanceof OrderNow order) {
            found.add(new Order(order));
        }
        if (record.getCommand() instanceof AdvanceTime advance) {
            found.add(new Advance(advance));
        }
        Optional.ofNullable(record.getStock()).map(Stock::new).ifPresent(found::add);
        Optional.ofNullable(record.getHistory()).map(History::new).ifPresent(found::add);
        Optional.ofNullable(record.getReceipts()).map(Receipts::new).ifPresent(found::add);
        Optional.ofNullable(record.getExpect()).map(Expect::new).ifPresent(found::add);
        Optional.ofNullable(record.getReopen()).map(Reopen::new).ifPresent(found::add);
        Optional.ofNullable(record.getShelf()).map(ShelfCount::new).ifPresent(found::add);
        Optional.ofNullable(record.getIncoming()).map(Incoming::new).ifPresent(found::add);
        Optional.ofNullable(record.getEvents()).map(Events::new).ifPresent(found::add);
        Optional.ofNullable(record.getSwitchSupplier()).map(Switch::new).ifPresent(found::add);
        Optional.ofNullable(record.getApprove()).map(Approve::new).ifPresent(found::add);
        Optional.ofNullable(record.getReject()).map(Reject::new).ifPresent(found::add);
        if (found.size() != 1) {
            throw new Refusal(
                    Cause.INVALID_FIELD,
                    "the record must have either a command or a change of stock or a history, or else one of receipts, expect, reopen, shelf, incoming, events, switch_supplier, approve and reject");
        }
        return found.get(0);
    }

    /** One part of a retailer's live terms. */
    record Terms(SetTerms part) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return new ReplenishmentControl(part);
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Orders what is open. */
    record Order(OrderNow what) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return new ReplenishmentControl(what);
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Moves the event clock. */
    record Advance(AdvanceTime time) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return new ReplenishmentControl(time);
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** A count, or an adjustment. */
    record Stock(ChangeStock change) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setStock(change).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Past sales, to forecast from. */
    record History(List<PastSaleRow> rows) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setHistory(rows).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Goods that have come. */
    record Receipts(List<ReceiptRow> rows) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setReceipts(rows).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** A supplier's new date. */
    record Expect(ExpectDelivery news) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setExpect(news).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Units that will not come. */
    record Reopen(ReopenOrder shortfall) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setReopen(shortfall).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** What a person has seen on the shelf. */
    record ShelfCount(CountShelf count) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setShelf(count).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Orders from before Brim. */
    record Incoming(AddIncoming orders) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setIncoming(orders).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** One part of a retailer's events. */
    record Events(SetEvents part) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setEvents(part).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** An item's new supplier. */
    record Switch(SwitchSupplier change) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setSwitchSupplier(change).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Places a proposal. */
    record Approve(ApproveProposal answer) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setApprove(answer).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }

    /** Drops a proposal. */
    record Reject(RejectProposal answer) implements Control {
        @Override
        public ReplenishmentControl toRecord() {
            return ReplenishmentControl.newBuilder().setReject(answer).build();
        }

        @Override
        public <R> R passTo(Handler<R> handler) throws Refusal {
            return handler.on(this);
        }
    }
}
