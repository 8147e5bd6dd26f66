package dev.brim.topology.store;

import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** A partition's latest refusals, in a ring, so that the page can show them with no right to read the dead letters. */
public final class RecentRefusals {
    public static final int KEPT = 50;
    private static final int MAX_CHARS = 600;

    /** The id is empty unless the record was read as a request. */
    public record Entry(long number, long atMillis, String retailer, String requestId, String cause, String detail) {}

    private final KeyValueStore<Bytes, byte[]> books;
    private long nextNumber = -1;

    public RecentRefusals(KeyValueStore<Bytes, byte[]> books) {
        this.books = books;
    }

    /** Newest first. */
    public static List<Entry> of(ReadOnlyKeyValueStore<Bytes, byte[]> books) {
        List<Entry> entries = new ArrayList<>();
        Keys.scan(books, Keys.ALL_REFUSALS, (key, value) -> {
            Unpacker in = Unpacker.value(value);
            entries.add(new Entry(in.number(), in.number(), in.text(), in.text(), in.text(), in.text()));
        });
        entries.sort(Comparator.comparingLong(Entry::number).reversed());
        return entries;
    }

    public void add(String retailer, Refusal refusal, long nowMillis) {
        if (nextNumber < 0) {
            nextNumber = of(books).stream().mapToLong(Entry::number).max().orElse(-1) + 1;
        }
        books.put(
                Keys.refusal(nextNumber % KEPT),
                Packer.value()
                        .number(nextNumber++)
                        .number(nowMillis)
                        .text(cut(retailer))
                        .text(cut(refusal.requestId))
                        .text(refusal.cause.name())
                        .text(cut(refusal.detail))
                        .toArray());
    }

    private static String cut(String text) {
        return text.length() <= MAX_CHARS ? text : text.substring(0, MAX_CHARS) + "...";
    }
}
