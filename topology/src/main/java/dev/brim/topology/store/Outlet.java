package dev.brim.topology.store;

import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes what the ledger has stored, to publish it in the same transaction. */
public interface Outlet {
    void order(Order order, List<Order> parts);

    void movement(StockMovement movement);

    /** Why no movement can be published, or null if one can. */
    @Nullable
    String whyNoStock();
}
