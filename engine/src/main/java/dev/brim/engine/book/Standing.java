package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.Ledger;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a book stores beside its open requests, and the last copy of it that the ledger has. */
final class Standing {
    /** An order can have a line for all that the heap has open, which leaves no room for one event with every line. */
    private static final int LINES_IN_AN_EVENT = 1_000;

    long clockMillis;
    BookState.Pace pace;
    private final BookId book;
    private final Ledger ledger;
    private final LineLedger lines;
    private long orders;
    private Costs costs;
    private @Nullable BookState saved;
    private boolean mustSave;

    Standing(BookId book, Ledger ledger) {
        this.book = book;
        this.ledger = ledger;
        lines = LineLedger.of(ledger);
        saved = ledger.state(book);
        BookState state = saved == null ? OpenBook.NEW_STATE : saved;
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

    LeadTimes leadTimes() {
        return lines.leadTimes(book);
    }

    boolean isSaved() {
        return saved != null;
    }

    BookState savedState() {
        return saved == null ? OpenBook.NEW_STATE : saved;
    }

    /** The clock alone is not saved unless somebody asks, since it is mostly the arrival of an open request. */
    void keepClock() {
        mustSave = true;
    }

    void movePace(BookState.Pace next) {
        mustSave |= !next.equals(pace);
        pace = next;
    }

    /** Gives a placement the book's next number, and the order to the ledger. */
    Order place(Placement placement, String id, BookTerms terms) {
        Order order = placement.order(id, book, terms);
        costs = costs.plus(order.costs());
        mustSave = true;
        lines.time(placement.timings());
        ledger.place(order, orders++, placement.remainders());
        List<Order.Line> all = order.lines();
        for (int from = 0; from < all.size(); from += LINES_IN_AN_EVENT) {
            announce(order, all.subList(from, Math.min(all.size(), from + LINES_IN_AN_EVENT)), terms);
        }
        return order;
    }

    private void announce(Order order, List<Order.Line> some, BookTerms terms) {
        List<OrderEvent.Change> placed = new ArrayList<>(some.size());
        for (Order.Line line : some) {
            Origin origin = originOf(order, terms.of(line.item()));
            placed.add(new OrderEvent.Change(Line.of(line.item(), line.quantity(), origin, false), line.quantity()));
            if (origin.isAwaited()) {
                lines.store(book, placed.get(placed.size() - 1).line());
            }
        }
        lines.publish(new OrderEvent(
                OrderEvent.Kind.PLACED, book, order.id(), order.placedAtMillis(), "", placed, List.of()));
    }

    static Origin originOf(Order order, ItemTerms terms) {
        return Origin.of(order.id(), order.placedAtMillis(), terms).under(terms);
    }

    void store(BookState.Delay delay, long expiryMillis) {
        BookState last = saved == null ? OpenBook.NEW_STATE : saved;
        if (mustSave
                || expiryMillis != last.expiryMillis()
                || !delay.equals(last.delay())
                || !pace.outlook().equals(last.pace().outlook())) {
            mustSave = false;
            saved = new BookState(clockMillis, orders, costs, pace, delay, expiryMillis);
            ledger.save(book, saved);
        }
    }
}
