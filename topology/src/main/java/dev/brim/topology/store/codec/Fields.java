package dev.brim.topology.store.codec;

import dev.brim.topology.UnusableStateException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What format 2 adds to a value: numbered fields between the version and the body, which is that of format 1. A reader
 * passes over an unknown even number, and may drop it. It stops at an unknown odd one, since it would do damage
 * without it. So a later field needs no further format.
 */
public final class Fields {
    public static final Fields NONE = new Fields(Map.of());

    private static final Set<Integer> KNOWN =
            Stream.of(Field.values()).map(field -> field.number).collect(Collectors.toSet());

    private final Map<Integer, byte[]> byNumber;

    private Fields(Map<Integer, byte[]> byNumber) {
        this.byNumber = byNumber;
    }

    static Fields of(Field field, Packer content) {
        return new Fields(Map.of(field.number, content.toArray()));
    }

    Fields and(Field field, Packer content) {
        Map<Integer, byte[]> fields = new TreeMap<>(byNumber);
        fields.put(field.number, content.toArray());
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
    Unpacker get(Field field) {
        byte[] content = byNumber.get(field.number);
        return content == null ? null : Unpacker.plain(content);
    }
}
