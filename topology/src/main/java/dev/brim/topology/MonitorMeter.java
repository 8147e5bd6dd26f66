package dev.brim.topology;

import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Meter;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.RefusalLog;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens to the inner packages what a {@link Monitor} keeps from its users. */
record MonitorMeter(Monitor monitor, RefusalLog log) implements Meter {
    @Override
    public void add(Monitor.Count count, long amount) {
        monitor.add(count, amount);
    }

    @Override
    public void placed(Order order) {
        add(Monitor.Count.ORDERS, 1);
        order.lines().forEach(line -> add(Monitor.Count.ORDERED_UNITS, line.quantity()));
        monitor.add(Monitor.Cost.JOINT, order.costs().joint());
        monitor.add(Monitor.Cost.ITEM, order.costs().item());
        monitor.add(Monitor.Cost.HOLDING, order.costs().holding());
        monitor.add(Monitor.Cost.BACKLOG, order.costs().backlog());
    }

    @Override
    public void moved(StockMovement movement) {
        add(Monitor.Count.DRAWN_UNITS, movement.kind() == StockMovement.Kind.DRAW ? -movement.units() : 0);
        monitor.add(Monitor.Cost.HOLDING, movement.holding());
        monitor.add(Monitor.Cost.BACKLOG, movement.backlog());
    }

    @Override
    public void refused(Inbound record, Refusal refusal) {
        monitor.refused(refusal.cause);
        log.note(record, refusal, System.currentTimeMillis());
    }

    @Override
    public <T> T awaitRegistry(Supplier<T> call) {
        return monitor.awaitRegistry(call);
    }

    @Override
    public long maxTermsListBytes() {
        return monitor.maxTermsListBytes();
    }

    @Override
    public @Nullable String termsShortage(long growthBytes) {
        return monitor.termsShortage(growthBytes);
    }
}
