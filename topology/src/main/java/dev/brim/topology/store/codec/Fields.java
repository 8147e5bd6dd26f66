package dev.brim.topology.store.codec;

import dev.brim.topology.UnusableStateException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What format 2 adds to a value: numbered fields between the version and the body, which is that of format 1. A reader
 * passes over an unknown even number, and may drop it. It stops at an unknown odd one, since it would do damage
 * without it. So a later field needs no further format.
 */
public final class Fields {
    public static final Fields NONE = new Fields(0, new byte[0], null);

    private static final Set<Integer> KNOWN =
            Stream.of(Field.values()).map(field -> field.number).collect(Collectors.toSet());

    // A list from the highest number down, since a value has a handful at most and each sale writes several.
    private final int number;
    private final byte[] content;
    private final @Nullable Fields lower;

    private Fields(int number, byte[] content, @Nullable Fields lower) {
        this.number = number;
        this.content = content;
        this.lower = lower;
    }

    static Fields of(Field field, Packer content) {
        return NONE.and(field, content);
    }

    Fields and(Field field, Packer more) {
        return and(field.number, more.toArray());
    }

    boolean isEmpty() {
        return lower == null;
    }

    static Fields read(Unpacker in) {
        Fields fields = NONE;
        for (int left = in.count(); left > 0; left--) {
            int number = in.count();
            if (number % 2 != 0 && !KNOWN.contains(number)) {
                throw new UnusableStateException("the state has field " + number
                        + ", which this Brim does not know and cannot do without; run the newer Brim that wrote it");
            }
            fields = fields.and(number, in.bytes());
        }
        return fields;
    }

    Packer appendTo(Packer out) {
        return appendTo(out, 0);
    }

    /** Null if the value has no such field. */
    @Nullable
    Unpacker get(Field field) {
        return lower == null ? null : number == field.number ? Unpacker.plain(content) : lower.get(field);
    }

    private Fields and(int other, byte[] more) {
        if (lower == null || other > number) {
            return new Fields(other, more, this);
        }
        return other == number ? new Fields(other, more, lower) : new Fields(number, content, lower.and(other, more));
    }

    private Packer appendTo(Packer out, int higher) {
        return lower == null
                ? out.number(higher)
                : lower.appendTo(out, higher + 1).number(number).bytes(content);
    }
}
