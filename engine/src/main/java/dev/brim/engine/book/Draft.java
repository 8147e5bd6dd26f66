package dev.brim.engine.book;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An order while it is filled. It only counts units, so it can be priced, changed or dropped at no cost to the book.
 */
public final class Draft {
    public final long nowMillis;

    /** The last moment before the next order can be placed. With no calendar, that is now. */
    private final long reachMillis;

    private final Map<ItemCup, DraftLine> lines = new LinkedHashMap<>();

    /** What the policy has done by itself to reach a hard minimum. */
    Adjuster.Strain strain = Adjuster.Strain.NONE;

    /** Whether the order could not hold all that the policy wanted. */
    boolean isFull;

    Draft(long nowMillis, long reachMillis) {
        this.nowMillis = nowMillis;
        this.reachMillis = reachMillis;
    }

    /** An item's line, which is new if the item has not joined yet. */
    public DraftLine join(ItemCup cup) {
        return lines.computeIfAbsent(cup, unused -> new DraftLine(cup, nowMillis, reachMillis));
    }

    public boolean has(ItemCup cup) {
        return lines.containsKey(cup);
    }

    /** Says that the order has been padded to a hard minimum, and that it may gather some backlog first. */
    public void mayWait(double backlogCost, long missingMicros) {
        strain = new Adjuster.Strain(backlogCost, missingMicros);
    }

    public boolean hasUnits() {
        return !lines.values().stream().allMatch(DraftLine::isEmpty);
    }

    public Collection<DraftLine> lines() {
        return lines.values();
    }

    /** Whether an item would pass a hard deadline or {@code max_late} before a later order. */
    boolean isForcedBy(ItemCup cup) {
        return cup.forcesOrderMillis() <= reachMillis;
    }

    /** The lines that have units, in order of name. */
    List<DraftLine> filled() {
        List<DraftLine> filled = new ArrayList<>(lines.values());
        filled.removeIf(DraftLine::isEmpty);
        filled.sort(Comparator.comparing(line -> line.cup, ItemCup.BY_NAME));
        return filled;
    }
}
