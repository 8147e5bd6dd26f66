package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.OpenRequest;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A book's item cups under one set of terms. It keeps the joint cup, the policy's notes and the counts in step. */
final class Cups {
    private static final int CUP_BYTES = 320;

    final JointCup joint;
    private final BookTerms terms;
    private final Usage usage;
    private final Function<String, Shelf> shelves;
    private final Consumer<ItemCup> changed;
    private final Map<String, ItemCup> byItem = new HashMap<>();
    private Map<String, Long> proposed = Map.of();
    private int requests;
    private long heapBytes;

    Cups(BookTerms terms, long nowMillis, Usage usage, Function<String, Shelf> shelves, Consumer<ItemCup> changed) {
        this.shelves = shelves;
        this.terms = terms;
        this.usage = usage;
        this.changed = changed;
        joint = new JointCup(nowMillis);
    }

    int requests() {
        return requests;
    }

    Collection<ItemCup> all() {
        return byItem.values();
    }

    @Nullable
    ItemCup of(String item) {
        return byItem.get(item);
    }

    /** A cup that is not among these, for an item that has no open request. */
    ItemCup emptyCup(String item) {
        ItemCup cup = new ItemCup(item, terms.of(item));
        cup.cover(shelves.apply(item));
        cup.propose(proposedUnits(item));
        return cup;
    }

    void add(OpenRequest request) {
        ItemCup cup = byItem.get(request.item());
        if (cup == null) {
            cup = emptyCup(request.item());
            byItem.put(cup.item, cup);
            grow(bytesOf(cup));
        }
        Waiting waiting = new Waiting(request, cup.terms);
        joint.pour(cup, waiting);
        if (cup.isPerishable()) {
            lift(cup);
            putBack(cup);
        } else {
            changed.accept(cup);
        }
        requests++;
        usage.requests++;
        usage.units += request.units();
        grow(waiting.heapBytes());
    }

    long proposedUnits(String item) {
        return proposed.isEmpty() ? 0 : proposed.getOrDefault(item, 0L);
    }

    /** Has proposals cover so many units of each item, in place of what they did. */
    void propose(Map<String, Long> units) {
        Set<String> items = new TreeSet<>(proposed.keySet());
        items.addAll(units.keySet());
        proposed = units;
        for (String item : items) {
            ItemCup cup = byItem.get(item);
            if (cup != null && cup.proposedUnits() != proposedUnits(item)) {
                lift(cup);
                cup.propose(proposedUnits(item));
                putBack(cup);
            }
        }
    }

    ItemTerms termsOf(String item) {
        ItemCup cup = byItem.get(item);
        return cup == null ? terms.of(item) : cup.terms;
    }

    long openUnits(Request request) {
        ItemCup cup = byItem.get(request.item());
        Waiting waiting = cup == null ? null : cup.find(request);
        return waiting == null ? 0 : waiting.units;
    }

    /** Removes the open units of a request that has some, and returns their slot. */
    long withdraw(Request request) {
        ItemCup cup = requireNonNull(byItem.get(request.item()));
        Waiting waiting = requireNonNull(cup.find(request));
        lift(cup);
        take(cup, waiting, waiting.units);
        putBack(cup);
        return waiting.slot;
    }

    /** A cup must be lifted before units are taken from it, and put back afterwards. */
    void lift(ItemCup cup) {
        joint.remove(cup);
    }

    void take(ItemCup cup, Waiting request, int units) {
        cup.take(request, units);
        usage.units -= units;
        if (request.units == 0) {
            requests--;
            usage.requests--;
            grow(-request.heapBytes());
        }
    }

    /** For a lifted cup whose stock has moved. */
    void cover(ItemCup cup, Shelf shelf) {
        grow(shelf.heapBytes() - cup.shelf().heapBytes());
        cup.cover(shelf);
    }

    void putBack(ItemCup cup) {
        if (cup.requests() == 0) {
            byItem.remove(cup.item);
            grow(-bytesOf(cup));
        } else {
            if (cup.isPerishable()) {
                cup.cover(cup.shelf());
            }
            joint.add(cup);
        }
        changed.accept(cup);
    }

    /** Gives up the cups and their share of the counts. */
    Queue<ItemCup> abandon() {
        Queue<ItemCup> old = new ArrayDeque<>(byItem.values());
        byItem.clear();
        usage.units -= old.stream().mapToLong(ItemCup::units).sum();
        usage.requests -= requests;
        grow(-heapBytes);
        return old;
    }

    /** What other terms would add for the items that get terms of their own. */
    long heapGrowthBytes(BookTerms other) {
        long growth = 0;
        for (ItemCup cup : byItem.values()) {
            growth += (other.hasOwn(cup.item) ? ItemTerms.HEAP_BYTES : 0) - bytesOf(cup.terms);
        }
        return growth;
    }

    private long bytesOf(ItemCup cup) {
        return CUP_BYTES + cup.shelf().heapBytes() + 2L * cup.item.length() + bytesOf(cup.terms);
    }

    long bytesOf(ItemTerms own) {
        return terms.areCommon(own) ? 0 : ItemTerms.HEAP_BYTES;
    }

    private void grow(long bytes) {
        heapBytes += bytes;
        usage.booksBytes += bytes;
    }
}
