package dev.brim.engine;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The optimum with hindsight for one tiny book, by trying every set of order times for the book and for each item. */
public final class BruteForce {
    private BruteForce() {}

    public static double optimum(List<Request> requests, TermsTable table) {
        BookId book = requests.get(0).book();
        TreeSet<Long> moments = new TreeSet<>();
        for (Request request : requests) {
            Terms terms = table.resolve(book, request.item());
            moments.add(request.arrivalMillis());
            moments.add(terms.dueMillis(request.arrivalMillis(), request.deadlineMillis()));
        }
        List<Long> times = List.copyOf(moments);
        double[] total = new double[1 << times.size()];
        double jointCost = table.resolve(book, "").jointCost().doubleValue();
        Arrays.setAll(total, set -> jointCost * Integer.bitCount(set));
        requests.stream().collect(Collectors.groupingBy(Request::item)).forEach((item, own) -> {
            Terms terms = table.resolve(book, item);
            double[] best = new double[total.length];
            for (int set = 0; set < best.length; set++) {
                best[set] = terms.itemCost().doubleValue() * Integer.bitCount(set);
                for (Request request : own) {
                    best[set] += cheapest(request, terms, times, set);
                }
                for (int bit = 0; bit < times.size(); bit++) {
                    best[set] = Math.min(best[set], best[set & ~(1 << bit)]);
                }
                total[set] += best[set];
            }
        });
        return Arrays.stream(total).min().orElseThrow();
    }

    private static double cheapest(Request request, Terms terms, List<Long> times, int set) {
        long due = terms.dueMillis(request.arrivalMillis(), request.deadlineMillis());
        double cheapest = Double.POSITIVE_INFINITY;
        for (int bit = 0; bit < times.size(); bit++) {
            long time = times.get(bit);
            if ((set & (1 << bit)) != 0 && time >= request.arrivalMillis() && time - due <= terms.maxLateMillis()) {
                double each = (time < due ? terms.holding() : terms.backlog()).estimate((double) Math.abs(time - due));
                cheapest = Math.min(cheapest, each * request.quantity());
            }
        }
        return cheapest;
    }
}
