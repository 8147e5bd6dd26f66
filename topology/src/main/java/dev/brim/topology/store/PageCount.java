package dev.brim.topology.store;

import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.StateCodec;
import dev.brim.topology.store.codec.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * How many pages a book has in the cups store, as its saved state tells the {@link Census}. The state counts the pages
 * below a limit. Deleting a page always saves the state and puts the limit above that page for good, so a page beyond
 * the limit cannot have been deleted, and adding one needs no write.
 */
public final class PageCount {
    /** For a state that was saved without a count: any page may have been deleted. */
    private static final long UNLIMITED = Long.MAX_VALUE;

    /** The count in the state that this was read from, or -1. */
    private final int stated;

    private long limit;
    private long highest = -1;
    private int pages;
    private int pagesBelowLimit;

    /** Begins with no pages; {@link #add} tells of those that there are. */
    PageCount(byte @Nullable [] state) {
        Unpacker in = state == null ? null : StateCodec.pastState(state);
        boolean isCounted = in != null && in.hasMore();
        stated = in != null && isCounted ? in.count() : -1;
        limit = in == null ? 0 : isCounted ? in.number() : UNLIMITED;
    }

    /** Returns whether the saved state is now wrong. */
    boolean add(long page) {
        pages++;
        highest = Math.max(highest, page);
        pagesBelowLimit += page < limit ? 1 : 0;
        return page < limit;
    }

    void remove() {
        pages--;
    }

    boolean isEmpty() {
        return pages == 0;
    }

    /** Whether the pages added so far are those that the state counted. */
    boolean isAsStated() {
        return pagesBelowLimit == stated;
    }

    /** Ends a state that is about to be saved. */
    byte[] appendTo(Packer state) {
        limit = Math.max(limit, highest + 1);
        return state.number(pages).number(limit).toArray();
    }
}
