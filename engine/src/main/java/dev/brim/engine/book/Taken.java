package dev.brim.engine.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.engine.Ledger;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.orders.Timing;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;

/**
 * Units that an order has taken from a request, packed in one array. One order can hold all that a heap has open, and
 * as separate objects they would need more room than they had while they waited.
 */
@SuppressWarnings("EnumOrdinal") // The bytes never leave the process.
final class Taken {
    private static final Reason[] REASONS = Reason.values();

    private static final int SLOT = 0;
    private static final int DUE = 8;
    private static final int UNITS = 16;
    private static final int LEFT = 20;
    private static final int REASON = 24;
    private static final int EXPECTED = 25;
    private static final int NEEDED = 33;
    private static final int ID = 41;

    private static final int FEW = 10_000;

    private Taken() {}

    /** The request has already given up the units. */
    static byte[] of(Waiting request, int units, Reason reason, Timing timing) {
        byte[] id = request.idBytes();
        return ByteBuffer.allocate(ID + id.length)
                .putLong(request.slot)
                .putLong(request.dueMillis)
                .putInt(units)
                .putInt(request.units)
                .put((byte) reason.ordinal())
                .putLong(timing.expectedMillis())
                .putLong(timing.neededMillis())
                .put(id)
                .array();
    }

    /** Units for no request, and so from no slot. */
    static byte[] spare(long units, long nowMillis, Reason reason, Timing timing) {
        return ByteBuffer.allocate(ID)
                .putLong(Ledger.Remainder.NO_SLOT)
                .putLong(nowMillis)
                .putInt(Math.toIntExact(units))
                .putInt(0)
                .put((byte) reason.ordinal())
                .putLong(timing.expectedMillis())
                .putLong(timing.neededMillis())
                .array();
    }

    static List<Order.Allocation> allocations(List<byte[]> taken) {
        return new View<>(
                taken,
                in -> new Order.Allocation(
                        new String(in.array(), in.arrayOffset() + ID, in.capacity() - ID, UTF_8),
                        in.getInt(UNITS),
                        in.getLong(DUE),
                        REASONS[in.get(REASON)]));
    }

    static List<Ledger.Remainder> remainders(List<byte[]> taken) {
        return new View<>(taken, in -> new Ledger.Remainder(in.getLong(SLOT), in.getInt(LEFT)));
    }

    static List<Timing> timings(List<byte[]> taken) {
        return new View<>(taken, in -> new Timing(in.getLong(EXPECTED), in.getLong(NEEDED)));
    }

    /** Whether an order is small enough to be unpacked once, and not by each of its readers. */
    static boolean areFew(int allocations) {
        return allocations <= FEW;
    }

    private static final class View<T> extends AbstractList<T> implements RandomAccess {
        private final List<byte[]> taken;
        private final Function<ByteBuffer, T> unpack;

        View(List<byte[]> taken, Function<ByteBuffer, T> unpack) {
            this.taken = taken;
            this.unpack = unpack;
        }

        @Override
        public T get(int index) {
            return unpack.apply(ByteBuffer.wrap(taken.get(index)));
        }

        @Override
        public int size() {
            return taken.size();
        }
    }
}
