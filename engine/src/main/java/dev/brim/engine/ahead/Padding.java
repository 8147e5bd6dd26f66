package dev.brim.engine.ahead;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.Tariff;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The surplus that raises an order to a hard minimum. It goes to the items that would run out soonest, until all of
 * them have stock for equally long.
 */
final class Padding {
    private static final double LONGEST_DAYS = 1e5;
    private static final double PRECISION = 1.001;

    /** The units for each item, in the order of the items. */
    final Map<ItemOutlook, Long> units = new LinkedHashMap<>();

    private final double days;

    /** Whether it keeps within some {@code max_stock}. If the shelves have no room for all of it, the minimum goes first. */
    private final boolean fits;

    /** {@code bought} is what the order holds of each item so far. Goods that spoil get none. */
    Padding(List<ItemOutlook> items, ToLongFunction<ItemOutlook> bought, double missingMicros) {
        List<ItemOutlook> lasting = items.stream()
                .filter(item -> item.terms.maxEarlyMillis == Times.NEVER)
                .toList();
        long[] stock = lasting.stream()
                .mapToLong(item -> item.sold.stockUnits() + item.terms.packs.roundUp(bought.applyAsLong(item)))
                .toArray();
        fits = lasting.stream().anyMatch(item -> item.terms.space.maxUnits() != Tariff.UNLIMITED)
                && IntStream.range(0, stock.length)
                                .mapToDouble(i -> room(lasting.get(i), stock[i])
                                        * (double) lasting.get(i).terms.price.lowestMicros())
                                .sum()
                        >= missingMicros;
        double low = 1;
        double high = LONGEST_DAYS;
        while (high > low * PRECISION) {
            double middle = Math.sqrt(low * high);
            double valueMicros = 0;
            for (int i = 0; i < stock.length; i++) {
                valueMicros += Math.floor(lack(lasting.get(i), middle, stock[i]))
                        * (double) lasting.get(i).terms.price.lowestMicros();
            }
            low = valueMicros < missingMicros ? middle : low;
            high = valueMicros < missingMicros ? high : middle;
        }
        days = high;
        double left = missingMicros;
        for (int i = 0; i < stock.length && left > 0; i++) {
            ItemOutlook item = lasting.get(i);
            long own = (long)
                    Math.min(lack(item, days, stock[i]), Math.ceil(left / (double) item.terms.price.lowestMicros()));
            if (own > 0) {
                units.put(item, own);
                left -= (double) own * (double) item.terms.price.lowestMicros();
            }
        }
    }

    /** All of it is held until the item's other stock is sold, and then half of it on average. */
    double holdingPerDay() {
        return units.entrySet().stream()
                .mapToDouble(own -> holdingPerDay(own.getKey(), own.getValue()))
                .sum();
    }

    /** What it costs until it is sold. */
    double holding() {
        return holdingPerDay() * days;
    }

    /**
     * The backlog that is worth gathering to put it off. At known rates that is its holding times the ratio of holding
     * to backlog. Waiting also shows what sells, so this takes the ratio's root.
     */
    double worthWaiting() {
        return units.entrySet().stream()
                .mapToDouble(own -> holdingPerDay(own.getKey(), own.getValue())
                        * days
                        * Math.min(1, Math.sqrt(own.getKey().holding / own.getKey().backlog)))
                .sum();
    }

    private double lack(ItemOutlook item, double withinDays, long stock) {
        double lack = item.lackWithin(withinDays, stock);
        return fits ? Math.min(lack, room(item, stock)) : lack;
    }

    /** That which is of some use. */
    private static double room(ItemOutlook item, long stock) {
        return Math.floor(Math.min(item.lackWithin(LONGEST_DAYS, stock), (double)
                item.terms.space.roomBeside(stock - item.known.overdue)));
    }

    private double holdingPerDay(ItemOutlook item, long padded) {
        return padded * item.holding * (1 - padded / item.lackWithin(days, 0) / 2);
    }
}
