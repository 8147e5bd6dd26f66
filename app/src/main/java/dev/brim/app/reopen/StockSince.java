package dev.brim.app.reopen;

import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;

/** What an item's stock has done since an order was placed, until now or until somebody counted it. */
final class StockSince {
    /** Whether the order's spare units went into stock at all. */
    boolean hasKeptSpare;

    /** A count replaces whatever the stock was wrongly thought to be. */
    boolean isCounted;

    long balance;
    long drawnUnits;

    /** Takes the item's movements in their order. */
    void add(StockMovement moved, Order order) {
        boolean isSince = moved.atMillis() >= order.placedAtMillis();
        hasKeptSpare |= moved.units() > 0 && moved.orderId().equals(order.id());
        isCounted |= isSince && moved.kind() == StockMovement.Kind.COUNT;
        if (!isCounted) {
            balance = moved.balance();
            drawnUnits -= isSince && moved.kind() == StockMovement.Kind.DRAW ? moved.units() : 0;
        }
    }
}
