package dev.brim.engine.orders;

import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One item's lines and claims, which link its stock to what a person can see: the stock is what is on the shelf and on
 * its way, less what is promised.
 */
public final class Account {
    /** A moment before anything has come or gone. */
    public static final long START = -1;

    /** The three parts of a stock. */
    public record Figures(long onShelf, long onWay, long promised) {
        public long stock() {
            return onShelf + onWay - promised;
        }
    }

    /** What a line's claims come to: all of them, those that are due by some moment, and the same for its surplus. */
    private static final class Claimed {
        long all;
        long due;
        long surplus;
        long dueSurplus;
        /** What requests gave back of it when it would have come by that moment, as far as was known. */
        long returned;

        void add(Claim claim, long millis) {
            long own = claim.neededMillis() <= millis ? claim.units() : 0;
            all += claim.units();
            due += own;
            returned -= claim.isForRequest() && !claim.origin().isOnWayAt(millis) ? Math.min(0, claim.units()) : 0;
            if (claim.requestId().isEmpty()) {
                surplus += claim.units();
                dueSurplus += own;
            }
        }

        /**
         * Surplus that is not kept is the last of a line to come. It can sum to less than zero, once its claim is
         * forgotten and the claim that undid it is not.
         */
        long handedOver(Line line, long millis) {
            long arrived = line.arrivedBy(millis);
            long toCome = Math.max(0, Math.min(dueSurplus, dueSurplus - surplus + line.onWayAt(millis)));
            return Math.min(arrived, due - toCome);
        }
    }

    private final Map<String, Line> lines = new LinkedHashMap<>();
    private final List<Claim> claims;

    Account(List<Line> lines, List<Claim> claims) {
        lines.forEach(this::put);
        this.claims = claims;
    }

    /** What is left of some claims, as one for each request and order. */
    static List<Claim> held(List<Claim> claims) {
        Map<List<String>, Claim> sums = new LinkedHashMap<>();
        claims.forEach(claim -> sums.merge(
                List.of(claim.requestId(), claim.origin().orderId()),
                claim,
                (old, next) -> old.with(old.units() + next.units(), (next.units() > 0 ? next : old).neededMillis())));
        return sums.values().stream().filter(claim -> claim.units() > 0).toList();
    }

    public void put(Line line) {
        lines.put(line.orderId(), line);
    }

    public void add(Claim claim) {
        claims.add(claim);
    }

    public Collection<Line> lines() {
        return lines.values();
    }

    public List<Claim> claims() {
        return Collections.unmodifiableList(claims);
    }

    public @Nullable Line line(String orderId) {
        return lines.get(orderId);
    }

    /** With the present stock, what the shelf holds now. Too low a count of the stock makes that less than nothing. */
    public Figures figures(long stock, long nowMillis) {
        long onShelf = onShelfAt(stock, nowMillis);
        long onWay = onWayAt(nowMillis);
        return new Figures(onShelf, onWay, onShelf + onWay - stock);
    }

    /**
     * The same once the item's open requests that are due have drawn their stock, as they are about to. On the event
     * clock they wait for time to move. The account is used up by this.
     */
    public Figures figuresAfterDraws(Shelf shelf, List<OpenRequest> open, ItemTerms terms, long nowMillis) {
        ToLongFunction<OpenRequest> due = request -> terms.dueMillis(request.arrivalMillis(), request.deadlineMillis());
        Shelf left = shelf;
        for (OpenRequest request : open.stream()
                .filter(own -> due.applyAsLong(own) <= nowMillis)
                .sorted(Comparator.comparingLong(due).thenComparing(OpenRequest::id, Names.ORDER))
                .toList()) {
            for (long wanted = request.units(); wanted > 0 && !left.batches().isEmpty(); ) {
                long units = Math.min(wanted, left.next().units());
                add(new Claim(
                        request.id(),
                        left.next().origin(),
                        units,
                        terms.neededMillis(request.arrivalMillis(), request.deadlineMillis())));
                left = left.minus(units, "");
                wanted -= units;
            }
        }
        return figures(left.units(), nowMillis);
    }

    /**
     * What the shelf held at some moment, given the present stock. A request may give back units that were only assumed
     * to have come, and another draw them. If they turn out to be on their way, the second is still waiting.
     */
    public long onShelfAt(long stock, long millis) {
        long units = stock + beyondStockAt(millis);
        if (units >= 0) {
            return units;
        }
        Map<String, Claimed> sums = sumsAt(millis);
        long returned = stockOnWayAt(millis).stream()
                .mapToLong(supply -> Math.min(
                        supply.units(), sums.getOrDefault(supply.origin().orderId(), new Claimed()).returned))
                .sum();
        long drawn = claims.stream()
                .filter(claim -> claim.isForRequest() && !claim.origin().isOrder() && claim.neededMillis() <= millis)
                .mapToLong(Claim::units)
                .sum();
        return Math.min(0, units + Math.min(returned, Math.max(0, drawn)));
    }

    /** By how much the shelf at some moment, now or past, exceeded the present stock. */
    public long beyondStockAt(long millis) {
        return promisedAt(millis) - onWayAt(millis);
    }

