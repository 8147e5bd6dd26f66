package dev.brim.topology.store;

import dev.brim.topology.UnusableStateException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What format 2 adds to a value: numbered fields between the version and the body, which is that of format 1. A reader
 * passes over an unknown even number, and may drop it. It stops at an unknown odd one, since it would do damage
 * without it. So a later field needs no further format.
 */
final class Fields {
    static final Fields NONE = new Fields(Map.of());

    /** In a book's state. */
    static final int DELAY = 1;

    /** In a request: what it has drawn from stock and given back. */
    static final int DRAWS = 3;

    /** In an order: its fee and value. */
    static final int PRICES = 2;

    /** In an order: what its lines expected to sell. */
    static final int FORECASTS = 4;
    /** In a book's state: when it looks at the stock that it orders ahead. */
    static final int OUTLOOK = 5;

    /** In a book's state: the burst of requests that holds its order. */
    static final int BURST = 6;

    /** In live terms, and empty: some row sets {@code gather}. */
    static final int GATHER = 7;

    private static final Set<Integer> KNOWN = Set.of(DELAY, DRAWS, PRICES, FORECASTS, OUTLOOK, BURST, GATHER);

    private final Map<Integer, byte[]> byNumber;

    private Fields(Map<Integer, byte[]> byNumber) {
        this.byNumber = byNumber;
    }

    static Fields of(int number, Packer content) {
        return new Fields(Map.of(number, content.toArray()));
    }

    Fields and(int number, Packer content) {
        Map<Integer, byte[]> fields = new TreeMap<>(byNumber);
        fields.put(number, content.toArray());
        return new Fields(fields);
    }

    boolean isEmpty() {
        return byNumber.isEmpty();
    }

    static Fields read(Unpacker in) {
        int count = in.count();
        if (count == 0) {
            return NONE;
        }
        Map<Integer, byte[]> fields = new TreeMap<>();
        for (int left = count; left > 0; left--) {
            int number = in.count();
            if (number % 2 != 0 && !KNOWN.contains(number)) {
                throw new UnusableStateException("the state has field " + number
                        + ", which this Brim does not know and cannot do without; run the newer Brim that wrote it");
            }
            fields.put(number, in.bytes());
        }
        return new Fields(fields);
    }

    Packer appendTo(Packer out) {
        out.number(byNumber.size());
        byNumber.forEach((number, content) -> out.number(number).bytes(content));
        return out;
    }

    /** Null if the value has no such field. */
    @Nullable
    Unpacker get(int number) {
        byte[] content = byNumber.get(number);
        return content == null ? null : Unpacker.plain(content);
    }
}
