package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.proposals.Series;
import dev.brim.topology.store.codec.OrderCodec;
import dev.brim.topology.store.codec.ProposalCodec;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The engine's ledger of proposals in a task's stores. A book's list is never deleted, so even a copy of the store that
 * has missed a deletion cannot bring back a proposal that was answered.
 */
public final class ProposalStore extends StoredProposals implements ProposalLedger {
    private final KeyValueStore<Bytes, byte[]> orders;
    private final Expiry expiry;
    private final TaskState task;
    private final Outlet outlet;

    ProposalStore(TaskStores stores, Expiry expiry, TaskState task, Outlet outlet) {
        super(stores);
        this.orders = stores.orders;
        this.expiry = expiry;
        this.task = task;
        this.outlet = outlet;
    }

    @Override
    public boolean hasBuyer() {
        return true;
    }

    @Override
    public @Nullable String whyNoProposals() {
        return outlet.whyNoEvents();
    }

    /** A book is opened anew whenever it has been empty, so a task that has never proposed spares itself the read. */
    @Override
    public Pending pending(BookId book) {
        return task.hasProposed() ? super.pending(book) : Pending.NONE;
    }

    /** As with an order, the store must hold what the heap takes it to. */
    @Override
    public void save(BookId book, Pending before, Pending after) {
        task.requireProposals();
        byte[] stored = orders.get(Keys.pending(book));
        if (!Arrays.equals(stored == null ? ProposalCodec.write(Pending.NONE) : stored, ProposalCodec.write(before))) {
            throw new OutOfStepException(book, "the heap has other proposals than the store");
        }
        for (Proposal old : without(before, after)) {
            Keys.deleteAll(orders, Keys.proposal(book, old.id()).toKey());
        }
        for (Proposal next : without(after, before)) {
            List<Order> parts = OrderParts.split(next.order(), part -> OrderCodec.write(part).length);
            for (int part = 0; part < parts.size(); part++) {
                orders.put(Keys.proposal(book, next.id()).position(part).toKey(), OrderCodec.write(parts.get(part)));
            }
        }
        orders.put(Keys.pending(book), ProposalCodec.write(after));
    }

    @Override
    public void note(Series series) {
        Bytes key = Keys.series(series.book().retailer(), Proposal.seriesOf(series.latestId()));
        orders.put(key, ProposalCodec.write(series));
        if (series.state() != ProposalEvent.Kind.PROPOSED) {
            expiry.stored(key);
        }
    }

    @Override
    public void publish(ProposalEvent event) {
        outlet.event(event);
    }

    private static List<Proposal> without(Pending some, Pending others) {
        return some.all().stream()
                .filter(proposal -> !others.all().contains(proposal))
                .toList();
    }
}
