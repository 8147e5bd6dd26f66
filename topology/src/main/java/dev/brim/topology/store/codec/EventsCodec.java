package dev.brim.topology.store.codec;

import dev.brim.engine.Event;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A retailer's events, in parts, and the head that says which parts are in force. */
public final class EventsCodec {
    /** {@code staged} counts the parts that the other side has so far. */
    public record Head(int side, int parts, int staged) {}

    private EventsCodec() {}

    public static byte[] write(Head head) {
        return Packer.value(Fields.NONE)
                .number(head.side)
                .number(head.parts)
                .number(head.staged)
                .toArray();
    }

    public static Head readHead(byte @Nullable [] value) {
        Unpacker in = value == null ? null : Unpacker.value(value);
        return in == null ? new Head(0, 0, 0) : new Head(in.count(), in.count(), in.count());
    }

    public static byte[] write(List<Event> events) {
        Packer out = Packer.value(Fields.NONE);
        for (Event event : events) {
            LocalDate to = event.to();
            Double factor = event.factor();
            out.text(event.supplier())
                    .text(event.item())
                    .number(event.from().toEpochDay())
                    .number(to == null ? -1 : to.toEpochDay())
                    .text(event.name())
                    .text(factor == null ? "" : factor.toString());
        }
        return out.toArray();
    }

    public static List<Event> read(String retailer, byte[] value) {
        return Unpacker.list(
                value,
                in -> new Event(
                        retailer,
                        in.text(),
                        in.text(),
                        LocalDate.ofEpochDay(in.number()),
                        dateOrNull(in.number()),
                        in.text(),
                        numberOrNull(in.text())));
    }

    private static @Nullable LocalDate dateOrNull(long day) {
        return day < 0 ? null : LocalDate.ofEpochDay(day);
    }

    private static @Nullable Double numberOrNull(String text) {
        return text.isEmpty() ? null : Double.valueOf(text);
    }
}
