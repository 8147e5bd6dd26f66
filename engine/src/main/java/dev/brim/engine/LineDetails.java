package dev.brim.engine;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What an order's documents say of a line, by the terms under which it was placed. A name that is not set is empty.
 *
 * @param expectedMillis when its goods should come
 * @param unitPrice at the line's quantity; null if the item has no price
 * @param priceBreak null unless units were added to reach one
 */
public record LineDetails(
        long expectedMillis,
        @Nullable BigDecimal unitPrice,
        long packSize,
        String supplierItem,
        String itemName,
        String unit,
        @Nullable Break priceBreak) {

    /**
     * Units that are in a line to reach a lower price.
     *
     * @param quantity from which that price holds
     * @param saving on the goods, before what it costs to hold the added units
     */
    public record Break(long addedUnits, long quantity, BigDecimal saving) {}

    /** Whether it says more than when the goods should come. */
    public boolean describesGoods() {
        return unitPrice != null || packSize > 1 || !(supplierItem.isEmpty() && itemName.isEmpty() && unit.isEmpty());
    }
}
