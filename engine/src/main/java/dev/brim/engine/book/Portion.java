package dev.brim.engine.book;

import dev.brim.engine.minimum.Offer;
import org.jspecify.annotations.Nullable;

/** The last units of an open request, or all of them. */
public final class Portion implements Offer.Units {
    final Waiting request;
    private final int units;

    private Portion(Waiting request, int units) {
        this.request = request;
        this.units = units;
    }

    /** What is left of the request in which a tree's first units end; null if the tree has no more than those. */
    static @Nullable Portion after(@Nullable Waiting root, long units) {
        long skip = units;
        Waiting node = root;
        while (node != null) {
            long before = node.left == null ? 0 : node.left.sumUnits;
            if (skip < before) {
                node = node.left;
            } else if (skip < before + node.units) {
                return new Portion(node, (int) (before + node.units - skip));
            } else {
                skip -= before + node.units;
                node = node.right;
            }
        }
        return null;
    }

    @Override
    public int units() {
        return units;
    }

    @Override
    public long dueMillis() {
        return request.dueMillis;
    }

    /** How long before it was due its request arrived. */
    public long noticeMillis() {
        return request.dueMillis - request.arrivalMillis;
    }

    public long momentMillis() {
        return request.momentMillis;
    }
}
