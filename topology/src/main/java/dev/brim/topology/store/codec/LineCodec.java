package dev.brim.topology.store.codec;

import dev.brim.engine.Times;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.Timing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines that somebody has said something of, or that wait for a receipt, and what goes with them. */
public final class LineCodec {
    /** In place of a span, for units that go into stock. No span can be this, since it is far beyond the year 9999. */
    private static final long NOT_NEEDED = Long.MIN_VALUE;

    /** Where a book begins anew with an item that has left it. */
    public record Beginning(long firstOrder, long earlierClaims) {}

    private LineCodec() {}

    public static byte[] write(Line line) {
        Packer out = Packer.value(fields(line))
                .number(line.placedMillis())
                .number(line.ordered())
                .number(line.expectedMillis())
                .flag(line.isAwaited())
                .number(line.missing())
                .number(line.changedMillis())
                .flag(line.isForeign());
        line.receipts().forEach(receipt -> out.number(receipt.units()).number(receipt.atMillis()));
        return out.toArray();
    }

    public static Line read(String item, String orderId, byte[] value) {
        Unpacker in = Unpacker.value(value);
        long placedMillis = in.number();
        long ordered = in.number();
        long expectedMillis = in.number();
        boolean isAwaited = in.flag();
        long missing = in.number();
        long changedMillis = in.number();
        boolean isForeign = in.flag();
        Unpacker carried = in.fields().get(Field.ORDERED_FROM);
        List<Line.Arrival> receipts = new ArrayList<>();
        while (in.hasMore()) {
            receipts.add(new Line.Arrival(in.number(), in.number()));
        }
        return new Line(
                orderId,
                item,
                placedMillis,
                ordered,
                expectedMillis,
                isAwaited,
                receipts,
                missing,
                changedMillis,
                isForeign,
                carried == null ? null : carried.text(),
                in.fields().get(Field.LEFT) != null);
    }

    private static Fields fields(Line line) {
        String from = line.orderedFrom();
        Fields fields = from == null
                ? Fields.NONE
                : Fields.of(Field.ORDERED_FROM, Packer.key().text(from));
        return line.hasLeft() ? fields.and(Field.LEFT, Packer.key()) : fields;
    }

    /** Those of a stored part of an order. They stand beside it, so that it stays in the format that it needs. */
    public static byte[] writeTimings(List<Timing> timings, long placedMillis) {
        Packer out = Packer.value();
        timings.forEach(timing -> out.number(timing.expectedMillis() - placedMillis)
                .number(timing.neededMillis() == Times.NEVER ? NOT_NEEDED : timing.neededMillis() - placedMillis));
        return out.toArray();
    }

    public static List<Timing> readTimings(byte @Nullable [] value, long placedMillis) {
        return Unpacker.list(value, in -> {
            long expectedMillis = placedMillis + in.number();
            long span = in.number();
            return new Timing(expectedMillis, span == NOT_NEEDED ? Times.NEVER : placedMillis + span);
        });
    }

    public static byte[] writeCounted(List<Receipt.Counted> all) {
        Packer out = Packer.value(Fields.NONE);
        all.forEach(own -> out.text(own.supplier())
                .text(own.orderId())
                .number(own.units())
                .text(own.filledSupplier())
                .text(own.filledOrderId()));
        return out.toArray();
    }

    public static List<Receipt.Counted> readCounted(byte @Nullable [] value) {
        return Unpacker.list(value, in -> new Receipt.Counted(in.text(), in.text(), in.number(), in.text(), in.text()));
    }

    public static byte[] write(Beginning beginning) {
        return Packer.value()
                .number(beginning.firstOrder)
                .number(beginning.earlierClaims)
                .toArray();
    }

    public static Beginning readBeginning(byte[] value) {
        Unpacker in = Unpacker.value(value);
        return new Beginning(in.number(), in.number());
    }

    public static byte[] write(LeadTimes times) {
        Packer out = Packer.value(Fields.NONE);
        times.samples()
                .forEach(sample -> out.text(sample.orderId())
                        .text(sample.item())
                        .number(sample.termMillis())
                        .number(sample.units())
                        .number(sample.tookMillis()));
        return out.toArray();
    }

    public static LeadTimes readLeadTimes(byte @Nullable [] value) {
        return new LeadTimes(Unpacker.list(
                value, in -> new LeadTimes.Sample(in.text(), in.text(), in.number(), in.number(), in.number())));
    }
}
