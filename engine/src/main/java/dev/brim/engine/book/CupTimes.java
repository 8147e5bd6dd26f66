package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.support.Heap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Some of a book's cups, in the order of one moment each, and then of name. */
public final class CupTimes {
    public static final int BYTES_PER_CUP = 70;

    private static final class Entry extends Heap.Entry {
        final ItemCup cup;

        Entry(ItemCup cup) {
            this.cup = cup;
        }
    }

    private final Heap<Entry> heap = new Heap<>((a, b) -> ItemCup.BY_NAME.compare(a.cup, b.cup));
    private final IdentityHashMap<ItemCup, Entry> entries = new IdentityHashMap<>(2);

    /** {@link Times#NEVER} takes the cup out. */
    public void put(ItemCup cup, long millis) {
        if (millis != Times.NEVER) {
            heap.put(entries.computeIfAbsent(cup, Entry::new), millis);
        } else if (!entries.isEmpty() && entries.containsKey(cup)) {
            heap.remove(entries.remove(cup));
        }
    }

    public int size() {
        return entries.size();
    }

    public long firstMillis() {
        return heap.firstMillis();
    }

    ItemCup first() {
        return heap.first().cup;
    }

    /** All those up to a moment, in order. */
    public List<ItemCup> upTo(long millis) {
        List<ItemCup> cups = new ArrayList<>();
        Heap<Entry>.Walk walk = heap.walk();
        for (Entry next = walk.peek(); next != null && heap.millisOf(next) <= millis; next = walk.peek()) {
            cups.add(walk.next().cup);
        }
        return cups;
    }

    public List<ItemCup> firstFew(int limit) {
        return heap.firstFew(limit).stream().map(entry -> entry.cup).toList();
    }
}
