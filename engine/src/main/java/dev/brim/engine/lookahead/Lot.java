package dev.brim.engine.lookahead;

import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.terms.ItemTerms;
import java.util.List;

/**
 * Units of one item that the planner treats as one, real or imagined.
 *
 * @param item an index into the planner's items
 * @param arrivalMillis no order before this can hold them
 * @param dueMillis when they are cheapest to order
 * @param parts for a pack that serves several lots or has room to spare, its shares by due time; otherwise empty
 */
record Lot(int item, double units, long arrivalMillis, long dueMillis, List<Lot> parts) {
    Lot(int item, double units, long arrivalMillis, long dueMillis) {
        this(item, units, arrivalMillis, dueMillis, List.of());
    }

    /** The allowed moment at which the lot is cheapest. */
    long momentMillis(ItemTerms terms) {
        SupplierCalendar calendar = terms.book.calendar;
        return calendar.hasGaps
                ? Math.max(terms.momentMillis(dueMillis), calendar.atOrAfter(arrivalMillis))
                : dueMillis;
    }

    long firstDueMillis() {
        return parts.isEmpty() ? dueMillis : parts.get(0).dueMillis;
    }

    /** Holding and backlog for an order at some moment, as a cup's level. */
    double levelAt(long millis, ItemTerms terms) {
        if (parts.isEmpty()) {
            double lateMillis = (double) (millis - dueMillis);
            return units
                    * (lateMillis < 0 ? terms.holding.roughLevel(-lateMillis) : terms.backlog.roughLevel(lateMillis));
        }
        double level = 0;
        for (Lot part : parts) {
            level += part.levelAt(millis, terms);
        }
        return level;
    }
}
