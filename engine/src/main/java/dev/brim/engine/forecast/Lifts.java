package dev.brim.engine.forecast;

import dev.brim.engine.demand.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** By how much each kind of event has raised sales: across a book, and for each item as far as its own sales warrant. */
final class Lifts {
    /** An event is compared with the ordinary days within so many of it. */
    private static final int NEAR_DAYS = 56;

    /** Before any event has been seen, its lift is thought to vary by half of itself. */
    private static final double FIRST_DOUBT = 0.25;

    /** An item's lift is thought to differ from its book's by about a half. */
    private static final double ITEM_VARIANCE = 0.25;

    /** What some events have sold, in lumps, beside what ordinary days would have. */
    record Tally(double sold, double usual, double usualSquares) {
        static final Tally NONE = new Tally(0, 0, 0);

        Tally plus(Tally other) {
            return new Tally(sold + other.sold, usual + other.usual, usualSquares + other.usualSquares);
        }
    }

    private final Map<String, Tally> ofBook = new HashMap<>();
    private double scatter;
    private double weight;

    /** Takes one item's past events, and returns them by name. */
    Map<String, Tally> add(Series item, List<Events.Spell> spells, double lumpiness) {
        if (spells.isEmpty()) {
            return Map.of();
        }
        double[] sold = new double[item.length + 1];
        double[] chance = new double[item.length + 1];
        int first = item.firstSale();
        for (int at = 0; at < item.length; at++) {
            boolean counts = at >= first && item.isUsual(at);
            sold[at + 1] = sold[at] + (counts ? item.sold[at] : 0);
            chance[at + 1] = chance[at] + (counts ? item.chance[at] : 0);
        }
        Map<String, List<Tally>> seen = new TreeMap<>();
        for (Events.Spell spell : spells) {
            int from = Math.max(first, spell.firstDay() - item.firstDay);
            int until = Math.min(item.length, spell.lastDay() + 1 - item.firstDay);
            if (from >= until || !spell.isBrief() || spell.stopsSales() || sold[item.length] == 0) {
                continue;
            }
            int low = Math.max(0, from - NEAR_DAYS);
            int high = Math.min(item.length, until + NEAR_DAYS);
            double rate = (sold[high] - sold[low] + Trade.WEEK * sold[item.length] / chance[item.length])
                    / (chance[high] - chance[low] + Trade.WEEK);
            double usual = rate * Arrays.stream(item.chance, from, until).sum() / lumpiness;
            if (usual > 0) {
                seen.computeIfAbsent(spell.name(), name -> new ArrayList<>())
                        .add(new Tally(Arrays.stream(item.sold, from, until).sum() / lumpiness, usual, usual * usual));
            }
        }
        Map<String, Tally> own = new HashMap<>();
        seen.forEach((name, each) -> {
            Tally all = each.stream().reduce(Tally.NONE, Tally::plus);
            own.put(name, all);
            ofBook.merge(name, all, Tally::plus);
            for (int at = 0; each.size() > 1 && all.sold > 0 && at < each.size(); at++) {
                double expected = each.get(at).usual * all.sold / all.usual;
                double error = each.get(at).sold - expected;
                double share = 1 / ((expected + 1 / FIRST_DOUBT) * (expected + 1 / FIRST_DOUBT));
                scatter += share * (error * error * each.size() / (each.size() - 1) - expected);
                weight += share * expected * expected;
            }
        });
        return own;
    }

    /** The variance of one event's lift, over its square. */
    double doubt() {
        return Math.max(0.01, (scatter + FIRST_DOUBT) / (weight + 1));
    }

    /** One for an event that has never been seen. */
    double of(String name, Map<String, Tally> item) {
        Tally all = ofBook.getOrDefault(name, Tally.NONE);
        double book = (all.sold + 1) / (all.usual + 1);
        Tally own = item.get(name);
        if (own == null) {
            return book;
        }
        double noise = 1 / (book * own.usual) + doubt() * own.usualSquares / (own.usual * own.usual);
        return book + ITEM_VARIANCE / (ITEM_VARIANCE + noise) * (own.sold / own.usual - book);
    }
}
