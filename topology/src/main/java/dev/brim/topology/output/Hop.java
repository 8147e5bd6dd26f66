package dev.brim.topology.output;

import dev.brim.topology.UnusableStateException;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.Inbound;
import java.util.UUID;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A message on the internal topic. Its bytes are the format version, the destination partition, and the rest. */
public sealed interface Hop {
    /** It is answered once everything written before it has been read. */
    record Tick(int fromPartition, UUID life, long number) implements Hop {}

    /** Another partition has read all that came before the tick, and has forwarded the strays among it. */
    record Answer(UUID life, long number) implements Hop {}

    /** A record that its producer put in the wrong partition. Its key and headers travel as they are. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Stray(String topic, int partition, long offset, long timestampMillis, byte[] value) implements Hop {
        public Inbound inbound(byte @Nullable [] key, Headers headers) {
            return new Inbound(key, value, headers, topic, partition, offset, timestampMillis);
        }
    }

    default byte[] encode(int destination) {
        Packer out = Packer.value().number(destination);
        if (this instanceof Tick tick) {
            out.number('t')
                    .number(tick.fromPartition())
                    .text(tick.life().toString())
                    .number(tick.number());
        } else if (this instanceof Answer answer) {
            out.number('a').text(answer.life().toString()).number(answer.number());
        } else if (this instanceof Stray stray) {
            out.number('s')
                    .text(stray.topic())
                    .number(stray.partition())
                    .number(stray.offset())
                    .number(stray.timestampMillis())
                    .bytes(stray.value());
        }
        return out.toArray();
    }

    static int destination(byte[] bytes) {
        return Unpacker.value(bytes).count();
    }

    static Hop decode(byte[] bytes) {
        Unpacker in = Unpacker.value(bytes);
        in.count();
        return switch (in.count()) {
            case 't' -> new Tick(in.count(), UUID.fromString(in.text()), in.number());
            case 'a' -> new Answer(UUID.fromString(in.text()), in.number());
            case 's' -> new Stray(in.text(), in.count(), in.number(), in.number(), in.bytes());
            default -> throw new UnusableStateException("the internal topic holds a record that Brim did not write");
        };
    }
}
