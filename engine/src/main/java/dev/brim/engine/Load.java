package dev.brim.engine;

import dev.brim.engine.book.Usage;

/** How much an engine holds open. */
public final class Load {
    final Usage usage = new Usage();
    long termsBytes;

    Load() {}

    public long requests() {
        return usage.requests();
    }

    public long units() {
        return usage.units();
    }

    /** An estimate, on the high side, of the heap that the books and the live terms take. */
    public long heapBytes() {
        return usage.booksBytes() + termsBytes;
    }

    /** The live terms' part of {@link #heapBytes}. */
    public long termsBytes() {
        return termsBytes;
    }

    /** Units ordered since the engine started whose notice was shorter than the lead time. */
    public long shortNoticeUnits() {
        return usage.shortNoticeUnits();
    }

    /** Units cancelled since the engine started that had already been ordered. */
    public long cancelledAfterOrderUnits() {
        return usage.cancelledAfterOrderUnits();
    }
}
