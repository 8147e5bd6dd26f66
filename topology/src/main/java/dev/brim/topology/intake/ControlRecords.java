package dev.brim.topology.intake;

import dev.brim.avro.ReplenishmentControl;
import dev.brim.topology.RecordSerdes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** For a sender: keeps its commands within what the {@link Intake} accepts. It calls no registry. */
public final class ControlRecords {
    /** The rest is for the key, the headers and a serde's framing. */
    private static final int MAX_VALUE_BYTES = Intake.MAX_RECORD_BYTES - 8_192;

    /** Some entries that fit in one record, and the size of its value. */
    public record Load<T>(List<T> entries, int bytes) {}

    private ControlRecords() {}

    /** Halves a list until each piece, as the record that is made of it, is small enough. */
    public static <T> Stream<Load<T>> fit(List<T> entries, Function<List<T>, Control> command, RecordSerdes serdes) {
        int bytes = bytesOf(command.apply(entries), serdes);
        int half = entries.size() / 2;
        return bytes <= MAX_VALUE_BYTES || half == 0
                ? Stream.of(new Load<>(entries, bytes))
                : Stream.concat(
                        fit(entries.subList(0, half), command, serdes),
                        fit(entries.subList(half, entries.size()), command, serdes));
    }

    public static int bytesOf(Control command, RecordSerdes serdes) {
        ReplenishmentControl record = command.toRecord();
        try {
            return serdes.isJson()
                    ? serdes.control().serializer().serialize("", record).length
                    : record.toByteBuffer().remaining();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
