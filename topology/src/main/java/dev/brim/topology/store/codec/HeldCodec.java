package dev.brim.topology.store.codec;

import dev.brim.topology.task.Inbound;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** A record that waits for long work to end. */
public final class HeldCodec {
    private HeldCodec() {}

    public static byte[] write(Inbound record) {
        Packer out = Packer.value()
                .text(record.topic())
                .number(record.partition())
                .number(record.offset())
                .number(record.timestampMillis())
                .optionalBytes(record.key())
                .optionalBytes(record.value());
        record.headers().forEach(header -> out.text(header.key()).optionalBytes(header.value()));
        return out.toArray();
    }

    public static Inbound read(byte[] stored) {
        Unpacker in = Unpacker.value(stored);
        String topic = in.text();
        int partition = in.count();
        long offset = in.number();
        long timestampMillis = in.number();
        Inbound record = new Inbound(
                in.optionalBytes(), in.optionalBytes(), new RecordHeaders(), topic, partition, offset, timestampMillis);
        while (in.hasMore()) {
            record.headers().add(in.text(), in.optionalBytes());
        }
        return record;
    }
}
