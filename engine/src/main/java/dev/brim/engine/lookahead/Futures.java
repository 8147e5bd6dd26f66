package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Overdue;
import dev.brim.engine.book.Portion;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the lots of a review's scenarios: the open requests, and imagined ones less the stock that would cover them. */
final class Futures {
    /** A few for each of a scenario's moments; finer lots could not change a plan. */
    private static final int MAX_LOTS_PER_ITEM = 48;

    /** The lots of one scenario, and the terms of its items, the review's cups first. */
    static final class Future {
        final List<Lot> lots;
        final List<ItemTerms> terms;

        private @Nullable Map<Integer, List<Lot>> byItem;

        Future(List<Lot> lots, List<ItemTerms> terms) {
            this.lots = lots;
            this.terms = terms;
        }

        List<Lot> lotsOf(int item) {
            if (byItem == null) {
                byItem = lots.stream().collect(Collectors.groupingBy(Lot::item));
            }
            return byItem.getOrDefault(item, List.of());
        }
    }

    private final OpenBook book;
    private final History history;
    private final List<ItemCup> cups;
    private final long nowMillis;
    private final long endMillis;
    private final List<Lot> known = new ArrayList<>();
    private final Map<Integer, PackedDemand> packed = new HashMap<>();

    // For each item of the history: its index among the cups or -1, and once it is needed, its terms and spare stock.
    private final int[] knownIndexes;
    private final @Nullable ItemTerms[] pastTerms;
    private final long[] spareStock;

    Futures(OpenBook book, History history, List<ItemCup> cups, long nowMillis, long endMillis) {
        this.book = book;
        this.history = history;
        this.cups = cups;
        this.nowMillis = nowMillis;
        this.endMillis = endMillis;
        knownIndexes = new int[history.itemNumbers()];
        pastTerms = new ItemTerms[knownIndexes.length];
        spareStock = new long[knownIndexes.length];
        Arrays.fill(knownIndexes, -1);
        for (int v = 0; v < cups.size(); v++) {
            gather(v);
            int number = history.numberOf(cups.get(v).item);
            if (number >= 0) {
                knownIndexes[number] = v;
            }
        }
    }

    /** Null for a cup whose item comes loose. */
    @Nullable
    PackedDemand packed(int cup) {
        return packed.get(cup);
    }

    /** The future in which the past comes again, from so long ago. */
    Future imagine(long backMillis) {
        List<Lot> lots = new ArrayList<>(known);
        List<ItemTerms> terms = new ArrayList<>(cups.size());
        cups.forEach(cup -> terms.add(cup.terms));
        Map<Integer, Long> stock = new HashMap<>();
        int[] indexes = knownIndexes.clone();
        history.replay(nowMillis, backMillis, endMillis, (item, units, arrivalMillis, deadlineMillis) -> {
            ItemTerms own = termsOf(item);
            long dueMillis = own.dueMillis(arrivalMillis, deadlineMillis);
            if (dueMillis <= endMillis) {
                if (indexes[item] < 0) {
                    indexes[item] = terms.size();
                    terms.add(own);
                }
                if (spareStock[item] > 0) {
                    stock.put(indexes[item], spareStock[item]);
                }
                lots.add(new Lot(indexes[item], units, arrivalMillis, dueMillis));
            }
        });
        boolean isPlain = stock.isEmpty() && terms.stream().allMatch(own -> own.packs.isLoose());
        return new Future(isPlain ? lots : asSupplied(lots, terms, stock), terms);
    }

    private ItemTerms termsOf(int item) {
        ItemTerms terms = pastTerms[item];
        if (terms == null) {
            terms = knownIndexes[item] < 0 ? book.terms().of(history.nameOf(item)) : cups.get(knownIndexes[item]).terms;
            pastTerms[item] = terms;
            spareStock[item] = book.spareStock(history.nameOf(item));
        }
        return terms;
    }

    /** What is left to buy after the spare stock, in packs. */
    private List<Lot> asSupplied(List<Lot> lots, List<ItemTerms> terms, Map<Integer, Long> stock) {
        lots.sort(Comparator.comparingInt(Lot::item).thenComparingLong(Lot::dueMillis));
        List<Lot> supplied = new ArrayList<>();
        for (int i = 0; i < lots.size(); ) {
            int item = lots.get(i).item();
            double spare = (double) stock.getOrDefault(item, 0L);
            List<Lot> own = new ArrayList<>();
            for (; i < lots.size() && lots.get(i).item() == item; i++) {
                Lot lot = lots.get(i);
                if (lot.units() > spare) {
                    own.add(
                            spare == 0
                                    ? lot
                                    : new Lot(item, lot.units() - spare, lot.arrivalMillis(), lot.dueMillis()));
                }
                spare = Math.max(0, spare - lot.units());
            }
            if (terms.get(item).packs.isLoose()) {
                supplied.addAll(own);
            } else if (item < cups.size()) {
                supplied.addAll(packed.computeIfAbsent(item, v -> new PackedDemand(terms.get(v)))
                        .cut(own, endMillis));
            } else {
                supplied.addAll(new PackedDemand(terms.get(item)).cut(own, endMillis));
            }
        }
        return supplied;
    }

    /** A lot per request, or for a crowded cup, a lot per stretch of time. */
    private void gather(int item) {
        ItemCup cup = cups.get(item);
        int first = known.size();
        long units = 0;
        for (Portion next = cup.from(0);
                next != null && next.momentMillis() <= endMillis && known.size() - first <= MAX_LOTS_PER_ITEM;
                next = cup.from(units)) {
            known.add(new Lot(item, next.units(), nowMillis, next.dueMillis()));
            units += next.units();
        }
        if (known.size() - first <= MAX_LOTS_PER_ITEM) {
            return;
        }
        known.subList(first, known.size()).clear();
        Overdue before = cup.overdueAt(-1);
        for (int k = 0; k <= MAX_LOTS_PER_ITEM; k++) {
            double share = (double) k / MAX_LOTS_PER_ITEM;
            Overdue through = cup.overdueAt(nowMillis + (long) ((endMillis - nowMillis) * share * share));
            if (through.units() > before.units()) {
                // A limit on lateness binds the earliest of a lot, not its mean.
                long earliestMillis = k == 0 ? cup.firstMomentMillis() : before.nextDueMillis();
                long dueMillis =
                        cup.terms.maxLateMillis == Times.NEVER ? through.meanDueMillisSince(before) : earliestMillis;
                known.add(new Lot(item, (double) (through.units() - before.units()), nowMillis, dueMillis));
            }
            before = through;
        }
    }
}
