package dev.brim.topology.store;

import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.OnceMark;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The commands with a {@link OnceMark} that have been carried out, and what they were told. They expire as closed ids do. */
public final class DoneCommands {
    private static final int MAX_CHARS = 2_000;

    private final KeyValueStore<Bytes, byte[]> orders;
    private final Expiry expiry;

    public DoneCommands(TaskStores stores, Expiry expiry) {
        this.orders = stores.orders;
        this.expiry = expiry;
    }

    /** Null unless the record is a repeat. */
    public @Nullable String answerTo(Inbound record) {
        String mark = OnceMark.of(record.headers());
        byte[] value = mark == null ? null : orders.get(Keys.done(record.retailer(), mark));
        return value == null ? null : Unpacker.value(value).text();
    }

    public void note(Inbound record, String answer) {
        String mark = OnceMark.of(record.headers());
        if (mark != null && answerTo(record) == null) {
            Bytes key = Keys.done(record.retailer(), mark);
            orders.put(
                    key,
                    Packer.value()
                            .text(answer.substring(0, Math.min(answer.length(), MAX_CHARS)))
                            .toArray());
            expiry.stored(key);
        }
    }
}
