package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * One look ahead: the open requests, completed in several ways by imagined ones, are each planned with and without an
 * order now. All of it is bounded by counts and free of clocks and chance, so equal books give equal answers.
 */
final class Review implements Judgement {
    /** A review sees the items that fall due first. */
    static final int MAX_ITEMS = 512;
    /** In gaps between orders. Scenarios spread their horizons around it, so that none sets the rhythm. */
    static final double HORIZON = 3.5;

    private static final double HORIZON_SPREAD = 0.15;
    /** Where the tail ends, in gaps. */
    private static final double SPAN = 4.7;

    /** The tail must show an item's next order and the one after, or the next would look like its last. */
    private static final int ITEM_CYCLES = 2;

    /** Steps of the golden ratio spread any number of scenarios evenly. */
    private static final double GOLDEN_STEP = 0.618;

    /** Each scenario costs as much time as the first, and moves the mean less. */
    private static final int MAX_SCENARIOS = 16;

    /** One future alone would be taken for certain. */
    private static final int MIN_SCENARIOS = 2;

    /** Items and lots over all the scenarios, beyond which no more are added. */
    private static final int ENOUGH_WORK = 2_000;

    /** Items and lots in one scenario from which a book is large. Its futures differ less, so few will do. */
    private static final int LARGE = 350;

    /** From here on a scenario makes do with fewer moments. */
    private static final int MANY_ITEMS = 100;

    /** A lead for waiting, in orders, that further scenarios are unlikely to overturn. */
    private static final double CLEAR_LEAD = 1.5;

    private static final double CLEAR_LEAD_IF_LARGE = 0.1;

    /** Covering too little costs a whole order, and too much only some holding, so lean to the later scenarios. */
    private static final double COVER_QUANTILE = 0.7;

    /** Items that are left out would share their later order, so beyond this many each bears less of the risk. */
    private static final int RISK_BEARERS = 24;

    private record Planned(
            Futures.Future future, Scenario scenario, JointSearch.Result now, JointSearch.Result later) {}

    final long nowMillis;
    final long gapMillis;
    final List<ItemCup> byFirstDue;

    private final OpenBook book;
    private final long endMillis;
    private final List<ItemCup> cups;
    private final Futures futures;
    private final List<Planned> plans = new ArrayList<>();
    /** In orders: an item that is left out needs one of its own if no more requests come, as after few they may not. */
    private final double risk;

    private double advantage;
    private int work;

    /** Plans for some cups; {@code forced} spares the plans without an order now. */
    Review(OpenBook book, History history, List<ItemCup> byFirstDue, long nowMillis, long gapMillis, boolean forced) {
        this.book = book;
        this.nowMillis = nowMillis;
        this.gapMillis = gapMillis;
        this.byFirstDue = byFirstDue;

        // Where items are ordered far less often than the book orders, the tail must reach their next turn.
        long cycleMillis = history.itemCycleMillis(nowMillis, byFirstDue.get(0).terms, gapMillis);
        endMillis = nowMillis + Math.max((long) (gapMillis * SPAN), ITEM_CYCLES * cycleMillis);
        cups = byFirstDue.stream()
                .takeWhile(cup -> cup.firstMomentMillis() <= endMillis)
                .toList();
        futures = new Futures(book, history, cups, nowMillis, endMillis);
        long[] arrivals = history.arrivals(nowMillis);
        risk = history.isFull() ? 0 : Math.min(1, (double) RISK_BEARERS / cups.size()) / (1 + arrivals.length);
        Precedents precedents = new Precedents(arrivals, nowMillis);
        int scenarios = precedents.isUnprecedented ? 1 : MAX_SCENARIOS;
        for (int s = 0; s < scenarios && (s < MIN_SCENARIOS || (work < ENOUGH_WORK && !isLarge())); s++) {
            long backMillis = precedents.isUnprecedented ? 0 : precedents.take(gapMillis * (s + 1.0));

            double spread = 2 * ((0.5 + GOLDEN_STEP * s) % 1) - 1;
            Futures.Future future = futures.imagine(backMillis);
            Scenario scenario =
                    scenarioOf(future, nowMillis + (long) (gapMillis * HORIZON * (1 + HORIZON_SPREAD * spread)));
            JointSearch.Result now = JointSearch.improve(scenario, JointSearch.evenlySpaced(scenario, gapMillis));
            JointSearch.Result later = forced ? now : JointSearch.improve(scenario, now.set() & ~1);
            plans.add(new Planned(future, scenario, now, later));
            advantage += Math.min(Scenario.MOST_SWAY, later.cost() - now.cost());
            if (advantage <= -(isLarge() ? CLEAR_LEAD_IF_LARGE : CLEAR_LEAD)) {
                break;
            }
        }
    }

