package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Ages;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Heap;
import dev.brim.engine.support.Rates;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One item's open requests, and the backlog cost that they gather over time. Stock covers the first units and proposals the next,
 * which pour nothing in and which no policy sees.
 */
public final class ItemCup extends Heap.Entry {
    public static final Comparator<ItemCup> BY_NAME =
            (a, b) -> a.opening != b.opening ? Long.compare(a.opening, b.opening) : Names.ORDER.compare(a.item, b.item);

    /** The order of the premature phase. It stays exact where two maturities are too far off to fit in a long. */
    public static final Comparator<ItemCup> BY_MATURITY = (a, b) -> {
        int order = Long.compare(a.maturesMillis(), b.maturesMillis());
        if (order == 0 && a.maturesMillis() == Times.NEVER) {
            order = a.fullMillis().compareTo(b.fullMillis());
        }
        return order != 0 ? order : BY_NAME.compare(a, b);
    };

    /**
     * A straight stretch of what a mature cup spills.
     *
     * @param level what it has spilled by {@code fromMillis}
     * @param slope what it adds each millisecond before {@code untilMillis}
     */
    record Spill(long fromMillis, long untilMillis, Exact level, Exact slope) {
        Exact at(long millis) {
            return level.plus(slope.times(millis - fromMillis));
        }
    }

    private static final long STALE = -1;

    public final String item;
    public final ItemTerms terms;

    /** What the joint cup counts for this cup; null while the item is not mature. */
    @Nullable
    Spill spill;

    boolean isForecast;

    private final long opening;
    private Shelf shelf = Shelf.EMPTY;
    private long stockUnits;
    private long proposedUnits;
    private @Nullable Waiting root;
    private int requests;
    private long maturesMillis = STALE;

    ItemCup(String item, ItemTerms terms) {
        this.item = item;
        opening = Names.opening(item);
        this.terms = terms;
    }

    /** Whether the item is planned on a forecast, and not on request. */
    public boolean isForecast() {
        return isForecast;
    }

    /** Whether there is nothing to order. */
    public boolean isEmpty() {
        return units() <= coveredUnits();
    }

    public long uncoveredUnits() {
        return Math.max(0, units() - coveredUnits());
    }

    Shelf shelf() {
        return shelf;
    }

    /** Goods that would expire before the first request needs them cover nothing. */
    void cover(Shelf stock) {
        shelf = stock;
        Waiting first = root == null || !isPerishable() ? null : root.first();
        stockUnits = first == null
                ? stock.units()
                : Ages.unitsLastingUntil(stock, terms, terms.neededMillis(first.arrivalMillis, first.deadlineMillis));
        maturesMillis = STALE;
    }

    long proposedUnits() {
        return proposedUnits;
    }

    void propose(long units) {
        proposedUnits = units;
        maturesMillis = STALE;
    }

    /** If so, its cover must be worked out again whenever its requests change. */
    boolean isPerishable() {
        return Ages.firstExpiryMillis(shelf, terms) != Times.NEVER;
    }

    /** The first request, if stock covers any of it. */
    @Nullable
    Waiting firstCovered() {
        return root == null || stockUnits == 0 ? null : root.first();
    }

    /** Of its first so many units, those that are to be handed over by a moment. */
    long neededAmongFirst(long units, long millis) {
        long needed = 0;
        long most = Math.min(units, units());
        for (long done = 0; done < most; ) {
            Portion next = requireNonNull(Portion.after(root, done));
            long some = Math.min(most - done, next.units());
            needed += terms.neededMillis(next.request.arrivalMillis, next.request.deadlineMillis) <= millis ? some : 0;
            done += some;
        }
        return needed;
    }

    /** The stock that no open request would draw. */
    long spareStock() {
        return Math.max(0, coveredUnits() - units());
    }

    public int requests() {
        return requests;
    }

    /** All the open units, covered or not. */
    public long units() {
        return root == null ? 0 : root.sumUnits;
    }

    /** What is left of the request in which the first uncovered units end; null if it has no more than those. */
    public @Nullable Portion from(long units) {
        return Portion.after(root, coveredUnits() + units);
    }

    /** The moment of the first uncovered unit. */
    public long firstMomentMillis() {
        Portion first = from(0);
        return first == null ? Times.NEVER : first.momentMillis();
    }

    /** The uncovered units that are due by some time, whatever their moments. */
    public long unitsDueBy(long millis) {
        return Math.max(0, allUnitsDueBy(millis) - coveredUnits());
    }

    /** The same with those that only a proposal covers. */
    long unstockedDueBy(long millis) {
        return Math.max(0, allUnitsDueBy(millis) - stockUnits);
    }

