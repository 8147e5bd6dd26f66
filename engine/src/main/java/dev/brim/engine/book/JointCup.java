package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup.Spill;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Heap;
import java.util.List;

/**
 * What a book's mature cups spill, as a level and a slope at one moment. Heaps hold the moments at which that line
 * bends, so time moves from bend to bend and never in steps.
 *
 * <p>A cup must be {@linkplain #remove removed} before its requests change and {@linkplain #add added} afterwards.
 */
public final class JointCup {
    /** Items that are not mature, by the moment they will be. */
    private final Heap<ItemCup> filling = new Heap<>(ItemCup.BY_MATURITY);

    /**
     * Those among them with no item cost and no free holding. Any number of these fit the premature budget, yet only
     * the global holding phase can take their units, so an order must be able to pass them by unseen.
     */
    private final Heap<ItemCup> weightless = new Heap<>(ItemCup.BY_MATURITY);

    /** Mature items, by the moment their spill next bends. */
    private final Heap<ItemCup> spilling = new Heap<>(ItemCup.BY_NAME);

    private long nowMillis;
    private Exact level = Exact.ZERO;
    private Exact slope = Exact.ZERO;

    /** How many items are at a hard deadline or {@code max_late}. */
    private int forcing;

    JointCup(long nowMillis) {
        this.nowMillis = nowMillis;
    }

    long nowMillis() {
        return nowMillis;
    }

    void add(ItemCup cup) {
        if (cup.isEmpty()) {
            return;
        }
        if (cup.maturesMillis() > nowMillis) {
            immatureHeap(cup).put(cup, cup.maturesMillis());
            return;
        }
        immatureHeap(cup).remove(cup);
        Spill spill;
        if (cup.forcesOrderMillis() <= nowMillis) {
            forcing++;
            spill = new Spill(nowMillis, Times.NEVER, Exact.ZERO, Exact.ZERO);
        } else {
            spill = cup.spillAt(nowMillis);
        }
        cup.spill = spill;
        level = level.plus(spill.level());
        slope = slope.plus(spill.slope());
        spilling.put(cup, spill.untilMillis());
    }

    void remove(ItemCup cup) {
        Spill spill = cup.spill;
        if (spill == null) {
            immatureHeap(cup).remove(cup);
            return;
        }
        if (cup.forcesOrderMillis() <= spill.fromMillis()) {
            forcing--;
        }
        cup.spill = null;
        level = level.minus(spill.at(nowMillis));
        slope = slope.minus(spill.slope());
        spilling.remove(cup);
    }

    /** Adds a request to a cup. An item that is not mature keeps its place in the heap, and mostly its key. */
    void pour(ItemCup cup, Waiting request) {
        boolean wasMature = cup.spill != null;
        if (wasMature) {
            remove(cup);
        }
        if (cup.add(request) || wasMature) {
            add(cup);
        }
    }

    /** Moving back counts every mature cup again, and so does the way forward from there. */
    void moveTo(long millis) {
        if (millis == nowMillis) {
            return;
        }
        boolean back = millis < nowMillis;
        level = level.plus(slope.times(millis - nowMillis));
        nowMillis = millis;
        if (back) {
            mature().forEach(this::recount);
        }
        while (nextBendMillis() <= millis) {
            Heap<ItemCup> bending = filling.firstMillis() <= millis
                    ? filling
                    : weightless.firstMillis() <= millis ? weightless : spilling;
            recount(bending.first());
        }
    }

    /** Whether some item is mature and either the spill has reached a level or an item cannot wait. */
    public boolean holds(Exact capacity) {
        return !spilling.isEmpty() && (forcing > 0 || level.compareTo(capacity) >= 0);
    }

    /** The first moment at which {@link #holds} can be true; nothing need be looked at before it. */
    public long nextCheckMillis(Exact capacity) {
        if (holds(capacity)) {
            return nowMillis;
        }
        long bendMillis = nextBendMillis();
        if (slope.signum() == 0) {
            return bendMillis;
        }
        return Exact.of(nowMillis).plus(capacity.minus(level).divideUp(slope)).atMost(bendMillis);
    }

    public List<ItemCup> mature() {
        return spilling.all();
    }

    /** The items that are not mature, the weightless ones aside, in the order in which they will be. */
    public Heap<ItemCup>.Walk filling() {
        return filling.walk();
    }

    public Heap<ItemCup>.Walk weightless() {
        return weightless.walk();
    }

    /** Up to so many items of each kind, mature or not, in the order in which they mature. */
    List<ItemCup> soonest(int limit) {
        List<ItemCup> cups = spilling.firstFew(limit);
        cups.addAll(filling.firstFew(limit));
        cups.addAll(weightless.firstFew(limit));
        cups.sort(ItemCup.BY_MATURITY);
        return cups;
    }

    private long nextBendMillis() {
        return Math.min(spilling.firstMillis(), Math.min(filling.firstMillis(), weightless.firstMillis()));
    }

    private void recount(ItemCup cup) {
        remove(cup);
        add(cup);
    }

    private Heap<ItemCup> immatureHeap(ItemCup cup) {
        return cup.terms.itemCostMicros == 0 && cup.terms.holding.rateMicros(0) > 0 ? weightless : filling;
    }
}
