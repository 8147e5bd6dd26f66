package dev.brim.engine.proposals;

import dev.brim.engine.BookId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For one run, or a copy of a book. Nobody is asked, and no event is kept. */
public class MemoryProposals implements ProposalLedger {
    private final Map<BookId, Pending> pending = new HashMap<>();
    private final Map<List<String>, Series> series = new HashMap<>();

    @Override
    public boolean hasBuyer() {
        return false;
    }

    @Override
    public @Nullable String whyNoProposals() {
        return null;
    }

    @Override
    public Pending pending(BookId book) {
        return pending.getOrDefault(book, Pending.NONE);
    }

    @Override
    public void save(BookId book, Pending before, Pending after) {
        pending.put(book, after);
    }

    @Override
    public @Nullable Series series(String retailer, String name) {
        return series.get(List.of(retailer, name));
    }

    @Override
    public void note(Series next) {
        series.put(List.of(next.book().retailer(), Proposal.seriesOf(next.latestId())), next);
    }

    @Override
    public void publish(ProposalEvent event) {}
}
