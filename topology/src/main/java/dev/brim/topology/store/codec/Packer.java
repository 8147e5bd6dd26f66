package dev.brim.topology.store.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Writes the keys and values of the stores. {@link Unpacker} reads them. */
public final class Packer {
    /** The first byte of a value that needs nothing new, so that an older Brim can still take over. */
    static final byte FORMAT_ONE = 1;

    /** The first byte of a value that has {@link Fields}, or a body that an older Brim would misread. */
    public static final byte FORMAT_TWO = 2;

    private byte[] buffer = new byte[64];
    private int length;

    private Packer() {}

    public static Packer key() {
        return new Packer();
    }

    public static Packer value() {
        return new Packer().tag((char) FORMAT_ONE);
    }

    /** In format 1 if there are no fields. */
    static Packer oldest(Fields fields) {
        return fields.isEmpty() ? value() : value(fields);
    }

    /** Whoever stores one must move the task to format 2. */
    public static Packer value(Fields fields) {
        return fields.appendTo(new Packer().tag((char) FORMAT_TWO));
    }

    /** For keys: one byte that says what kind of entry this is. */
    public Packer tag(char tag) {
        room(1);
        buffer[length++] = (byte) tag;
        return this;
    }

    /** For keys: UTF-8 and a zero byte, so that keys sort as their names do. */
    public Packer name(String name) {
        return utf8(name).tag('\0');
    }

    /** For keys: eight bytes, big-endian, so that keys sort as numbers that are not negative do. */
    public Packer position(long position) {
        room(8);
        for (int shift = 56; shift >= 0; shift -= 8) {
            buffer[length++] = (byte) (position >>> shift);
        }
        return this;
    }

    /** A zigzag varint, as in Avro. */
    public Packer number(long number) {
        room(10);
        long rest = (number << 1) ^ (number >> 63);
        while ((rest & ~0x7fL) != 0) {
            buffer[length++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[length++] = (byte) rest;
        return this;
    }

    Packer flag(boolean flag) {
        return number(flag ? 1 : 0);
    }

    public Packer text(String text) {
        int start = length;
        return number(text.length()).ascii(text) ? this : back(start).bytes(text.getBytes(UTF_8));
    }

    public Packer bytes(byte[] bytes) {
        return number(bytes.length).raw(bytes);
    }

    Packer optionalBytes(byte @Nullable [] bytes) {
        return bytes == null ? number(0) : number(1).bytes(bytes);
    }

    public Packer raw(byte[] bytes) {
        room(bytes.length);
        System.arraycopy(bytes, 0, buffer, length, bytes.length);
        length += bytes.length;
        return this;
    }

    public byte[] toArray() {
        return Arrays.copyOf(buffer, length);
    }

    /** This value's entries behind those of a stored one, if there is one. */
    public byte[] after(byte @Nullable [] stored) {
        if (stored == null) {
            return toArray();
        }
        Unpacker.value(stored);
        byte[] both = Arrays.copyOf(stored, stored.length + length - 1);
        System.arraycopy(buffer, 1, both, stored.length, length - 1);
        return both;
    }

    public Bytes toKey() {
        return Bytes.wrap(toArray());
    }

    private Packer utf8(String text) {
        int start = length;
        return ascii(text) ? this : back(start).raw(text.getBytes(UTF_8));
    }

    /** Most names are ASCII, which needs no array of its own. Returns whether this one was. */
    private boolean ascii(String text) {
        room(text.length());
        int seen = 0;
        for (int i = 0; i < text.length(); i++) {
            seen |= text.charAt(i);
            buffer[length++] = (byte) text.charAt(i);
        }
        return seen < 0x80;
    }

    private Packer back(int start) {
        length = start;
        return this;
    }

    private void room(int more) {
        if (length + more > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(length + more, 2 * buffer.length));
        }
    }
}
