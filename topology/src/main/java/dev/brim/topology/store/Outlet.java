package dev.brim.topology.store;

import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.proposals.ProposalEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes what the ledger has stored, to publish it in the same transaction. */
public interface Outlet {
    void order(Order order, List<Order> parts);

    /** The size of the record that a part of an order would be. */
    int bytesOf(Order part);

    void movement(StockMovement movement);

    /** Why no movement can be published, or null if one can. */
    @Nullable
    String whyNoStock();

    /** It is dropped if it cannot be published. */
    void event(OrderEvent event);

    void event(ProposalEvent event);

    @Nullable
    String whyNoEvents();
}
