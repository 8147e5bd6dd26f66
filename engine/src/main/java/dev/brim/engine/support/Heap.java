package dev.brim.engine.support;

import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A binary min-heap of moments whose entries know their place, so that any one can be moved or removed. */
public final class Heap<T extends Heap.Entry> {
    /** Belongs to at most one heap at a time. */
    public static class Entry {
        int heapIndex = -1;

        public final boolean isInHeap() {
            return heapIndex >= 0;
        }
    }

    private static final long[] NO_KEYS = {};

    private final Comparator<? super T> tieBreak;
    private final List<T> entries = new ArrayList<>(0);

    // Apart from the entries, so that sifting reads one array and not an object per step.
    private long[] keys = NO_KEYS;

    public Heap(Comparator<? super T> tieBreak) {
        this.tieBreak = tieBreak;
    }

    /** A heap in which entries of the same moment come in any order. */
    public static <T extends Entry> Heap<T> unordered() {
        return new Heap<>(Comparator.comparingInt(entry -> 0));
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public T first() {
        return entries.get(0);
    }

    public long firstMillis() {
        return entries.isEmpty() ? Times.NEVER : keys[0];
    }

    public long millisOf(T entry) {
        return keys[entry.heapIndex];
    }

    /** Adds the entry, or moves it if it is here already. */
    public void put(T entry, long millis) {
        if (entry.heapIndex < 0) {
            if (entries.size() == keys.length) {
                keys = Arrays.copyOf(keys, keys.length + keys.length / 2 + 2);
            }
            entries.add(entry);
            sift(entries.size() - 1, entry, millis);
        } else if (keys[entry.heapIndex] != millis || millis == Times.NEVER) {
            sift(entry.heapIndex, entry, millis);
        }
    }

    public void remove(T entry) {
        int index = entry.heapIndex;
        if (index < 0) {
            return;
        }
        entry.heapIndex = -1;
        T last = entries.remove(entries.size() - 1);
        if (index < entries.size()) {
            sift(index, last, keys[entries.size()]);
        }
    }

    /** A copy, in no particular order. */
    public List<T> all() {
        return new ArrayList<>(entries);
    }

    /** The first entries in order, at most {@code limit} of them. */
    public List<T> firstFew(int limit) {
        List<T> found = new ArrayList<>();
        for (Walk walk = walk(); found.size() < limit && walk.peek() != null; ) {
            found.add(walk.next());
        }
        return found;
    }

    /** The heap must not change during the walk. */
    public Walk walk() {
        return new Walk();
    }

    /** Goes through the entries in order, at a logarithmic cost for each. */
    public final class Walk {
        private final PriorityQueue<Integer> frontier =
                new PriorityQueue<>((a, b) -> precedes(entries.get(a), keys[a], b) ? -1 : 1);

        private Walk() {
            if (!entries.isEmpty()) {
                frontier.add(0);
            }
        }

        /** Null at the end. */
        public @Nullable T peek() {
            return frontier.isEmpty() ? null : entries.get(frontier.element());
        }

        public T next() {
            int index = frontier.remove();
            for (int child = 2 * index + 1; child <= 2 * index + 2 && child < entries.size(); child++) {
                frontier.add(child);
            }
            return entries.get(index);
        }
    }

    private void sift(int from, T entry, long millis) {
        int index = from;
        while (index > 0 && precedes(entry, millis, (index - 1) / 2)) {
            int parent = (index - 1) / 2;
            set(index, entries.get(parent), keys[parent]);
            index = parent;
        }
        if (index == from) {
            for (int child = 2 * index + 1; child < entries.size(); child = 2 * index + 1) {
                if (child + 1 < entries.size() && precedes(entries.get(child + 1), keys[child + 1], child)) {
                    child++;
                }
                if (precedes(entry, millis, child)) {
                    break;
                }
                set(index, entries.get(child), keys[child]);
                index = child;
            }
        }
        set(index, entry, millis);
    }

    private boolean precedes(T entry, long millis, int other) {
        return millis != keys[other] ? millis < keys[other] : tieBreak.compare(entry, entries.get(other)) < 0;
    }

    private void set(int index, T entry, long millis) {
        entries.set(index, entry);
        keys[index] = millis;
        entry.heapIndex = index;
    }
}
