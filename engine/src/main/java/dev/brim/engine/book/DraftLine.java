package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import dev.brim.engine.minimum.Offer;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.support.Exact;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An item that has joined a draft. Its units are always the cup's first uncovered ones, in order of (due, request id),
 * and never more than {@code max_early} allows.
 */
public final class DraftLine implements Offer {
    /** Consecutive units that have one reason. */
    record Run(Reason reason, long units) {}

    public final ItemCup cup;
    final List<Run> runs = new ArrayList<>(2);
    private final long nowMillis;
    private final long reachMillis;
    private final long mostUnits;
    private long taken;
    private long surplus;
    private long forecastUnits;
    private long padding;
    private long added;
    private Order.@Nullable Forecast forecast;
    private LineDetails.@Nullable Break priceBreak;
    private long priceBreakQuantity;

    /** The quantity of a price break that the policy has found worth reaching; zero for none. */
    long aim;

    DraftLine(ItemCup cup, long nowMillis, long reachMillis) {
        this.cup = cup;
        this.nowMillis = nowMillis;
        this.reachMillis = reachMillis;
        mostUnits = cup.terms.maxEarlyMillis == Times.NEVER
                ? cup.uncoveredUnits()
                : Math.max(
                        cup.unitsDueBy(nowMillis + cup.terms.maxEarlyMillis),
                        cup.overdueAt(nowMillis).units());
    }

    @Override
    public ItemTerms terms() {
        return cup.terms;
    }

    /** The requested units. */
    public long taken() {
        return taken;
    }

    @Override
    public long wanted() {
        return taken + forecastUnits + padding;
    }

    @Override
    public @Nullable Portion after(long units) {
        long requested = Math.max(0, units - forecastUnits - padding);
        return requested < mostUnits ? cup.from(requested) : null;
    }

    @Override
    public long firstArrivalMillis() {
        Portion first = cup.from(0);
        return first == null ? nowMillis : first.request.arrivalMillis;
    }

    /** What is left of the first request that does not fit in the line's packs; null if it may take no more. */
    public @Nullable Portion next() {
        return after(cup.terms.packs.roundUp(taken));
    }

    /** Takes the overdue units of a mature item. */
    public void takeMature() {
        if (!cup.terms.isHard && cup.terms.maxLateMillis != Times.NEVER) {
            takeUpTo(cup.unitsDueBy(reachMillis - cup.terms.maxLateMillis), Reason.MAX_LATE);
        }
        takeOverdue(Reason.MATURE);
    }

    /** Takes the units whose moment has come. */
    public void takeOverdue(Reason reason) {
        takeUpTo(cup.overdueAt(nowMillis).units(), reason);
    }

    public void takeAllWithin(Budget budget, Reason reason) {
        boolean fits = true;
        while (fits) {
            fits = takeNextWithin(budget, reason);
        }
    }

    /**
     * Takes as much of the {@link #next} request, which is not overdue, as the budget pays for; true if that is all of
     * one. A further pack is held whole until that request is due.
     */
    public boolean takeNextWithin(Budget budget, Reason reason) {
        Portion next = next();
        if (next == null) {
            return false;
        }
        Packs packs = cup.terms.packs;
        Exact each = cup.terms.holding.level(Math.max(0, next.dueMillis() - nowMillis));
        long bought = packs.roundUp(taken);
        long wanted = bought + next.units();
        if (bought == 0 && budget.buy(each.times(packs.least()), 1) == 0) {
            return false;
        }
        long room = Math.max(bought, packs.least());
        room += packs.size()
                * budget.buy(each.times(packs.size()), Packs.holding(Math.max(0, wanted - room), packs.size()));
        if (room > bought) {
            takeUpTo(bought, Reason.TOP_UP);
            takeUpTo(Math.min(wanted, room), reason);
        }
        return taken == wanted;
    }

    /**
     * Takes the units that some whole packs are bought for. Where stock is kept, the requests that would only ride in
     * the last pack's room are left out: that room covers them as surplus, and can still go to a more urgent one.
     */
    public void takePacks(long quantity, Reason reason) {
        long beforeLast = quantity - cup.terms.packs.size();
        Portion opener = cup.terms.stock == StockRule.OFF || cup.terms.packs.size() == 1 ? null : after(beforeLast);
        takeUpTo(
                opener == null
                        ? quantity
                        : Math.min(
                                quantity,
                                Math.max(
                                        beforeLast + opener.units(),
                                        cup.overdueAt(nowMillis).units())),
                reason);
    }

