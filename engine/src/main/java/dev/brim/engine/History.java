package dev.brim.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A book's latest requests, from which {@code lookahead} imagines those to come. */
final class History {
    static final int BYTES_PER_REQUEST = 120;

    private static final int MAX_LAPS = 4;
    private static final int MAX_CYCLE_GAPS = 64;

    /** Takes an imagined request. */
    interface Visitor {
        void imagine(PastRequest like, double units, long arrivalMillis);
    }

    private final Deque<PastRequest> past = new ArrayDeque<>();

    History(List<PastRequest> stored) {
        past.addAll(stored.subList(Math.max(0, stored.size() - PastRequest.KEPT), stored.size()));
    }

    int size() {
        return past.size();
    }

    PastRequest add(String item, Request request) {
        long number = past.isEmpty() ? 0 : past.getLast().number() + 1;
        if (past.size() == PastRequest.KEPT) {
            past.removeFirst();
        }
        past.addLast(
                new PastRequest(number, item, request.quantity(), request.arrivalMillis(), request.deadlineMillis()));
        return past.getLast();
    }

    double meanArrivalGapMillis() {
        return past.size() < 2
                ? 0
                : (double) (past.getLast().arrivalMillis() - past.getFirst().arrivalMillis()) / (past.size() - 1);
    }

    /** The moments at which requests arrived, rising. Late records are passed over. */
    long[] arrivals(long nowMillis) {
        long[] arrivals = new long[past.size()];
        int count = 0;
        for (PastRequest request : past) {
            if (request.arrivalMillis() <= nowMillis && (count == 0 || request.arrivalMillis() > arrivals[count - 1])) {
                arrivals[count++] = request.arrivalMillis();
            }
        }
        return Arrays.copyOf(arrivals, count);
    }

    /** About how long one item, at the recent rate, takes to gather enough demand to be worth its item cost. */
    long itemCycleMillis(long nowMillis, Terms terms, long gapMillis) {
        long spanMillis = past.isEmpty() ? 0 : nowMillis - past.getFirst().arrivalMillis();
        if (spanMillis <= 0 || terms.itemCostMicros() == 0) {
            return gapMillis;
        }
        Set<String> items = new HashSet<>();
        double units = 0;
        long largest = 0;
        for (PastRequest request : past) {
            items.add(request.item());
            units += request.units();
            largest = Math.max(largest, request.units());
        }
        // One huge request says nothing about the usual rate.
        double rate = (units - largest + 1) / items.size() / spanMillis;
        long cycleMillis = gapMillis;
        while (cycleMillis < MAX_CYCLE_GAPS * gapMillis
                && rate * cycleMillis * terms.unitCostOfMerging(cycleMillis) < terms.itemCostMicros() / 1e6) {
            cycleMillis += cycleMillis / 2 + 1;
        }
        return cycleMillis;
    }

    /**
     * Replays the past as the future, from the moment {@code backMillis} ago. On reaching the present it goes round the
     * recent past again; if that would take too many laps, the past is stretched, and its quantities with it. Going back no
     * time at all imagines nothing.
     */
    void replay(long nowMillis, long backMillis, long untilMillis, Visitor visitor) {
        long aheadMillis = untilMillis - nowMillis;
        long oldestMillis = past.isEmpty() ? nowMillis : past.getFirst().arrivalMillis();
        for (PastRequest request : past) {
            if (request.arrivalMillis() > nowMillis - Math.max(backMillis, aheadMillis / 2)) {
                break;
            }
            oldestMillis = request.arrivalMillis();
        }
        long loopMillis = nowMillis - oldestMillis;
        if (loopMillis <= 0 || backMillis == 0) {
            return;
        }
        // A young book has shown too little for its rate to be taken that far.
        double stretch = past.size() < PastRequest.KEPT ? 1 : Math.max(1, (double) aheadMillis / loopMillis / MAX_LAPS);
        long startMillis = nowMillis - backMillis % loopMillis;
        for (PastRequest request : past) {
            if (request.arrivalMillis() > oldestMillis && request.arrivalMillis() <= nowMillis) {
                long afterMillis = request.arrivalMillis() - startMillis;
                afterMillis += afterMillis <= 0 ? loopMillis : 0;
                for (int lap = 0;
                        lap < MAX_LAPS && afterMillis * stretch <= aheadMillis;
                        lap++, afterMillis += loopMillis) {
                    visitor.imagine(request, request.units() * stretch, nowMillis + (long) (afterMillis * stretch));
                }
            }
        }
    }
}
