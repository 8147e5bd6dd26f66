package dev.brim.engine.lookahead;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.book.Draft;
import dev.brim.engine.book.DraftLine;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.Overdue;
import dev.brim.engine.book.Portion;
import dev.brim.engine.support.Rates;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.List;

/**
 * A look at a book with too many items to plan together. In such a crowd the orders come steadily whatever one item
 * does, so each is judged alone, by its own open requests: it is ready once its holding and backlog match its item
 * cost. The book orders when what the ready items have beyond that matches the joint cost.
 */
final class CrowdReview implements Judgement {
    /** From so many overdue items on, a book's history is too short to show when each comes again. */
    private static final int LEAST_ITEMS = 64;
    /** Lumpy demand stops as often as it goes on, so it pays to order before the costs are quite equal. */
    private static final double READY_SHARE = 0.75;
    /** An item that would be ready this far towards the next order joins this one. */
    private static final double JOINING_GAPS = 0.8;
    /** An order that would be due this far on is placed now, while a request has just fallen due. */
    private static final double SOON_GAPS = 0.33;
    /** A later order holds fewer of the known units, so only this share of their holding speaks for ordering now. */
    private static final double HOLDING_SHARE = 0.3;
    /** Requests cause at most this many looks between two orders. Each passes over all the items that are due. */
    private static final int LOOKS_PER_GAP = 8;

    private final long nowMillis;
    private final long gapMillis;
    private final List<ItemCup> cups;
    private final List<ItemCup> ready = new ArrayList<>();
    private double excess;

    /** {@code cups} are all those that fall due within a gap. */
    CrowdReview(List<ItemCup> cups, long nowMillis, long gapMillis) {
        this.nowMillis = nowMillis;
        this.gapMillis = gapMillis;
        this.cups = cups;
        long soonMillis = Math.max(
                nowMillis + (long) (gapMillis * SOON_GAPS), terms().calendar.reachOf(nowMillis));
        for (ItemCup cup : cups) {
            double enough = READY_SHARE * cup.terms.itemCostMicros / 1e6;
            if (gapMillis - (cup.firstMomentMillis() - nowMillis) > cup.terms.maxLateMillis
                    || (cup.firstMomentMillis() <= breakEvenMillis(cup.terms)
                            && cycleAt(cup, nowMillis + (long) (gapMillis * JOINING_GAPS)).cost >= enough)) {
                ready.add(cup);
                Cycle soon = cycleAt(cup, soonMillis);
                excess += soon.cost > enough ? soon.urge * (1 - enough / soon.cost) : 0;
            }
        }
    }

    /**
     * Whether a book is a crowd, going by as many of its first cups as a {@link Review} sees. With long notice, a
     * review needs no history, and does better for as long as it sees all that is overdue.
     */
    static boolean suits(List<ItemCup> first, History history, long nowMillis, long gapMillis) {
        if (first.size() < LEAST_ITEMS || first.get(LEAST_ITEMS - 1).firstMomentMillis() > nowMillis) {
            return false;
        }
        List<ItemCup> overdue = first.stream()
                .takeWhile(cup -> cup.firstMomentMillis() <= nowMillis)
                .toList();
        return overdue.size() == Review.MAX_ITEMS
                || (history.isFull()
                        && overdue.stream()
                                        .mapToLong(CrowdReview::noticeMillis)
                                        .average()
                                        .orElseThrow()
                                < gapMillis);
    }

    @Override
    public boolean favoursOrdering() {
        return !ready.isEmpty() && excess >= terms().jointCostMicros / 1e6;
    }

    @Override
    public void fill(Draft order) {
        ready.forEach(order::join);
        for (DraftLine line : order.lines()) {
            if (line.cup.requests() > 0 && !line.cup.isForecast()) {
                Filling.takeWorthHolding(line, breakEvenMillis(line.cup.terms), nowMillis);
            }
        }
    }

    /** At the first due time after a rest. While nothing falls due, backlog alone calls for an order, and slowly. */
    @Override
    public NextReview next(boolean ordered) {
        long earliestMillis = nowMillis + 1 + gapMillis / LOOKS_PER_GAP;
        long millis = earliestMillis + gapMillis;
        for (ItemCup cup : cups) {
            millis = Math.min(millis, cup.overdueAt(earliestMillis - 1).nextDueMillis());
        }
        return new NextReview(earliestMillis, millis);
    }

    private BookTerms terms() {
        return cups.get(0).terms.book;
    }

    /** The last due time at which a unit is cheaper in this order than in the next. */
    private long breakEvenMillis(ItemTerms terms) {
        double early = terms.holding.estimate((double) gapMillis);
        double late = terms.backlog.estimate((double) gapMillis);
        return nowMillis + (terms.isHard || early == 0 ? gapMillis : (long) (gapMillis * late / (early + late)));
    }

    /**
     * An item's order at some moment.
     *
     * @param cost its backlog, and the holding that goes with it
     * @param urge the part of that which a sooner order would have saved
     */
    private record Cycle(double cost, double urge) {}

    /**
     * A well-timed order holds so many units that they cost as much a day as the overdue ones do. Units that are not
     * known yet are due no sooner than the item's notice.
     */
    private Cycle cycleAt(ItemCup cup, long millis) {
        Overdue overdue = cup.overdueAt(millis);
        long units = overdue.units();
        if (units == 0) {
            return new Cycle(0, 0);
        }
        Rates backlog = cup.terms.backlog;
        double early = cup.terms.holding.estimate((double) gapMillis);
        double ratio = early == 0 ? (double) cup.units() : backlog.estimate((double) gapMillis) / early;
        Portion middle = cup.from(units + (long) Math.min(units * ratio / 2, (double) cup.units()));
        double heldMillis = (double) Math.max(0, middle == null ? noticeMillis(cup) : middle.dueMillis() - millis);
        double lateMillis = (double) (millis - overdue.meanDueMillisSince(cup.overdueAt(-1)));
        double urgentMillis = Math.min(heldMillis, HOLDING_SHARE * Math.min(lateMillis * ratio, (double) gapMillis));
        return new Cycle(
                units * backlog.estimate(lateMillis + heldMillis), units * backlog.estimate(lateMillis + urgentMillis));
    }

    private static long noticeMillis(ItemCup cup) {
        return requireNonNull(cup.from(0)).noticeMillis();
    }
}
