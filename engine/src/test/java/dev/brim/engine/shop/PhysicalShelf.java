package dev.brim.engine.shop;

import dev.brim.engine.Times;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * One item's goods in a shop. It knows what the vans really bring, and learns from Brim's topics only whom the units are
 * for. Those people take them at their deadline, or as soon afterwards as they are there.
 */
final class PhysicalShelf {
    /** What is really to come with one order. */
    static final class Van {
        final String orderId;
        final long ordered;
        long arrived;
        long missing;

        /** What was given back of it as if it had come. */
        long returned;

        /** From when Brim takes it all to be there, by its latest event. */
        long believedMillis = Times.NEVER;

        /** That of its latest receipt, which a later event does not repeat. */
        long receivedMillis;

        Van(String orderId, long ordered) {
            this.orderId = orderId;
            this.ordered = ordered;
        }

        long toCome() {
            return ordered - arrived - missing;
        }
    }

    final Map<String, Van> vans = new LinkedHashMap<>();

    /** All that came or went with no order. */
    long loose;

    /** By order and then by request. The empty request is surplus that is given away, as the last of its van. */
    private final Map<String, Map<String, Long>> promises = new HashMap<>();

    /** By order and request, what was given back last with no order named. */
    private final Map<List<String>, Long> guessed = new HashMap<>();

    void promise(String orderId, String requestId, long units) {
        promises.computeIfAbsent(orderId, unused -> new HashMap<>()).merge(requestId, units, Long::sum);
    }

    /** With no order named, it gives back what it has had last of the goods that are there. */
    void giveBack(String orderId, String requestId, long units, long atMillis) {
        if (orderId.isEmpty()) {
            guessed.clear();
        }
        take(orderId, requestId, units, atMillis);
    }

    private void take(String orderId, String requestId, long units, long atMillis) {
        long left = units;
        ToLongFunction<String> believed = id -> vans.containsKey(id) ? vans.get(id).believedMillis : 0;
        for (String id : orderId.isEmpty()
                ? promises.keySet().stream()
                        .sorted(Comparator.comparingLong(
                                own -> believed.applyAsLong(own) <= atMillis ? -believed.applyAsLong(own) : 1))
                        .toList()
                : List.of(orderId)) {
            long some = Math.min(left, promises.get(id).getOrDefault(requestId, 0L));
            promise(id, requestId, -some);
            left -= some;
            if (orderId.isEmpty()) {
                guessed.merge(List.of(id, requestId), some, Long::sum);
                if (vans.containsKey(id)) {
                    vans.get(id).returned += some;
                }
            }
        }
        if (left > 0 && left <= guessed.getOrDefault(List.of(orderId, requestId), 0L) && !orderId.isEmpty()) {
            // This van came after the revision and before Brim applied it, so those units were others.
            guessed.merge(List.of(orderId, requestId), -left, Long::sum);
            take("", requestId, left, atMillis);
        } else if (left > 0) {
            throw new IllegalStateException(requestId + " gives back " + left + " more than it has");
        }
    }

    /** Surplus that is not kept is the first to be missed. */
    void forgetSurplus(String orderId, long missing) {
        promise(
                orderId,
                "",
                -Math.min(missing, promises.getOrDefault(orderId, Map.of()).getOrDefault("", 0L)));
    }

    long promisedTo(Predicate<String> requests) {
        return promises.keySet().stream()
                .mapToLong(orderId -> promised(orderId, requests))
                .sum();
    }

    long onWay() {
        return vans.values().stream().mapToLong(Van::toCome).sum();
    }

    /** What a person would count. */
    long units(Predicate<String> isDue) {
        long units =
                loose + vans.values().stream().mapToLong(van -> van.arrived).sum();
        for (String orderId : promises.keySet()) {
            Van van = vans.get(orderId);
            long due = promised(orderId, id -> !id.isEmpty() && isDue.test(id));
            units -= van == null
                    ? due
                    : Math.min(van.arrived, due + Math.max(0, promised(orderId, String::isEmpty) - van.toCome()));
        }
        // Whoever has drawn those too soon waits for the next to come.
        long owed = vans.values().stream()
                .mapToLong(van -> Math.min(van.returned, van.toCome()))
                .sum();
        return units >= 0 ? units : Math.min(0, units + owed);
    }

    private long promised(String orderId, Predicate<String> requests) {
        return promises.get(orderId).entrySet().stream()
                .filter(own -> requests.test(own.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }
}