    /** Of those that stock does not cover, as many as {@code max_early} allows an order to take. */
    long unstockedWithinMaxEarly(long nowMillis) {
        return terms.maxEarlyMillis == Times.NEVER
                ? unstockedDueBy(Times.NEVER)
                : Math.max(
                        unstockedDueBy(nowMillis + terms.maxEarlyMillis),
                        Overdue.at(root, stockUnits, nowMillis).units());
    }

    /** The units that are due by some time, covered or not. */
    public long allUnitsDueBy(long millis) {
        return Waiting.unitsDueBy(root, millis);
    }

    @Nullable
    Waiting find(Request request) {
        return Waiting.find(
                root,
                new Waiting(
                        new OpenRequest(0, request.id(), item, 0, 0, request.arrivalMillis(), request.deadlineMillis()),
                        terms));
    }

    /** In order of due time, covered or not. */
    List<OpenRequest> openRequests() {
        List<OpenRequest> open = new ArrayList<>(requests);
        for (long done = 0; done < units(); done += open.get(open.size() - 1).units()) {
            open.add(requireNonNull(Portion.after(root, done)).request.toOpen(item));
        }
        return open;
    }

    /** Visits the open requests and lets go of each. The cup is of no use afterwards. */
    void dismantle(Consumer<Waiting> visitor) {
        requireNonNull(root).dismantle(visitor);
    }

    /** Returns whether the moment of maturity may have moved, as it cannot for a request that falls due after it. */
    boolean add(Waiting request) {
        root = Waiting.insert(root, request);
        requests++;
        if (request.momentMillis <= maturesMillis) {
            maturesMillis = STALE;
        }
        return maturesMillis == STALE;
    }

    void take(Waiting request, int units) {
        root = Waiting.take(requireNonNull(root), request, units);
        requests -= request.units == 0 ? 1 : 0;
        maturesMillis = STALE;
    }

    /** The uncovered units whose moment has come. */
    public Overdue overdueAt(long millis) {
        return Overdue.at(root, coveredUnits(), millis);
    }

    /** The first whole millisecond at which the item is mature if its requests stay as they are. */
    public long maturesMillis() {
        if (maturesMillis == STALE) {
            maturesMillis = terms.isHard ? firstMomentMillis() : fullMillis().atMost(forcesOrderMillis());
        }
        return maturesMillis;
    }

    /** When a hard deadline or {@code max_late} places an order whatever the cups hold. */
    long forcesOrderMillis() {
        Portion first = terms.maxLateMillis == Times.NEVER ? null : from(0);
        return first == null ? Times.NEVER : terms.latestMillis(first.dueMillis());
    }

    /** The backlog cost beyond the cup's capacity, which is below zero until the item is mature. */
    public Exact spilledAt(long millis) {
        return spillAt(millis).level();
    }

    /** A curve is a sum of plain rates that each start late, so the cup is the same sum of plain cups. */
    Spill spillAt(long millis) {
        Rates backlog = terms.backlog;
        Exact level = Exact.ZERO.minus(terms.cupCapacity);
        Exact slope = Exact.ZERO;
        long untilMillis = forcesOrderMillis();
        for (int step = 0; step < backlog.steps(); step++) {
            long shiftedMillis = millis - backlog.startMillis(step);
            Overdue overdue = overdueAt(shiftedMillis);
            level = level.plus(overdue.lateness(shiftedMillis).times(backlog.rateChangeMicros(step)));
            slope = slope.plus(Exact.of(overdue.units).times(backlog.rateChangeMicros(step)));
            if (overdue.nextDueMillis != Times.NEVER) {
                untilMillis = Math.min(untilMillis, overdue.nextDueMillis + backlog.startMillis(step));
            }
        }
        return new Spill(millis, untilMillis, level, slope);
    }

    private long coveredUnits() {
        return stockUnits + proposedUnits;
    }

    private Exact fullMillis() {
        Rates backlog = terms.backlog;
        if (terms.cupCapacity.signum() == 0 || isEmpty()) {
            return Exact.of(firstMomentMillis());
        }
        if (backlog.steps() == 1) {
            return Overdue.whenLatenessReaches(
                    requireNonNull(root), coveredUnits(), terms.cupCapacity.divideUp(Exact.of(backlog.rateMicros(0))));
        }
        // After this moment every request is on the curve's last rate, and the cup is a straight line.
        long fullMillis = Times.MAX_MILLIS + 1 + backlog.startMillis(backlog.steps() - 1);
        Spill straight = spillAt(fullMillis);
        if (straight.level().signum() < 0) {
            return Exact.of(fullMillis).plus(Exact.ZERO.minus(straight.level()).divideUp(straight.slope()));
        }
        long notFullMillis = firstMomentMillis();
        while (fullMillis - notFullMillis > 1) {
            long middleMillis = (notFullMillis + fullMillis) >>> 1;
            if (spillAt(middleMillis).level().signum() < 0) {
                notFullMillis = middleMillis;
            } else {
                fullMillis = middleMillis;
            }
        }
        return Exact.of(fullMillis);
    }
}
