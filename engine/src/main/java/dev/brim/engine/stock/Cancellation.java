package dev.brim.engine.stock;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What goes back into stock when a request is lowered below what it has had.
 *
 * @param spare the units that it has had and no longer wants
 * @param keepsOrdered whether those that were ordered for it are kept too, or only those that it drew
 */
public record Cancellation(long spare, Draws draws, boolean keepsOrdered) {
    /** The spare units that had come from stock. */
    public long drawn() {
        return Math.min(spare, draws.held());
    }

    public long kept() {
        return keepsOrdered ? spare : drawn();
    }

    /**
     * Where the kept units come from, of those that the request holds. It keeps what it gets first. What is no longer
     * known to be from anywhere is taken to be on the shelf.
     */
    public List<Supply> supplies(Collection<Supply> held) {
        List<Supply> soonestFirst = held.stream()
                .filter(supply -> supply.units() > 0)
                .sorted(Comparator.comparing(Supply::origin, Shelf.BY_ARRIVAL))
                .toList();
        List<Supply> given = new ArrayList<>();
        long left = kept();
        for (int at = soonestFirst.size() - 1; at >= 0 && left > 0; at--) {
            Supply supply = soonestFirst.get(at);
            given.add(0, new Supply(Math.min(left, supply.units()), supply.origin()));
            left -= given.get(0).units();
        }
        if (left > 0) {
            given.add(0, new Supply(left, Origin.NONE));
        }
        return given;
    }

    /** As the stock takes them in: all that has come in one lot with no order, and then each that is on its way. */
    public static List<Supply> asStock(List<Supply> supplies, long nowMillis) {
        Map<Origin, Long> lots = new LinkedHashMap<>();
        supplies.forEach(supply -> lots.merge(
                supply.origin().isOnWayAt(nowMillis) ? supply.origin() : Origin.NONE, supply.units(), Long::sum));
        return lots.entrySet().stream()
                .map(lot -> new Supply(lot.getValue(), lot.getKey()))
                .toList();
    }
}
