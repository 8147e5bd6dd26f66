package dev.brim.topology.output;

import dev.brim.avro.LineChange;
import dev.brim.avro.LineState;
import dev.brim.avro.OrderEventKind;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.avro.RequestLoss;
import dev.brim.engine.BookId;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.OrderEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Goes between order events and the records of their topic. */
public final class EventRecords {
    // So many fit in a record, though every name be as long as it may, and each of its bytes take six in JSON.
    static final int LINES = 200;
    private static final int LOSSES = 16;

    private EventRecords() {}

    static List<ReplenishmentOrderEvent> of(OrderEvent event) {
        List<ReplenishmentOrderEvent> records = new ArrayList<>(1);
        for (int part = 0;
                part * LINES < event.lines().size()
                        || part * LOSSES < event.requests().size();
                part++) {
            records.add(new ReplenishmentOrderEvent(
                    event.book().retailer(),
                    event.book().supplier(),
                    event.orderId(),
                    OrderEventKind.valueOf(event.kind().name()),
                    Instant.ofEpochMilli(event.atMillis()),
                    event.receiptId(),
                    part(event.lines(), part, LINES).map(EventRecords::of).toList(),
                    part(event.requests(), part, LOSSES).map(EventRecords::of).toList()));
        }
        return records;
    }

    /** Empty for a proposal's, and for a kind that a later release has added. A record has only the sum of a line's receipts, as one. */
    public static Optional<OrderEvent> event(ReplenishmentOrderEvent record) {
        return record.getKind() == OrderEventKind.UNKNOWN || record.getProposal() != null
                ? Optional.empty()
                : Optional.of(new OrderEvent(
                        OrderEvent.Kind.valueOf(record.getKind().name()),
                        new BookId(record.getRetailer(), record.getSupplier()),
                        record.getOrderId(),
                        record.getHappenedAt().toEpochMilli(),
                        record.getReceiptId(),
                        record.getLines().stream()
                                .map(line -> change(record, line))
                                .toList(),
                        record.getRequests().stream()
                                .map(loss -> new OrderEvent.Loss(
                                        loss.getItem(),
                                        loss.getRequestId(),
                                        loss.getOrderId(),
                                        loss.getQuantity(),
                                        loss.getReopened()))
                                .toList()));
    }

    private static OrderEvent.Change change(ReplenishmentOrderEvent record, LineChange line) {
        long atMillis = record.getHappenedAt().toEpochMilli();
        return new OrderEvent.Change(
                new Line(
                        record.getOrderId(),
                        line.getItem(),
                        line.getPlacedAt() == null ? 0 : line.getPlacedAt().toEpochMilli(),
                        line.getOrdered(),
                        line.getExpected().toEpochMilli(),
                        !line.getAssumed(),
                        line.getReceived() == 0 ? List.of() : List.of(new Line.Arrival(line.getReceived(), atMillis)),
                        line.getMissing(),
                        atMillis,
                        line.getPlacedAt() == null,
                        null,
                        false),
                line.getQuantity(),
                line.getExpires() == null ? Times.NEVER : line.getExpires().toEpochMilli());
    }

    static <T> Stream<T> part(List<T> all, int part, int size) {
        return all.subList(Math.min(all.size(), part * size), Math.min(all.size(), (part + 1) * size)).stream();
    }

    private static LineChange of(OrderEvent.Change change) {
        Line line = change.line();
        return new LineChange(
                line.item(),
                change.units(),
                LineState.valueOf(line.state().name()),
                line.ordered(),
                line.received(),
                line.missing(),
                line.isForeign() ? null : Instant.ofEpochMilli(line.placedMillis()),
                Instant.ofEpochMilli(line.expectedMillis()),
                !line.isAwaited(),
                change.expiresMillis() == Times.NEVER ? null : Instant.ofEpochMilli(change.expiresMillis()));
    }

    private static RequestLoss of(OrderEvent.Loss loss) {
        return new RequestLoss(
                loss.requestId(), loss.item(), loss.orderId(), loss.units(), loss.reopened(), loss.standInId());
    }
}
