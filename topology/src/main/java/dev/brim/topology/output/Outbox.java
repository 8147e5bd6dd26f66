package dev.brim.topology.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.topology.Monitor;
import dev.brim.topology.UnusableStateException;
import dev.brim.topology.store.Outlet;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.Wiring;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes to the output topics. Everything is stamped with the wall clock; business time is in the values. */
public final class Outbox implements Outlet {
    public static final String STOCK_SINK = "stock-sink";
    public static final String EVENT_SINK = "event-sink";
    public static final String ORDER_SINK = "order-sink";
    public static final String DEAD_LETTER_SINK = "dead-letter-sink";
    public static final String INTERNAL_SINK = "internal-sink";

    private final ProcessorContext<byte[], byte[]> context;
    private final Wiring wiring;
    private String by = "";

    public Outbox(ProcessorContext<byte[], byte[]> context, Wiring wiring) {
        this.context = context;
        this.wiring = wiring;
    }

    @Override
    public void order(Order order, List<Order> parts) {
        for (int i = 0; i < parts.size(); i++) {
            publish(
                    order.book(),
                    wiring.topics().orders(),
                    wiring.serdes().orders(),
                    OrderRecords.of(parts.get(i), i + 1, parts.size()),
                    ORDER_SINK);
        }
        wiring.meter().placed(order);
    }

    @Override
    public int bytesOf(Order part) {
        return encode(
                        wiring.topics().orders(),
                        wiring.serdes().orders(),
                        OrderRecords.of(part, 1, 1),
                        new RecordHeaders())
                .length;
    }

    @Override
    public void movement(StockMovement movement) {
        if (!wiring.stock().isUsable()) {
            throw new UnusableStateException(
                    "retailer \"" + movement.book().retailer() + "\" has stock that must move, and " + whyNoStock());
        }
        publish(movement.book(), wiring.stock().name(), wiring.serdes().stock(), StockRecords.of(movement), STOCK_SINK);
        wiring.meter().moved(movement);
    }

    @Override
    public @Nullable String whyNoStock() {
        return wiring.stock().obstacle();
    }

    @Override
    public void event(OrderEvent event) {
        if (wiring.events().isUsable()) {
            publish(event.book(), EventRecords.of(event));
        }
    }

    @Override
    public void event(ProposalEvent event) {
        if (wiring.events().isUsable()) {
            publish(event.book(), ProposalRecords.of(event));
        }
    }

    @Override
    public @Nullable String whyNoEvents() {
        return wiring.events().obstacle();
    }

    /** Does some work, whose events then have a name. */
    public boolean signed(String name, BooleanSupplier work) {
        by = name;
        try {
            return work.getAsBoolean();
        } finally {
            by = "";
        }
    }

    public void deadLetter(Inbound record, Refusal refusal) {
        context.forward(
                DeadLetterRecords.of(
                        record,
                        refusal.cause,
                        refusal.detail,
                        wiring.maxDeadLetterBytes(),
                        context.currentSystemTimeMs()),
                DEAD_LETTER_SINK);
        wiring.meter().refused(record, refusal);
    }

    public void acknowledgement(Acknowledgement acknowledgement) {
        context.forward(
                acknowledgement.toRecord(context.taskId().partition(), context.currentSystemTimeMs()), INTERNAL_SINK);
    }

    public void stray(Inbound record, byte[] value, int owner) {
        Hop hop = new Hop.Stray(record.topic(), record.partition(), record.offset(), record.timestampMillis(), value);
        context.forward(
                new Record<>(record.key(), hop.encode(owner), context.currentSystemTimeMs(), record.headers()),
                INTERNAL_SINK);
        wiring.meter().add(Monitor.Count.FORWARDED, 1);
    }

    /** A hop is invisible until its transaction commits, and an order waits for it, so this asks for a commit. */
    public void signal(Hop hop, int destination) {
        context.forward(
                new Record<byte[], byte[]>(null, hop.encode(destination), context.currentSystemTimeMs()),
                INTERNAL_SINK);
        context.commit();
    }

    private void publish(BookId book, List<ReplenishmentOrderEvent> records) {
        for (ReplenishmentOrderEvent record : records) {
            if (record.getBy().isEmpty()) {
                record.setBy(by);
            }
            publish(book, wiring.events().name(), wiring.serdes().events(), record, EVENT_SINK);
        }
    }

    private <T> void publish(BookId book, String topic, Serde<T> serde, T record, String sink) {
        // Never the input's headers: they may name its schema, or hold somebody's credentials.
        Headers headers = new RecordHeaders();
        byte[] value = encode(topic, serde, record, headers);
        context.forward(
                new Record<>(book.retailer().getBytes(UTF_8), value, context.currentSystemTimeMs(), headers), sink);
    }

    private <T> byte[] encode(String topic, Serde<T> serde, T record, Headers headers) {
        return wiring.meter().awaitRegistry(() -> serde.serializer().serialize(topic, headers, record));
    }
}
