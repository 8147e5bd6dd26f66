package dev.brim.topology.store;

import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.Inbound;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** The last offset that a task has read of each input. The stored entry may lag behind a commit, but never leads it. */
public final class Progress {
    private final KeyValueStore<Bytes, byte[]> books;
    private final Map<String, Long> offsets = new HashMap<>();
    private boolean changed;

    public Progress(KeyValueStore<Bytes, byte[]> books) {
        this.books = books;
        byte[] value = books.get(Keys.PROGRESS);
        if (value != null) {
            for (Unpacker in = Unpacker.value(value); in.hasMore(); ) {
                offsets.put(in.text(), in.number());
            }
        }
    }

    public boolean hasRead(String topic, long offset) {
        return offset <= offsets.getOrDefault(topic, -1L);
    }

    public void read(Inbound record) {
        offsets.put(record.topic(), record.offset());
        changed = true;
    }

    public void flush() {
        if (changed) {
            save();
        }
    }

    void save() {
        Packer out = Packer.value();
        offsets.forEach((topic, offset) -> out.text(topic).number(offset));
        books.put(Keys.PROGRESS, out.toArray());
        changed = false;
    }
}
