package dev.brim.bench;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ledger that forgets, so that the engine is measured alone. Every request looks new to it. */
final class NullLedger implements Ledger {

    @Override
    public @Nullable KnownRequest request(String retailer, String id) {
        return null;
    }

    @Override
    public void remember(KnownRequest request) {}

    @Override
    public @Nullable BookState state(BookId book) {
        return null;
    }

    @Override
    public void save(BookId book, BookState state) {}

    @Override
    public List<PastRequest> history(BookId book) {
        return List.of();
    }

    @Override
    public void observe(BookId book, PastRequest request) {}

    @Override
    public void open(BookId book, OpenRequest request) {}

    @Override
    public void withdraw(BookId book, long slot) {}

    @Override
    public void place(Order order, long number, List<Remainder> remainders) {}
}