    boolean isLarge() {
        return work >= LARGE * plans.size();
    }

    @Override
    public boolean favoursOrdering() {
        return advantage >= 0;
    }

    @Override
    public void fill(Draft order) {
        Filling.fill(order, choices(order::has));
    }

    @Override
    public NextReview next(boolean ordered) {
        return NextReview.after(this, ordered);
    }

    /** The soonest that any plan places its next order, after one now or instead of it. */
    long nextOrderMillis(boolean afterOrderNow) {
        return Math.min(
                endMillis,
                plans.stream()
                        .mapToLong(plan -> plan.scenario.nextOrderMillis((afterOrderNow ? plan.now : plan.later).set()))
                        .min()
                        .orElseThrow());
    }

    /** The cups that should join an order now, and how far. */
    private Map<ItemCup, Filling.Reach> choices(Predicate<ItemCup> mustJoin) {
        double[] savings = new double[cups.size()];
        long[][] nextMillis = new long[plans.size()][cups.size()];
        for (int s = 0; s < plans.size(); s++) {
            plans.get(s).scenario.judge(plans.get(s).now.set(), savings, nextMillis[s]);
        }
        Map<ItemCup, Filling.Reach> choices = new LinkedHashMap<>();
        // Most items share their terms and one of a few next orders.
        Map<Map.Entry<ItemTerms, Long>, Long> breakEvens = new HashMap<>();
        long[] own = new long[plans.size()];
        for (int v = 0; v < cups.size(); v++) {
            ItemCup cup = cups.get(v);
            // A pack that is opened in vain costs more than the risk is worth.
            double ownRisk = cup.terms.packs.isLoose() ? risk : 0;
            boolean joins = savings[v] / plans.size() + ownRisk >= 0 || mustJoin.test(cup);
            if (!joins && !cup.terms.price.hasBreaks()) {
                continue;
            }
            for (int s = 0; s < own.length; s++) {
                own[s] = nextMillis[s][v];
            }
            Arrays.sort(own);
            long untilMillis = own[(int) (COVER_QUANTILE * own.length)];
            PackedDemand packs = futures.packed(v);
            Filling.Reach reach = packs == null
                    ? new Filling.DueBy(breakEvens.computeIfAbsent(
                            Map.entry(cup.terms, untilMillis), next -> breakEvenMillis(next.getKey(), next.getValue())))
                    : new Filling.Quantity(
                            packs.bestQuantity(cup.uncoveredUnits(), nowMillis, Math.min(untilMillis, endMillis)));
            if (cup.terms.price.hasBreaks()) {
                reach = new BreakChoice(cup, sizesOf(v), nowMillis).reach(reach, mustJoin.test(cup), ownRisk);
            }
            if (reach != null) {
                choices.put(cup, reach);
            }
        }
        return choices;
    }

    private List<LineSizes> sizesOf(int item) {
        return plans.stream()
                .map(plan -> new LineSizes(
                        cups.get(item).terms,
                        plan.future.lotsOf(item),
                        nowMillis,
                        plan.scenario.laterMoments(plan.now.set())))
                .toList();
    }

    /** The last due time at which a unit is cheaper in an order now than in the item's next. */
    private long breakEvenMillis(ItemTerms terms, long nextMillis) {
        if (nextMillis == Times.NEVER) {
            return endMillis;
        }

        long low = nowMillis;
        long high = nextMillis;
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (nextMillis - middle > terms.maxLateMillis
                    || terms.holding.estimate((double) (middle - nowMillis))
                            < terms.backlog.estimate((double) (nextMillis - middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Scenario scenarioOf(Futures.Future future, long horizonMillis) {
        work += future.lots.size() + future.terms.size();
        OrderTimes times = future.terms.size() >= MANY_ITEMS ? OrderTimes.COARSE : OrderTimes.FINE;
        return new Scenario(
                times.choose(nowMillis, horizonMillis, endMillis, future.lots, future.terms),
                horizonMillis,
                future.lots,
                future.terms,
                book.terms());
    }
}
