package dev.brim.engine;

/** How much an engine holds open. */
public final class Load {
    long requests;
    long units;
    long heapBytes;

    Load() {}

    public long requests() {
        return requests;
    }

    public long units() {
        return units;
    }

    /** An estimate, on the high side, of the heap that the books take. */
    public long heapBytes() {
        return heapBytes;
    }
}
