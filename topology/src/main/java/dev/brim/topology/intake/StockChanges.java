package dev.brim.topology.intake;

import dev.brim.avro.ChangeStock;
import dev.brim.avro.SetTerms;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.Names;
import dev.brim.engine.StockEntry;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out the user's counts and adjustments of stock. */
public final class StockChanges {
    /** The default of a control record's command. A Brim that knows no stock refuses it, and so keeps the record. */
    static final SetTerms NO_COMMAND = new SetTerms(List.of(), 0, 0);

    private final Engine engine;
    private final @Nullable String whyNoStock;

    public StockChanges(Engine engine, @Nullable String whyNoStock) {
        this.engine = engine;
        this.whyNoStock = whyNoStock;
    }

    /** All the rows are checked before the first is applied. The id makes it harmless to begin twice. */
    Job plan(String retailer, ChangeStock change, long nowMillis) throws Refusal {
        if (retailer.isEmpty()) {
            throw new Refusal(DeadLetters.Cause.BAD_KEY, "a change of stock needs a retailer in its key");
        }
        if (whyNoStock != null) {
            throw new Refusal(DeadLetters.Cause.CONFLICT, "stock cannot be kept, since " + whyNoStock);
        }
        Queue<StockEntry> left;
        try {
            left = entries(retailer, change);
        } catch (IllegalArgumentException e) {
            throw new Refusal(DeadLetters.Cause.INVALID_FIELD, e.getMessage());
        }
        return budget -> {
            while (!left.isEmpty() && engine.settle(left.element().book(), nowMillis, budget) && budget.take()) {
                if (change.getMode() == StockMode.COUNT) {
                    engine.countStock(left.remove(), change.getId(), nowMillis);
                } else {
                    engine.adjustStock(left.remove(), change.getId(), nowMillis);
                }
            }
            return left.isEmpty();
        };
    }

    private static Queue<StockEntry> entries(String retailer, ChangeStock change) {
        Names.require("id", change.getId());
        if (change.getMode() == StockMode.UNKNOWN) {
            throw new IllegalArgumentException("mode is neither COUNT nor ADJUST");
        }
        Queue<StockEntry> entries = new ArrayDeque<>();
        Set<List<String>> seen = new HashSet<>();
        for (StockRow row : change.getRows()) {
            entries.add(new StockEntry(new BookId(retailer, row.getSupplier()), row.getItem(), row.getQuantity()));
            if (!seen.add(List.of(row.getSupplier(), row.getItem()))) {
                throw new IllegalArgumentException("item \"" + row.getItem() + "\" has two rows for one supplier");
            }
            if (change.getMode() == StockMode.COUNT && row.getQuantity() < 0) {
                throw new IllegalArgumentException("the count of item \"" + row.getItem() + "\" is below zero");
            }
        }
        return entries;
    }
}
