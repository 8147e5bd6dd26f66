package dev.brim.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.Order;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Writes to the three output topics. Everything is stamped with the wall clock; business time is in the values. */
final class Outbox {
    private final ProcessorContext<byte[], byte[]> context;
    private final Setup setup;

    Outbox(ProcessorContext<byte[], byte[]> context, Setup setup) {
        this.context = context;
        this.setup = setup;
    }

    void order(Order order, List<Order> parts) {
        byte[] key = order.book().retailer().getBytes(UTF_8);
        Serializer<ReplenishmentOrder> serializer = setup.serdes().orders().serializer();
        for (int i = 0; i < parts.size(); i++) {
            ReplenishmentOrder record = AvroOrders.toAvro(parts.get(i), i + 1, parts.size());
            // Never the input's headers: they may name its schema, or hold somebody's credentials.
            Headers headers = new RecordHeaders();
            byte[] value = setup.monitor()
                    .awaitRegistry(() -> serializer.serialize(setup.topics().orders(), headers, record));
            context.forward(new Record<>(key, value, context.currentSystemTimeMs(), headers), BrimTopology.ORDER_SINK);
        }
        setup.monitor().placed(order);
    }

    void deadLetter(Inbound record, Refusal refusal) {
        context.forward(
                DeadLetters.of(
                        record,
                        refusal.cause,
                        refusal.detail,
                        setup.maxDeadLetterBytes(),
                        context.currentSystemTimeMs()),
                BrimTopology.DEAD_LETTER_SINK);
        setup.monitor().refused(refusal.cause);
    }

    void stray(Inbound record, byte[] value, int owner) {
        Hop hop = new Hop.Stray(record.topic(), record.partition(), record.offset(), record.timestampMillis(), value);
        context.forward(
                new Record<>(record.key(), hop.encode(owner), context.currentSystemTimeMs(), record.headers()),
                BrimTopology.INTERNAL_SINK);
        setup.monitor().add(Monitor.Count.FORWARDED, 1);
    }

    /** A hop is invisible until its transaction commits, and an order waits for it, so this asks for a commit. */
    void signal(Hop hop, int destination) {
        context.forward(
                new Record<byte[], byte[]>(null, hop.encode(destination), context.currentSystemTimeMs()),
                BrimTopology.INTERNAL_SINK);
        context.commit();
    }
}
