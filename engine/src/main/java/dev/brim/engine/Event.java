package dev.brim.engine;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Days on which sales are not the usual ones, such as a promotion or a closure. The days are those of each book's time
 * zone, and both count.
 *
 * <p>The constructor throws {@link IllegalArgumentException}, naming the field, for a value outside the limits.
 *
 * @param retailer empty for all, as are {@code supplier} and {@code item}
 * @param to null for good
 * @param factor how many times the usual will sell; null to learn that from earlier events of this name
 */
public record Event(
        String retailer,
        String supplier,
        String item,
        LocalDate from,
        @Nullable LocalDate to,
        String name,
        @Nullable Double factor) {
    public static final int MAX_FACTOR = 1_000;

    public Event {
        Names.check("retailer", retailer);
        Names.check("supplier", supplier);
        Names.check("item", item);
        Names.require("event", name);
        String which = "event \"" + name + "\" ";
        if (from.getYear() < 1970 || from.getYear() > 9999 || (to != null && to.getYear() > 9999)) {
            throw new IllegalArgumentException(which + "has a date outside the years 1970 to 9999");
        }
        if (to != null && to.isBefore(from)) {
            throw new IllegalArgumentException(which + "ends before it begins: to is " + to + ", and from is " + from);
        }
        if (factor != null && !(factor >= 0 && factor <= MAX_FACTOR)) {
            throw new IllegalArgumentException(which + "has the factor " + factor + ", which is "
                    + (factor < 0 ? "negative" : "outside 0 to " + MAX_FACTOR));
        }
    }

    public boolean isFor(BookId book) {
        return (retailer.isEmpty() || retailer.equals(book.retailer()))
                && (supplier.isEmpty() || supplier.equals(book.supplier()));
    }
}
