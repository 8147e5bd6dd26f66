package dev.brim.engine.book;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.brim.engine.OpenRequest;
import dev.brim.engine.terms.ItemTerms;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open request, which is also a node of its item's AVL tree in order of (due, id). Each node sums its subtree, so
 * a cup's level at any moment, and the moment of any level, take one descent even when requests are cancelled.
 */
final class Waiting {
    private static final int INLINE_BYTES = 16;
    private static final int WAITING_BYTES = 138;

    // Until its order is committed, an id is in the order, in the order's stored copy, and in the queue for expiry.
    private static final int ORDERED_IDS = 3;
    private static final int ORDERED_BYTES = 40;

    // The id in UTF-8, which compares as names must. Its first bytes are inline, padded with zeros, which no name
    // holds. So most requests are one object, and the garbage collector has half as many to trace.
    private final long idHigh;
    private final long idLow;
    private final byte @Nullable [] idRest;

    final long slot;
    final long arrivalMillis;
    final long deadlineMillis;
    final long dueMillis;

    /** The allowed moment from which it pours into the cup. With no calendar, that is its due time. */
    final long momentMillis;

    int units;

    @Nullable
    Waiting left;

    @Nullable
    Waiting right;

    private int height;

    // Over the subtree: units, and units times moment as a 128-bit number.
    long sumUnits;
    long weightHigh;
    long weightLow;

    Waiting(OpenRequest request, ItemTerms terms) {
        byte[] id = request.id().getBytes(UTF_8);
        ByteBuffer start = ByteBuffer.wrap(Arrays.copyOf(id, INLINE_BYTES));
        idHigh = start.getLong();
        idLow = start.getLong();
        idRest = id.length > INLINE_BYTES ? Arrays.copyOfRange(id, INLINE_BYTES, id.length) : null;
        slot = request.slot();
        arrivalMillis = request.arrivalMillis();
        deadlineMillis = request.deadlineMillis();
        dueMillis = terms.dueMillis(arrivalMillis, deadlineMillis);
        momentMillis = terms.momentMillis(dueMillis);
        units = Math.toIntExact(request.units());
    }

    byte[] idBytes() {
        ByteBuffer id = ByteBuffer.allocate(INLINE_BYTES + (idRest == null ? 0 : idRest.length))
                .putLong(idHigh)
                .putLong(idLow);
        return idRest == null
                ? Arrays.copyOf(id.array(), idLength())
                : id.put(idRest).array();
    }

    String id() {
        return new String(idBytes(), UTF_8);
    }

    /** What the request takes while it waits or, if that is more, while the order that holds it is written. */
    int heapBytes() {
        return Math.max(
                WAITING_BYTES + Math.max(0, idLength() - INLINE_BYTES), ORDERED_BYTES + ORDERED_IDS * idLength());
    }

    /** From when its holding or backlog is counted. */
    long pricedFromMillis(ItemTerms terms) {
        return terms.ordersAhead ? terms.pricedFromMillis(arrivalMillis, deadlineMillis) : dueMillis;
    }

    /** The ledger keeps the revisions. */
    OpenRequest toOpen(String item) {
        return new OpenRequest(slot, id(), item, 0, units, arrivalMillis, deadlineMillis);
    }

    private int idLength() {
        int padding =
                (Long.numberOfTrailingZeros(idLow) + (idLow == 0 ? Long.numberOfTrailingZeros(idHigh) : 0)) / Byte.SIZE;
        return INLINE_BYTES - padding + (idRest == null ? 0 : idRest.length);
    }

    /** The request in a tree that has the due time and id of another. */
    static @Nullable Waiting find(@Nullable Waiting root, Waiting like) {
        Waiting node = root;
        while (node != null) {
            int side = node.sideOf(like);
            if (side == 0) {
                break;
            }
            node = side < 0 ? node.left : node.right;
        }
        return node;
    }

    /** The units in a tree that are due by some time. */
    static long unitsDueBy(@Nullable Waiting root, long millis) {
        long units = 0;
        for (Waiting node = root; node != null; node = node.dueMillis <= millis ? node.right : node.left) {
            if (node.dueMillis <= millis) {
                units += node.units + (node.left == null ? 0 : node.left.sumUnits);
            }
        }
        return units;
    }

    static Waiting insert(@Nullable Waiting root, Waiting added) {
        if (root == null) {
            return added.summed();
        }
        if (root.sideOf(added) < 0) {
            root.left = insert(root.left, added);
        } else {
            root.right = insert(root.right, added);
        }
        return root.balanced();
    }

    /** Takes units from a request in the tree, and removes the request with its last one. */
    static @Nullable Waiting take(Waiting root, Waiting request, int units) {
        if (root != request) {
            if (root.sideOf(request) < 0) {
                root.left = take(requireNonNull(root.left), request, units);
            } else {
                root.right = take(requireNonNull(root.right), request, units);
            }
            return root.balanced();
        }
        root.units -= units;
        if (root.units > 0) {
            return root.summed();
        }
        if (root.left == null || root.right == null) {
            return root.left == null ? root.right : root.left;
        }
        Waiting heir = root.right.first();
        heir.right = withoutFirst(root.right);
        heir.left = root.left;
        return heir.balanced();
    }

    Waiting first() {
        Waiting node = this;
        while (node.left != null) {
            node = node.left;
        }
        return node;
    }

    /** Visits the subtree and takes it apart, so that each request can be collected once it has been seen. */
    void dismantle(Consumer<Waiting> visitor) {
        Waiting before = left;
        Waiting after = right;
        left = null;
        right = null;
        if (before != null) {
            before.dismantle(visitor);
        }
        visitor.accept(this);
        if (after != null) {
            after.dismantle(visitor);
        }
    }

    private static @Nullable Waiting withoutFirst(Waiting root) {
        if (root.left == null) {
            return root.right;
        }
        root.left = withoutFirst(root.left);
        return root.balanced();
    }

    private int sideOf(Waiting other) {
        if (other.dueMillis != dueMillis) {
            return Long.compare(other.dueMillis, dueMillis);
        }
        int side = other.idHigh != idHigh
                ? Long.compareUnsigned(other.idHigh, idHigh)
                : Long.compareUnsigned(other.idLow, idLow);
        return side != 0 ? side : Arrays.compareUnsigned(other.idRest, idRest);
    }

    private Waiting balanced() {
        int lean = height(left) - height(right);
        if (lean > 1 && left != null) {
            if (height(left.right) > height(left.left)) {
                left = left.rotatedLeft();
            }
            return rotatedRight();
        }
        if (lean < -1 && right != null) {
            if (height(right.left) > height(right.right)) {
                right = right.rotatedRight();
            }
            return rotatedLeft();
        }
        return summed();
    }

    private Waiting rotatedLeft() {
        Waiting top = requireNonNull(right);
        right = top.left;
        top.left = summed();
        return top.summed();
    }

    private Waiting rotatedRight() {
        Waiting top = requireNonNull(left);
        left = top.right;
        top.right = summed();
        return top.summed();
    }

    private Waiting summed() {
        height = 1 + Math.max(height(left), height(right));
        sumUnits = units;
        weightHigh = Math.multiplyHigh(units, momentMillis);
        weightLow = units * momentMillis;
        include(left);
        include(right);
        return this;
    }

    private void include(@Nullable Waiting child) {
        if (child != null) {
            sumUnits += child.sumUnits;
            weightLow += child.weightLow;
            weightHigh += child.weightHigh + Overdue.carry(weightLow, child.weightLow);
        }
    }

    private static int height(@Nullable Waiting node) {
        return node == null ? 0 : node.height;
    }
}
