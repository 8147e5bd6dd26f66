package dev.brim.engine.lookahead;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.util.ArrayList;
import java.util.List;

/** The demand for an item that comes in packs, in each scenario of a review: its lots in order of due time. */
final class PackedDemand {
    private static final double ROUNDING = 1e-6;

    private final ItemTerms terms;
    private final List<List<Lot>> scenarios = new ArrayList<>();

    PackedDemand(ItemTerms terms) {
        this.terms = terms;
    }

    /**
     * Notes one scenario's lots, and cuts them into packs. The last pack's spare room is held until the end, unless
     * surplus is forgotten.
     */
    List<Lot> cut(List<Lot> byDue, long endMillis) {
        scenarios.add(byDue);
        double size = (double) terms.packs.least();
        List<Lot> packs = new ArrayList<>();
        List<Lot> parts = new ArrayList<>();
        double room = size;
        for (Lot lot : byDue) {
            for (double left = lot.units(); left > ROUNDING; ) {
                double units = parts.isEmpty() && left >= size ? Math.floor(left / size) * size : Math.min(left, room);
                parts.add(new Lot(lot.item(), units, lot.arrivalMillis(), lot.dueMillis()));
                left -= units;
                room -= units;
                if (room <= ROUNDING) {
                    packs.add(pack(parts));
                    parts = new ArrayList<>();
                    room = size;
                }
            }
        }
        if (!parts.isEmpty()) {
            if (terms.stock != StockRule.OFF) {
                parts.add(new Lot(parts.get(0).item(), room, endMillis, endMillis));
            }
            packs.add(pack(parts));
        }
        return packs;
    }

    /** The line, of those that hold some requested unit in each pack, that is cheapest until the item's next order. */
    long bestQuantity(long requestedUnits, long nowMillis, long nextMillis) {
        Packs packs = terms.packs;
        long low = packs.least() / packs.size();
        long high = Math.max(low, Packs.holding(requestedUnits, packs.size()));
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (costOfPack(middle * packs.size(), nowMillis, nextMillis) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low * packs.size();
    }

    /** What the pack after some units costs now beyond what it costs in the next order, over all the scenarios. */
    private double costOfPack(long afterUnits, long nowMillis, long nextMillis) {
        double level = 0;
        for (List<Lot> lots : scenarios) {
            double skip = (double) afterUnits;
            double room = (double) terms.packs.size();
            for (int i = 0; i < lots.size() && room > 0; i++) {
                Lot lot = lots.get(i);
                double units = Math.min(room, lot.units() - skip);
                skip = Math.max(0, skip - lot.units());
                if (units > 0) {
                    if (nextMillis - lot.dueMillis() > terms.maxLateMillis && lot.arrivalMillis() <= nowMillis) {
                        return -1;
                    }
                    level += units / lot.units() * (lot.levelAt(nowMillis, terms) - lot.levelAt(nextMillis, terms));
                    room -= units;
                }
            }
            level += terms.stock == StockRule.OFF
                    ? 0
                    : room * terms.holding.roughLevel((double) (nextMillis - nowMillis));
        }
        return level;
    }

    /** It can be bought once one of its units is requested, and its cost is least at one of their due times. */
    private Lot pack(List<Lot> parts) {
        Lot first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        long arrivalMillis = Times.NEVER;
        double units = 0;
        for (Lot part : parts) {
            arrivalMillis = Math.min(arrivalMillis, part.arrivalMillis());
            units += part.units();
        }
        Lot whole = new Lot(first.item(), units, arrivalMillis, first.dueMillis(), parts);
        long bestMillis = first.dueMillis();
        double least = whole.levelAt(bestMillis, terms);
        for (Lot part : parts) {
            if (part.dueMillis() > bestMillis) {
                long millis = first.dueMillis() + Math.min(part.dueMillis() - first.dueMillis(), terms.maxLateMillis);
                double level = whole.levelAt(millis, terms);
                if (level >= least) {
                    break;
                }
                least = level;
                bestMillis = millis;
            }
        }
        return new Lot(first.item(), units, arrivalMillis, bestMillis, parts);
    }
}