    /** Takes units until the line has so many, or all that it may. */
    public void takeUpTo(long units, Reason reason) {
        long more = Math.min(units, mostUnits) - taken;
        if (more > 0) {
            boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).reason() == reason;
            runs.add(new Run(
                    reason, more + (goesOn ? runs.remove(runs.size() - 1).units() : 0)));
            taken += more;
        }
    }

    /** Adds units for the sales that are expected. */
    public void expect(long units, Order.Forecast expected) {
        forecastUnits = units;
        forecast = units > 0 ? expected : null;
    }

    /** Adds surplus beyond the line's last pack, towards a minimum. */
    public void pad(long units) {
        padding += cup.terms.packs.roundUp(wanted()) - wanted() + units;
    }

    /** Asks for a price break, which the line gets if the order and the shelf have room. */
    public void aimAt(long quantity) {
        aim = quantity;
    }

    /** Says that the line, at so many units, has some that are there to reach a lower price. */
    public void reachBreak(long quantity, LineDetails.Break reached) {
        priceBreakQuantity = quantity;
        priceBreak = reached;
    }

    /** Null too if a later step has cut the line. */
    LineDetails.@Nullable Break priceBreak() {
        return quantity() >= priceBreakQuantity ? priceBreak : null;
    }

    @Override
    public long roomUnits() {
        long stock = cup.shelf().units() + cup.proposedUnits();
        long room = cup.terms.space.roomBeside(Math.max(0, stock - cup.allUnitsDueBy(nowMillis)));
        return room == Tariff.UNLIMITED ? room : room + cup.overdueAt(nowMillis).units();
    }

    /** The units that cannot wait for a later order. */
    long urgentUnits() {
        return !runs.isEmpty() && runs.get(0).reason() == Reason.ORDER_NOW
                ? runs.get(0).units()
                : Math.min(taken, cup.overdueAt(nowMillis).units());
    }

    /** Those that it must have if the next order is at some moment. A forecast is taken to sell evenly. */
    long neededBy(long millis) {
        long lastsMillis = forecast == null ? 0 : forecast.untilMillis() - cup.terms.deliveryMillis(nowMillis);
        double share = Math.min(1, (double) (millis - nowMillis) / (double) Math.max(Times.DAY_MILLIS, lastsMillis));
        return Math.max(urgentUnits(), Math.min(taken, cup.unitsDueBy(millis)))
                + (long) (share * (double) (forecastUnits + padding));
    }

    /** Gives up what is wanted beyond so many units: padding first, then the forecast, and then the latest requests. */
    void cutTo(long units) {
        surplus = 0;
        padding = Math.max(0, Math.min(padding, units - taken - forecastUnits));
        long kept = Math.max(0, Math.min(forecastUnits, units - taken));
        forecast = kept == 0 ? null : kept == forecastUnits ? forecast : forecastWithout(forecastUnits - kept);
        forecastUnits = kept;
        while (taken > units) {
            Run last = runs.remove(runs.size() - 1);
            taken -= last.units();
            takeUpTo(units, last.reason());
        }
    }

    /** Fewer units last less long. */
    private Order.Forecast forecastWithout(long units) {
        Order.Forecast whole = requireNonNull(forecast);
        double share = whole.units() == 0 ? 1 : Math.max(0, 1 - (double) units / (double) whole.units());
        long untilMillis = Math.max(
                Math.min(whole.untilMillis(), cup.terms.deliveryMillis(nowMillis)),
                nowMillis + (long) (share * (double) (whole.untilMillis() - nowMillis)));
        return new Order.Forecast(
                Math.round((double) whole.units()
                        * (double) (untilMillis - nowMillis)
                        / (double) Math.max(1, whole.untilMillis() - nowMillis)),
                untilMillis);
    }

    /** Gives up the stock for which the shelf has no room, unless a hard minimum needs it. */
    void fitShelf() {
        Packs packs = cup.terms.packs;
        long most = Math.max(packs.roundUp(taken), packs.roundDown(roomUnits()));
        if (padding == 0 && wanted() > most) {
            cutTo(most);
        }
    }

    @Override
    public long quantity() {
        return taken() + forecastUnits + surplus();
    }

    long forecastUnits() {
        return forecastUnits;
    }

    Order.@Nullable Forecast forecast() {
        return forecast;
    }

    /** Whether taking all that it may would leave nothing for a later order. A forecast always leaves something. */
    boolean mayClear() {
        return !cup.isForecast() && forecastUnits == 0 && cup.from(mostUnits) == null;
    }

    boolean isEmpty() {
        return wanted() == 0;
    }

    /** Makes the line so large, in whole packs. */
    void fillTo(long quantity) {
        if (forecastUnits + padding == 0) {
            takePacks(quantity, Reason.TOP_UP);
        }
        surplus = quantity - taken - forecastUnits;
    }

    /** Makes the line exactly so large, whatever the packs. What it does not have yet is surplus, of which a buyer has added up to so many. */
    void fixAt(long quantity, long byBuyer) {
        surplus = quantity - taken - forecastUnits;
        padding = surplus;
        added = Math.max(0, Math.min(surplus, byBuyer));
    }

    /** The part of the surplus that a buyer has added. */
    long added() {
        return added;
    }

    long surplus() {
        return surplus;
    }
}
