package dev.brim.engine.proposals;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger;
import org.jspecify.annotations.Nullable;

/** Where proposals are kept, and their events go. */
public interface ProposalLedger {
    /** A {@link Ledger} that is not one of these has no buyer to ask. */
    interface Keeper {
        ProposalLedger proposals();
    }

    /** If not, every order counts as approved at once, as it does in a plan. */
    boolean hasBuyer();

    /** Why no order can be proposed, or null if one can. */
    @Nullable
    String whyNoProposals();

    Pending pending(BookId book);

    /** {@code before} is what the ledger has. */
    void save(BookId book, Pending before, Pending after);

    /** Null if there is none, or it ended longer ago than the retention. */
    @Nullable
    Series series(String retailer, String name);

    void note(Series series);

    void publish(ProposalEvent event);

    static ProposalLedger of(Ledger ledger) {
        return ledger instanceof Keeper keeper
                ? keeper.proposals()
                : new MemoryProposals() {
                    @Override
                    public boolean hasBuyer() {
                        return true;
                    }

                    @Override
                    public String whyNoProposals() {
                        return "this ledger keeps no proposals";
                    }
                };
    }
}