    /** The stock that is on its way, line by line. What has come of a line went to its claims first. */
    public List<Supply> stockOnWayAt(long millis) {
        Map<String, Claimed> sums = sumsAt(millis);
        return lines.values().stream()
                .map(line -> new Supply(Math.min(line.onWayAt(millis), unclaimed(line, sums)), line.origin()))
                .filter(supply -> supply.units() > 0)
                .toList();
    }

    /** What has expired of a line, as one claim; null if nothing has. */
    public @Nullable Claim expiredOf(Line line) {
        return held(claims).stream()
                .filter(claim -> claim.isExpiry() && claim.origin().orderId().equals(line.orderId()))
                .findFirst()
                .orElse(null);
    }

    /** The units of a line that requests need before they are expected. */
    public long lateUnits(Line line) {
        long needed = held(claims).stream()
                .filter(claim ->
                        claim.isForRequest() && claim.origin().orderId().equals(line.orderId()))
                .filter(claim -> claim.neededMillis() < line.expectedMillis())
                .mapToLong(Claim::units)
                .sum();
        return Math.max(0, Math.min(line.unreceived(), needed - line.received()));
    }

    /**
     * The claims that lose their units if so many more of a line do not come. Surplus that is not kept is lost first,
     * then the stock's units, and only then those of requests.
     */
    public List<Claim> losers(Line line, long missing) {
        Predicate<Claim> isOfLine = claim -> claim.origin().orderId().equals(line.orderId());
        List<Claim> lost = take(isOfLine.and(claim -> claim.requestId().isEmpty()), missing, new HashMap<>());
        long rest = missing - lost.stream().mapToLong(Claim::units).sum() - unclaimed(line, sumsAt(START));
        lost.addAll(take(isOfLine.and(Claim::isForRequest), rest, new HashMap<>()));
        return lost;
    }

    /**
     * The same if the stock lacks so many of a line's units. What is cancelled after its delivery goes into stock with no
     * order, so a request that has drawn such stock since some moment may have had them.
     */
    public List<Claim> losersOfReturned(Line line, long missing, long sinceMillis) {
        boolean hadReturns = claims.stream()
                .anyMatch(claim -> claim.units() < 0 && claim.origin().orderId().equals(line.orderId()));
        return take(
                claim -> !claim.origin().isOrder() && claim.isForRequest() && claim.neededMillis() > sinceMillis,
                hadReturns ? missing : 0,
                new HashMap<>());
    }

    /** The same if the shelf lacks so many of the units that wait there for their deadline. */
    public List<Claim> losersOnShelf(long missing, long nowMillis) {
        Map<String, Long> waiting = new HashMap<>();
        sumsAt(nowMillis).forEach((orderId, sums) -> {
            Line line = lines.get(orderId);
            if (line != null) {
                waiting.put(orderId, line.arrivedBy(nowMillis) - sums.handedOver(line, nowMillis));
            }
        });
        return take(claim -> claim.isForRequest() && claim.neededMillis() > nowMillis, missing, waiting);
    }

    /** What is needed last goes first. {@code limits} bounds what some orders can give. */
    private List<Claim> take(Predicate<Claim> test, long units, Map<String, Long> limits) {
        List<Claim> taken = new ArrayList<>();
        long left = units;
        for (Claim claim : held(claims).stream()
                .filter(test)
                .sorted(Comparator.comparingLong(Claim::neededMillis)
                        .thenComparing(Claim::requestId, Names.ORDER)
                        .reversed())
                .toList()) {
            long some = Math.min(
                    Math.min(left, claim.units()),
                    limits.getOrDefault(claim.origin().orderId(), left));
            if (some > 0) {
                taken.add(claim.with(some, claim.neededMillis()));
                limits.computeIfPresent(claim.origin().orderId(), (orderId, most) -> most - some);
                left -= some;
            }
        }
        return taken;
    }

    private long onWayAt(long millis) {
        return lines.values().stream().mapToLong(line -> line.onWayAt(millis)).sum();
    }

    /** A line that is forgotten came long ago. */
    private long promisedAt(long millis) {
        long promised = 0;
        for (Map.Entry<String, Claimed> each : sumsAt(millis).entrySet()) {
            Line line = lines.get(each.getKey());
            Claimed sums = each.getValue();
            promised += line == null
                    ? sums.all - sums.due
                    : Math.min(sums.all, line.coming()) - sums.handedOver(line, millis);
        }
        return promised;
    }

    private static long unclaimed(Line line, Map<String, Claimed> sums) {
        Claimed own = sums.get(line.orderId());
        return Math.max(0, line.coming() - (own == null ? 0 : own.all));
    }

    private Map<String, Claimed> sumsAt(long millis) {
        Map<String, Claimed> sums = new HashMap<>();
        String orderId = null;
        Claimed own = new Claimed();
        for (Claim claim : claims) {
            // Sales use up one order after another.
            if (!claim.origin().orderId().equals(orderId)) {
                orderId = claim.origin().orderId();
                own = sums.computeIfAbsent(orderId, unused -> new Claimed());
            }
            own.add(claim, millis);
        }
        return sums;
    }
}
