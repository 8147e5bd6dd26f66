package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.Ledger;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.supplier.BookTerms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a book stores beside its open requests, and the last copy of it that the ledger has. */
final class Standing {
    private static final BookState NEW = new BookState(0, 0, Costs.ZERO, OpenBook.NEW_PACE);

    long clockMillis;
    BookState.Pace pace;
    private final BookId book;
    private final Ledger ledger;
    private long orders;
    private Costs costs;
    private @Nullable BookState saved;

    Standing(BookId book, Ledger ledger) {
        this.book = book;
        this.ledger = ledger;
        saved = ledger.state(book);
        BookState state = saved == null ? NEW : saved;
        clockMillis = state.clockMillis();
        orders = state.orders();
        costs = state.costs();
        pace = state.pace();
    }

    long orders() {
        return orders;
    }

    List<PastRequest> history() {
        return ledger.history(book);
    }

    boolean isSaved() {
        return saved != null;
    }

    BookState.Delay savedDelay() {
        return (saved == null ? NEW : saved).delay();
    }

    /** Whether the ledger lacks a change that a restart could not work out again. */
    boolean differsIn(BookState.Delay delay) {
        BookState last = saved == null ? NEW : saved;
        return !delay.equals(last.delay()) || !pace.outlook().equals(last.pace().outlook());
    }

    /** Gives a placement the book's next number, and the order to the ledger. */
    Order place(Placement placement, BookTerms terms) {
        Order order = placement.order(book, orders, terms);
        costs = costs.plus(order.costs());
        ledger.place(order, orders++, placement.remainders());
        return order;
    }

    void save(BookState.Delay delay) {
        saved = new BookState(clockMillis, orders, costs, pace, delay);
        ledger.save(book, saved);
    }
}
