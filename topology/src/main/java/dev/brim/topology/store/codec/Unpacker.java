package dev.brim.topology.store.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.topology.UnusableStateException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Packer} wrote. */
public final class Unpacker {
    private final byte[] data;
    private int position;
    private Fields fields = Fields.NONE;

    private Unpacker(byte[] data, int position) {
        this.data = data;
        this.position = position;
    }

    /** Reads a key, after the given number of tags. */
    public static Unpacker key(Bytes key, int tags) {
        return new Unpacker(key.get(), tags);
    }

    public static Unpacker value(byte[] value) {
        int version = value.length == 0 ? 0 : value[0] & 0xff;
        if (version != Packer.FORMAT_ONE && version != Packer.FORMAT_TWO) {
            throw new UnusableStateException(
                    "the state has format version " + version + ", and this Brim reads only up to version "
                            + Packer.FORMAT_TWO + "; run the newer Brim that wrote it");
        }
        Unpacker in = new Unpacker(value, 1);
        if (version == Packer.FORMAT_TWO) {
            in.fields = Fields.read(in);
        }
        return in;
    }

    /** A value that is nothing but entries; none for null. */
    static <T> List<T> list(byte @Nullable [] value, Function<Unpacker, T> entry) {
        List<T> entries = new ArrayList<>();
        if (value != null) {
            for (Unpacker in = value(value); in.hasMore(); ) {
                entries.add(entry.apply(in));
            }
        }
        return entries;
    }

    static Unpacker plain(byte[] bytes) {
        return new Unpacker(bytes, 0);
    }

    Fields fields() {
        return fields;
    }

    public boolean hasMore() {
        return position < data.length;
    }

    public String name() {
        int start = position;
        while (data[position] != 0) {
            position++;
        }
        return new String(data, start, position++ - start, UTF_8);
    }

    public long position() {
        position += 8;
        return ByteBuffer.wrap(data).getLong(position - 8);
    }

    public long number() {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = data[position++];
            zigzag |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
    }

    boolean flag() {
        return number() != 0;
    }

    public int count() {
        return Math.toIntExact(number());
    }

    public String text() {
        int length = length();
        position += length;
        return new String(data, position - length, length, UTF_8);
    }

    public byte[] bytes() {
        int length = length();
        position += length;
        return Arrays.copyOfRange(data, position - length, position);
    }

    byte @Nullable [] optionalBytes() {
        return number() == 0 ? null : bytes();
    }

    /** The bytes so far. */
    public byte[] read() {
        return Arrays.copyOf(data, position);
    }

    public byte[] rest() {
        return Arrays.copyOfRange(data, position, data.length);
    }

    private int length() {
        int length = count();
        Objects.checkFromIndexSize(position, length, data.length);
        return length;
    }
}
