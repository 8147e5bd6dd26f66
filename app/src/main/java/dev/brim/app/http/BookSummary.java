package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.BookView;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.Times;
import dev.brim.topology.StoredBooks;
import io.javalin.http.HttpResponseException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The little that the overview keeps of one book.
 *
 * @param lastOrderMillis below zero if no order of it is remembered
 * @param isTooLarge whether the heap had no room for a copy, so that nothing is known of its open requests
 */
record BookSummary(
        BookId id,
        long orders,
        long lastOrderMillis,
        long nowMillis,
        long openRequests,
        long openUnits,
        @Nullable Brief next,
        @Nullable Late late,
        boolean isTooLarge) {
    /** An order without its lines. */
    record Brief(
            long placedAtMillis,
            int lines,
            long units,
            @Nullable BigDecimal value,
            BigDecimal cost) {
        static Brief of(Order order) {
            return new Brief(
                    order.placedAtMillis(),
                    order.lines().size(),
                    order.lines().stream().mapToLong(Order.Line::quantity).sum(),
                    order.value(),
                    order.costs().total());
        }

        ObjectNode addTo(ObjectNode node) {
            return node.put("placed_at", Text.time(placedAtMillis))
                    .put("line_count", lines)
                    .put("units", units)
                    .put("value", value == null ? null : Json.money(value))
                    .put("cost", Json.money(cost));
        }
    }

    /** The open units that miss their deadline, those of them whose deadline has passed, and the worst request. */
    record Late(long units, long pastDeadlineUnits, Prospect worst) {}

    static BookSummary of(BookId id, Stores stored, Snapshots snapshots) {
        BookState state = Snapshots.state(id, stored);
        long lastMillis = placedAtMillis(stored.books(), id, state.orders() - 1);
        boolean isIdle =
                stored.books().open(id, 0) != null && state.pace().outlook().nextMillis() == Times.NEVER;
        Snapshots.Snapshot book = isIdle ? null : copy(id, stored, snapshots);
        if (book == null) {
            return new BookSummary(
                    id, state.orders(), lastMillis, snapshots.nowMillis(stored), 0, 0, null, null, !isIdle);
        }
        Order next = book.view().nextOrder();
        return new BookSummary(
                id,
                state.orders(),
                lastMillis,
                book.view().nowMillis(),
                book.open().size(),
                book.view().cups().stream().mapToLong(BookView.Cup::units).sum(),
                next == null ? null : Brief.of(next),
                late(book),
                false);
    }

    /** Below zero if there is no such order. It reads only the first part of a large one. */
    static long placedAtMillis(StoredBooks stored, BookId id, long number) {
        AtomicLong millis = new AtomicLong(-1);
        if (number >= 0) {
            stored.visitOrders(id, number, part -> {
                millis.set(part.placedAtMillis());
                return false;
            });
        }
        return millis.get();
    }

    ObjectNode toJson() {
        ObjectNode node = Json.book(id)
                .put("now", Text.time(nowMillis))
                .put("open_requests", openRequests)
                .put("open_units", openUnits)
                .put("too_large", isTooLarge);
        return node.set("next_order", next == null ? null : next.addTo(Json.object()));
    }

    ObjectNode lateToJson() {
        Late known = requireNonNull(late);
        OpenRequest request = known.worst().request();
        return Json.book(id)
                .put("units", known.units())
                .put("past_deadline_units", known.pastDeadlineUnits())
                .put("late_ms", known.worst().lateMillis())
                .put("request_id", request.id())
                .put("item", request.item())
                .put("deadline", Text.time(request.deadlineMillis()))
                .put("order_at", Json.time(known.worst().orderMillis()));
    }

    private static Snapshots.@Nullable Snapshot copy(BookId id, Stores stored, Snapshots snapshots) {
        try {
            return snapshots.inPassing(id, stored);
        } catch (HttpResponseException e) {
            if (e.getStatus() != Snapshots.TOO_LARGE) {
                throw e;
            }
            return null;
        }
    }

    private static @Nullable Late late(Snapshots.Snapshot book) {
        List<Prospect> late = book.open().stream()
                .filter(prospect -> prospect.lateUnits() > 0)
                .toList();
        return late.stream()
                .max(Comparator.comparingLong(Prospect::lateMillis))
                .map(worst -> new Late(
                        late.stream().mapToLong(Prospect::lateUnits).sum(),
                        late.stream()
                                .filter(prospect -> prospect.request().deadlineMillis()
                                        < book.view().nowMillis())
                                .mapToLong(Prospect::lateUnits)
                                .sum(),
                        worst))
                .orElse(null);
    }
}
