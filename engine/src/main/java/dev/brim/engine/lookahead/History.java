package dev.brim.engine.lookahead;

import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A book's latest requests, from which {@code lookahead} imagines those to come. A review passes over them several
 * times, so they lie in arrays, oldest first, and name their items by small numbers.
 */
final class History {
    static final int BYTES_PER_REQUEST = 120;

    /** How often a scenario may repeat the history, which bounds its lots. */
    private static final int MAX_LAPS = 4;

    /** An item that is ordered more rarely than this, in orders of its book, is beyond planning. */
    private static final int MAX_CYCLE_GAPS = 64;

    /** Room beyond what is kept, so that the arrays are shifted once in so many requests. */
    private static final int SLACK = 64;

    /** Takes an imagined request. */
    interface Visitor {
        void imagine(int item, double units, long arrivalMillis, long deadlineMillis);
    }

    private long[] arrivalMillis = new long[0];
    private long[] noticeMillis = new long[0];
    private int[] units = new int[0];
    private int[] items = new int[0];
    private int from;
    private int to;
    private long nextNumber;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    History(List<PastRequest> stored) {
        stored.forEach(this::add);
    }

    int size() {
        return to - from;
    }

    /** Whether it has begun to forget. */
    boolean isFull() {
        return size() == PastRequest.KEPT;
    }

    /** The items have numbers below this until the next request is added. */
    int itemNumbers() {
        return names.size();
    }

    /** -1 for an item that has none. */
    int numberOf(String item) {
        return numbers.getOrDefault(item, -1);
    }

    String nameOf(int item) {
        return names.get(item);
    }

    PastRequest add(String item, Request request) {
        PastRequest past = new PastRequest(
                nextNumber, item, request.quantity(), request.arrivalMillis(), request.deadlineMillis());
        add(past);
        return past;
    }

    /** How long ago the oldest request arrived; zero if there is none. */
    long spanMillis(long nowMillis) {
        return size() == 0 ? 0 : nowMillis - arrivalMillis[from];
    }

    double meanArrivalGapMillis() {
        return size() < 2 ? 0 : (double) (arrivalMillis[to - 1] - arrivalMillis[from]) / (size() - 1);
    }

    /** The moments at which requests arrived, rising. Late records are passed over. */
    long[] arrivals(long nowMillis) {
        long[] rising = new long[size()];
        int count = 0;
        for (int i = from; i < to; i++) {
            if (arrivalMillis[i] <= nowMillis && (count == 0 || arrivalMillis[i] > rising[count - 1])) {
                rising[count++] = arrivalMillis[i];
            }
        }
        return Arrays.copyOf(rising, count);
    }

    /** About how long one item, at the recent rate, takes to gather enough demand to be worth its item cost. */
    long itemCycleMillis(long nowMillis, ItemTerms terms, long gapMillis) {
        long spanMillis = spanMillis(nowMillis);
        if (spanMillis <= 0 || terms.itemCostMicros == 0) {
            return gapMillis;
        }
        BitSet seen = new BitSet(names.size());
        long sum = 0;
        int largest = 0;
        for (int i = from; i < to; i++) {
            seen.set(items[i]);
            sum += units[i];
            largest = Math.max(largest, units[i]);
        }
        // One huge request says nothing about the usual rate.
        double rate = (double) (sum - largest + 1) / seen.cardinality() / spanMillis;
        long cycleMillis = gapMillis;
        while (cycleMillis < MAX_CYCLE_GAPS * gapMillis
                && rate * cycleMillis * terms.unitCostOfMerging(cycleMillis) < terms.itemCostMicros / 1e6) {
            cycleMillis += cycleMillis / 2 + 1;
        }
        return cycleMillis;
    }

    /**
     * Replays the past as the future, from the moment {@code backMillis} ago. On reaching the present it goes round the
     * recent past again; if that would take too many laps, the past is stretched, and its quantities with it. Going
     * back no time at all imagines nothing.
     */
    void replay(long nowMillis, long backMillis, long untilMillis, Visitor visitor) {
        long aheadMillis = untilMillis - nowMillis;
        long oldestMillis = size() == 0 ? nowMillis : arrivalMillis[from];
        for (int i = from; i < to && arrivalMillis[i] <= nowMillis - Math.max(backMillis, aheadMillis / 2); i++) {
            oldestMillis = arrivalMillis[i];
        }
        long loopMillis = nowMillis - oldestMillis;
        if (loopMillis <= 0 || backMillis == 0) {
            return;
        }
        // A young book has shown too little for its rate to be taken that far.
        double stretch = !isFull() ? 1 : Math.max(1, (double) aheadMillis / loopMillis / MAX_LAPS);
        long startMillis = nowMillis - backMillis % loopMillis;
        for (int i = from; i < to; i++) {
            if (arrivalMillis[i] > oldestMillis && arrivalMillis[i] <= nowMillis) {
                long afterMillis = arrivalMillis[i] - startMillis;
                afterMillis += afterMillis <= 0 ? loopMillis : 0;
                for (int lap = 0;
                        lap < MAX_LAPS && afterMillis * stretch <= aheadMillis;
                        lap++, afterMillis += loopMillis) {
                    long atMillis = nowMillis + (long) (afterMillis * stretch);
                    visitor.imagine(items[i], units[i] * stretch, atMillis, atMillis + noticeMillis[i]);
                }
            }
        }
    }

    private void add(PastRequest past) {
        if (size() == PastRequest.KEPT) {
            from++;
        }
        if (to == items.length) {
            makeRoom();
        }
        arrivalMillis[to] = past.arrivalMillis();
        noticeMillis[to] = past.deadlineMillis() - past.arrivalMillis();
        units[to] = Math.toIntExact(past.units());
        items[to++] = number(past.item());
        nextNumber = past.number() + 1;
    }

    private void makeRoom() {
        int end = from + Math.min(2 * size() + 1, PastRequest.KEPT + SLACK);
        arrivalMillis = Arrays.copyOfRange(arrivalMillis, from, end);
        noticeMillis = Arrays.copyOfRange(noticeMillis, from, end);
        units = Arrays.copyOfRange(units, from, end);
        items = Arrays.copyOfRange(items, from, end);
        to -= from;
        from = 0;
        if (names.size() > PastRequest.KEPT) {
            // Forget the names that no request has any more.
            List<String> old = List.copyOf(names);
            names.clear();
            numbers.clear();
            for (int i = 0; i < to; i++) {
                items[i] = number(old.get(items[i]));
            }
        }
    }

    private int number(String item) {
        return numbers.computeIfAbsent(item, name -> {
            names.add(name);
            return names.size() - 1;
        });
    }
}
