package dev.brim.topology.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.Order;
import dev.brim.topology.Monitor;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.Wiring;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Writes to the three output topics. Everything is stamped with the wall clock; business time is in the values. */
public final class Outbox {
    public static final String ORDER_SINK = "order-sink";
    public static final String DEAD_LETTER_SINK = "dead-letter-sink";
    public static final String INTERNAL_SINK = "internal-sink";

    private final ProcessorContext<byte[], byte[]> context;
    private final Wiring wiring;

    public Outbox(ProcessorContext<byte[], byte[]> context, Wiring wiring) {
        this.context = context;
        this.wiring = wiring;
    }

    public void order(Order order, List<Order> parts) {
        byte[] key = order.book().retailer().getBytes(UTF_8);
        Serializer<ReplenishmentOrder> serializer = wiring.serdes().orders().serializer();
        for (int i = 0; i < parts.size(); i++) {
            ReplenishmentOrder record = OrderRecords.of(parts.get(i), i + 1, parts.size());
            // Never the input's headers: they may name its schema, or hold somebody's credentials.
            Headers headers = new RecordHeaders();
            byte[] value = wiring.meter()
                    .awaitRegistry(() -> serializer.serialize(wiring.topics().orders(), headers, record));
            context.forward(new Record<>(key, value, context.currentSystemTimeMs(), headers), ORDER_SINK);
        }
        wiring.meter().placed(order);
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
        wiring.meter().refused(refusal.cause);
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
}
