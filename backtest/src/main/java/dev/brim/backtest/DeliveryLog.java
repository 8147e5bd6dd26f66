package dev.brim.backtest;

import dev.brim.engine.BookId;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.OrderEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a service's order events say of each line, as of one moment. */
public final class DeliveryLog {
    public static final DeliveryLog EMPTY = new DeliveryLog(List.of(), 0);

    /**
     * One line's life.
     *
     * @param firstExpectedMillis as it was placed; null if that was before the first event
     * @param receipts in order of time, without what was sent back
     * @param hasNews whether anything has been said of it since it was placed
     */
    record Life(Line line, @Nullable Long firstExpectedMillis, List<Line.Arrival> receipts, boolean hasNews) {}

    /** Units of one order that a request has not got, and when that became known. */
    record Lost(OrderEvent.Loss loss, long atMillis) {}

    final long nowMillis;
    private final Map<List<Object>, Life> lives = new HashMap<>();
    private final Map<List<Object>, List<Lost>> losses = new HashMap<>();

    /** Each retailer's events must come in the order in which they were made. */
    public DeliveryLog(List<OrderEvent> events, long nowMillis) {
        this.nowMillis = nowMillis;
        for (OrderEvent event : events) {
            for (OrderEvent.Change change : event.lines()) {
                lives.compute(
                        List.of(event.book(), event.orderId(), change.line().item()),
                        (key, old) -> after(old, event, change.line()));
            }
            event.requests()
                    .forEach(loss -> losses.computeIfAbsent(
                                    List.of(event.book(), loss.requestId()), key -> new ArrayList<>())
                            .add(new Lost(loss, event.atMillis())));
        }
    }

    /** Null for a line that is assumed to have come as it was ordered. */
    @Nullable
    Life life(BookId book, String orderId, String item) {
        Life life = lives.get(List.of(book, orderId, item));
        return life != null && (life.hasNews || life.line.isAwaited() || life.line.isForeign()) ? life : null;
    }

    List<Lost> losses(BookId book, String requestId) {
        return losses.getOrDefault(List.of(book, requestId), List.of());
    }

    /** All that has come or will, in order of time. What is overdue comes now at the earliest. */
    List<Line.Arrival> arrivals(Life life) {
        Line line = life.line;
        long restMillis = line.isAwaited() ? Math.max(nowMillis, line.expectedMillis()) : line.expectedMillis();
        return line.unreceived() > 0
                ? new Line.Arrival(line.unreceived(), restMillis).among(life.receipts)
                : life.receipts;
    }

    private static Life after(@Nullable Life old, OrderEvent event, Line line) {
        boolean isPlaced = event.kind() == OrderEvent.Kind.PLACED;
        List<Line.Arrival> before = old == null ? List.of() : old.receipts;
        long more = line.received() - (old == null ? 0 : old.line.received());
        List<Line.Arrival> receipts = more > 0
                ? new Line.Arrival(more, event.atMillis()).among(before)
                : Line.Arrival.first(line.received(), before);
        Long firstMillis = old == null ? null : old.firstExpectedMillis;
        return new Life(line, isPlaced ? Long.valueOf(line.expectedMillis()) : firstMillis, receipts, !isPlaced);
    }
}
