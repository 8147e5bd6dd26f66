package dev.brim.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.serde.BadRecordException.Fault;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.apache.avro.Schema;

/**
 * Walks a payload by its writer's schema before Avro reads it. Avro allocates, loops and recurses as far as the bytes
 * claim, and turns broken UTF-8 into U+FFFD, which could merge two ids. This walk allocates nothing on a claim.
 */
final class PayloadCheck {
    private static final int MAX_DEPTH = 64;

    private final byte[] data;
    private int position;

    /** Nulls and empty records take no bytes, so the number of values needs a bound of its own. */
    private long valuesLeft;

    private PayloadCheck(byte[] data, int start) {
        this.data = data;
        this.position = start;
        this.valuesLeft = 10_000 + 16L * data.length;
    }

    static void check(Schema writer, byte[] data, int start) {
        PayloadCheck walk = new PayloadCheck(data, start);
        walk.value(writer, 0);
        if (walk.position < data.length) {
            throw walk.malformed("has " + (data.length - walk.position) + " bytes left over after the record");
        }
    }

    private void value(Schema schema, int depth) {
        if (depth > MAX_DEPTH) {
            throw malformed("nests deeper than " + MAX_DEPTH + " levels");
        }
        if (--valuesLeft < 0) {
            throw malformed("claims far more values than it has bytes");
        }
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> skip(1);
            case INT -> inRange(number(), Integer.MIN_VALUE, Integer.MAX_VALUE, "int");
            case LONG -> number();
            case FLOAT -> skip(4);
            case DOUBLE -> skip(8);
            case FIXED -> skip(schema.getFixedSize());
            case BYTES -> skip(number());
            case STRING -> text();
            case ENUM -> inRange(number(), 0, schema.getEnumSymbols().size() - 1, "enum symbol");
            case UNION ->
                value(
                        schema.getTypes()
                                .get(inRange(number(), 0, schema.getTypes().size() - 1, "union branch")),
                        depth + 1);
            case ARRAY -> blocks(schema.getElementType(), false, depth);
            case MAP -> blocks(schema.getValueType(), true, depth);
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    value(field.schema(), depth + 1);
                }
            }
        }
    }

    private void blocks(Schema element, boolean keyed, int depth) {
        for (long count = number(); count != 0; count = number()) {
            long size = count < 0 ? number() : 0;
            int start = position;
            for (int i = inRange(Math.abs(count), 1, Integer.MAX_VALUE, "count"); i > 0; i--) {
                if (keyed) {
                    text();
                }
                value(element, depth + 1);
            }
            // Avro skips an unwanted block by its stated size, so a false size would take it off the walked path.
            if (count < 0 && size != position - start) {
                throw malformed("has a block that claims " + size + " bytes and takes " + (position - start));
            }
        }
    }

    private void text() {
        long length = number();
        int start = position;
        skip(length);
        for (int i = start; i < position; i++) {
            if (data[i] < 0) {
                try {
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(data, i, position - i));
                    return;
                } catch (CharacterCodingException e) {
                    throw malformed("has a string that is not UTF-8");
                }
            }
        }
    }

    private long number() {
        long zigzag = 0;
        for (int shift = 0; shift < 70; shift += 7) {
            if (position == data.length) {
                throw malformed("ends in the middle of the record");
            }
            byte next = data[position++];
            zigzag |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw malformed("has a number of more than ten bytes");
    }

    private void skip(long length) {
        if (length < 0 || length > data.length - position) {
            throw malformed("claims a length of " + length + " bytes where " + (data.length - position) + " remain");
        }
        position += (int) length;
    }

    private int inRange(long number, int least, int most, String what) {
        if (number < least || number > most) {
            throw malformed("has " + what + " " + number + ", outside " + least + " to " + most);
        }
        return (int) number;
    }

    private BadRecordException malformed(String what) {
        return new BadRecordException(Fault.MALFORMED, "the payload " + what + " (at byte " + position + ")");
    }
}
