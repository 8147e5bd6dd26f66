package dev.brim.engine.book;

/** The counts behind a {@link dev.brim.engine.Load}, shared by all the books of an engine. */
public final class Usage {
    long requests;
    long units;
    long booksBytes;
    long shortNoticeUnits;
    long cancelledAfterOrderUnits;

    public long requests() {
        return requests;
    }

    public long units() {
        return units;
    }

    public long booksBytes() {
        return booksBytes;
    }

    public long shortNoticeUnits() {
        return shortNoticeUnits;
    }

    public long cancelledAfterOrderUnits() {
        return cancelledAfterOrderUnits;
    }
}
