package dev.brim.topology.intake;

import dev.brim.avro.PastSaleRow;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.PastSale;
import dev.brim.engine.Times;
import dev.brim.engine.demand.DemandLedger;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Teaches the engine the past sales in a control record. */
public final class PastSales {
    /** A book that has no stock yet is opened for each step, which costs more than an item does. */
    private static final int ROWS_IN_A_STEP = 2_000;

    private final Engine engine;
    private final Timekeeper time;
    private final @Nullable String whyNoStock;
    private final Supplier<@Nullable String> shortage;
    private final DemandLedger demand;

    /** {@code shortage} says why the heap can take no more, if it cannot. */
    public PastSales(
            Engine engine,
            Timekeeper time,
            @Nullable String whyNoStock,
            Supplier<@Nullable String> shortage,
            DemandLedger demand) {
        this.demand = demand;

        this.engine = engine;
        this.time = time;
        this.whyNoStock = whyNoStock;
        this.shortage = shortage;
    }

    /**
     * All the rows are checked before the first is applied. They replace their days, so it is harmless to begin twice.
     */
    Job plan(String retailer, List<PastSaleRow> rows) throws Refusal {
        if (retailer.isEmpty()) {
            throw new Refusal(DeadLetters.Cause.BAD_KEY, "past sales need a retailer in their key");
        }
        if (whyNoStock != null) {
            throw new Refusal(DeadLetters.Cause.CONFLICT, "nothing can be ordered ahead, since " + whyNoStock);
        }
        String full = shortage.get();
        if (full != null) {
            throw new Refusal(DeadLetters.Cause.OVER_LIMIT, full);
        }
        Map<List<String>, List<PastSale>> byItem = new LinkedHashMap<>();
        for (PastSaleRow row : rows) {
            PastSale sale = sale(retailer, row);
            byItem.computeIfAbsent(List.of(sale.book().supplier(), sale.item()), unused -> new ArrayList<>())
                    .add(sale);
        }
        Deque<List<PastSale>> left = new ArrayDeque<>();
        for (List<PastSale> own : byItem.values()) {
            requireRoom(own.get(0));
            List<PastSale> last = left.peekLast();
            if (last != null
                    && last.size() < ROWS_IN_A_STEP
                    && last.get(0).book().equals(own.get(0).book())) {
                last.addAll(own);
            } else {
                left.add(own);
            }
        }
        long nowMillis = Math.min(time.changeMillis(), Times.MAX_MILLIS);
        return budget -> {
            while (!left.isEmpty() && engine.settle(left.element().get(0).book(), nowMillis, budget) && budget.take()) {
                engine.teach(left.remove(), nowMillis);
            }
            return left.isEmpty();
        };
    }

    /** A full book still takes a record that has only items which it knows. */
    private void requireRoom(PastSale sale) throws Refusal {
        String full = demand.whyNoFurtherItem(sale.book());
        if (full != null && !demand.memory(sale.book(), sale.item()).hasSales()) {
            throw new Refusal(DeadLetters.Cause.OVER_LIMIT, full);
        }
    }

    private PastSale sale(String retailer, PastSaleRow row) throws Refusal {
        long arrivalMillis = row.getArrival().toEpochMilli();
        // A day in the future would push out all the real ones. A time zone can explain less than a day.
        if (arrivalMillis - Times.DAY_MILLIS > time.latestPastMillis()) {
            throw new Refusal(
                    DeadLetters.Cause.INVALID_FIELD,
                    "a past sale of item \"" + row.getItem() + "\" is dated " + row.getArrival()
                            + ", which is in the future");
        }
        try {
            return new PastSale(
                    engine.bookOf(new BookId(retailer, row.getSupplier()), row.getItem()),
                    row.getItem(),
                    row.getQuantity(),
                    arrivalMillis,
                    row.getDeadline() == null
                            ? arrivalMillis
                            : row.getDeadline().toEpochMilli(),
                    row.getInStock());
        } catch (IllegalArgumentException e) {
            throw new Refusal(DeadLetters.Cause.INVALID_FIELD, e.getMessage());
        }
    }
}
