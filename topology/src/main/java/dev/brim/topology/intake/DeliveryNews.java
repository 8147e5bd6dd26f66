package dev.brim.topology.intake;

import dev.brim.avro.ExpectDelivery;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.ReopenOrder;
import dev.brim.engine.Engine;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.book.Deliveries;
import dev.brim.engine.orders.Matching;
import dev.brim.engine.orders.Receipt;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.SideTopic;
import java.util.List;

/** Carries out receipts, new dates and shortfalls. All of a record is checked before its first row is applied. */
public final class DeliveryNews {
    private final Engine engine;
    private final Timekeeper time;
    private final Endings endings;
    private final SideTopic events;
    private final long retentionMillis;

    public DeliveryNews(Engine engine, Timekeeper time, Endings endings, SideTopic events, long retentionMillis) {
        this.engine = engine;
        this.time = time;
        this.endings = endings;
        this.events = events;
        this.retentionMillis = retentionMillis;
    }

    /** Throws {@link IllegalArgumentException} for a field outside its limits. */
    private static Receipt receipt(ReceiptRow row) {
        return new Receipt(
                row.getReceiptId(),
                row.getSupplier(),
                row.getOrderId(),
                row.getItem(),
                row.getQuantity(),
                row.getReceivedAt() == null ? null : row.getReceivedAt().toEpochMilli(),
                row.getExpires() == null ? Times.NEVER : row.getExpires().toEpochMilli(),
                row.getClose());
    }

    Job receive(Inbound record, List<ReceiptRow> rows) throws Refusal {
        Errand errand = withEvents(record, "a receipt");
        List<Receipt> receipts = Refusal.ifInvalid(
                () -> Receipt.settled(rows.stream().map(DeliveryNews::receipt).toList()));
        for (Receipt receipt : receipts) {
            errand.requirePast(receipt.atMillis(), "the receipt of \"" + receipt.item() + '"');
        }
        Deliveries deliveries = errand.deliveries;
        deliveries.prepare(receipts.stream().map(Receipt::item).toList());
        for (Receipt receipt : receipts) {
            List<Receipt> own = receipt.quantity() != null
                    ? List.of(receipt)
                    : deliveries.linesOf(receipt.supplier(), receipt.orderId(), receipt.item()).stream()
                            .map(found -> receipt.of(found.line().item()))
                            .distinct()
                            .toList();
            boolean isOld = errand.isLongerAgo(receipt.atMillis(), retentionMillis);
            own.forEach(row -> errand.add(row.atMillis(), when -> deliveries.receive(row, isOld, when)));
        }
        return errand;
    }

    Job expect(Inbound record, ExpectDelivery news) throws Refusal {
        Errand errand = withEvents(record, "a new date");
        long expectedMillis = Refusal.ifInvalid(() -> {
            Request.checkMoment("expected", news.getExpected().toEpochMilli());
            return news.getExpected().toEpochMilli();
        });
        linesOf(errand, news.getSupplier(), news.getOrderId(), news.getItem())
                .forEach(line -> errand.add(null, when -> errand.deliveries.expect(line, expectedMillis, when)));
        return errand;
    }

    /** It needs no events topic, since releases that had none could reopen. */
    Job reopen(Inbound record, ReopenOrder shortfall) throws Refusal {
        Errand errand = new Errand(record, "a shortfall", engine, time, endings);
        Long missing = shortfall.getQuantity();
        if (missing != null && (missing < 1 || shortfall.getItem().isEmpty())) {
            throw new Refusal(
                    DeadLetters.Cause.INVALID_FIELD,
                    "the quantity of a shortfall must be above zero, and needs an item");
        }
        linesOf(errand, shortfall.getSupplier(), shortfall.getOrderId(), shortfall.getItem())
                .forEach(line -> errand.add(null, when -> errand.deliveries.reopen(line, missing, when)));
        return errand;
    }

    private static List<Matching.Found> linesOf(Errand errand, String supplier, String orderId, String item)
            throws Refusal {
        return Refusal.ifInvalid(() -> {
            Names.check("supplier", supplier);
            Names.require("order_id", orderId);
            Names.check("item", item);
            return errand.deliveries.linesOf(supplier, orderId, item);
        });
    }

    private Errand withEvents(Inbound record, String what) throws Refusal {
        events.require(what + " cannot be taken");
        return new Errand(record, what, engine, time, endings);
    }
}
