package dev.brim.topology.intake;

import dev.brim.avro.AddIncoming;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.CountShelf;
import dev.brim.avro.ShelfRow;
import dev.brim.avro.StockLot;
import dev.brim.avro.StockMode;
import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.StockEntry;
import dev.brim.engine.Times;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.clock.Timekeeper;
import dev.brim.topology.task.Inbound;
import dev.brim.topology.task.Job;
import dev.brim.topology.task.Refusal;
import dev.brim.topology.task.Wiring;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries out the user's counts and adjustments of stock. All of a record is checked before its first row is applied. */
public final class StockChanges {
    private final Engine engine;
    private final Timekeeper time;
    private final Endings endings;
    private final Wiring wiring;
    private final long retentionMillis;

    public StockChanges(Engine engine, Timekeeper time, Endings endings, Wiring wiring, long retentionMillis) {
        this.engine = engine;
        this.time = time;
        this.endings = endings;
        this.wiring = wiring;
        this.retentionMillis = retentionMillis;
    }

    Job change(Inbound record, ChangeStock change) throws Refusal {
        Errand errand = errand(record, change.getId());
        if (change.getMode() == StockMode.UNKNOWN) {
            throw new Refusal(DeadLetters.Cause.INVALID_FIELD, "mode is neither COUNT nor ADJUST");
        }
        boolean isCount = change.getMode() == StockMode.COUNT;
        List<StockEntry> entries = entries(
                change.getRows(),
                isCount,
                row -> new StockEntry(
                        book(record, row.getSupplier()), row.getItem(), row.getQuantity(), null, lots(row.getLots())));
        boolean warns = isCount && Endings.isWatched(record);
        if (warns) {
            errand.deliveries.prepare(entries.stream().map(StockEntry::item).toList());
        }
        entries.forEach(entry -> errand.add(null, when -> {
            if (isCount) {
                engine.countStock(entry, change.getId(), when.bookMillis());
            } else {
                engine.adjustStock(entry, change.getId(), when.sentMillis(), when.bookMillis());
            }
            if (warns) {
                errand.deliveries.warnIfNotAllOnShelf(entry, when);
            }
        }));
        return errand;
    }

    Job countShelf(Inbound record, CountShelf count) throws Refusal {
        Errand errand = errand(record, count.getId());
        List<StockEntry> entries = entries(
                count.getRows(),
                true,
                row -> new StockEntry(
                        book(record, row.getSupplier()), row.getItem(), row.getQuantity(), null, lots(row.getLots())));
        errand.deliveries.prepare(entries.stream().map(StockEntry::item).toList());
        for (int row = 0; row < entries.size(); row++) {
            StockEntry seen = entries.get(row);
            Long atMillis = countedMillis(errand, count.getRows().get(row));
            errand.add(atMillis, when -> errand.deliveries.count(seen, count.getId(), atMillis, when));
        }
        return errand;
    }

    Job addIncoming(Inbound record, AddIncoming orders) throws Refusal {
        Errand errand = errand(record, orders.getId());
        wiring.events().require("orders that are on their way cannot be taken");
        List<StockEntry> entries = entries(
                orders.getRows(),
                false,
                row -> new StockEntry(
                        book(record, row.getSupplier()),
                        row.getItem(),
                        row.getQuantity(),
                        new StockEntry.Incoming(
                                row.getOrderId(), row.getArrives().toEpochMilli()),
                        lots(row.getLots())));
        errand.deliveries.prepare(entries.stream().map(StockEntry::item).toList());
        entries.forEach(entry -> errand.add(null, when -> errand.deliveries.add(entry, orders.getId(), when)));
        return errand;
    }

    private @Nullable Long countedMillis(Errand errand, ShelfRow row) throws Refusal {
        if (row.getCountedAt() == null) {
            return null;
        }
        long atMillis = Refusal.ifInvalid(() -> {
            Request.checkMoment("counted_at", row.getCountedAt().toEpochMilli());
            return row.getCountedAt().toEpochMilli();
        });
        String what = "the count of \"" + row.getItem() + '"';
        errand.requirePast(atMillis, what);
        if (errand.isLongerAgo(atMillis, retentionMillis)) {
            throw new Refusal(
                    DeadLetters.Cause.INVALID_FIELD,
                    what + " is dated " + row.getCountedAt() + ", and the service remembers the sales of only "
                            + Times.describeSpan(retentionMillis) + "; count again");
        }
        return atMillis;
    }

    private Errand errand(Inbound record, String id) throws Refusal {
        Errand errand = new Errand(record, "a change of stock", engine, time, endings);
        wiring.stock().require("stock cannot be kept");
        return Refusal.ifInvalid(() -> {
            Names.require("id", id);
            return errand;
        });
    }

    private static List<StockEntry.Lot> lots(List<StockLot> lots) {
        return lots.stream()
                .map(lot ->
                        new StockEntry.Lot(lot.getQuantity(), lot.getExpires().toEpochMilli()))
                .toList();
    }

    private static BookId book(Inbound record, String supplier) {
        return new BookId(record.retailer(), supplier);
    }

    private <T> List<StockEntry> entries(List<T> rows, boolean isCount, Function<T, StockEntry> reader) throws Refusal {
        List<StockEntry> entries = Refusal.ifInvalid(() -> rows.stream()
                .map(reader)
                .map(entry -> entry.in(engine.bookOf(entry.book(), entry.item())))
                .toList());
        Set<List<String>> seen = new HashSet<>();
        for (StockEntry entry : entries) {
            StockEntry.Incoming incoming = entry.incoming();
            if (!seen.add(List.of(entry.book().supplier(), entry.item(), incoming == null ? "" : incoming.orderId()))) {
                throw new Refusal(
                        DeadLetters.Cause.INVALID_FIELD,
                        "item \"" + entry.item() + "\" has two rows for one "
                                + (incoming == null ? "supplier" : "order"));
            }
            if (isCount && entry.quantity() < 0) {
                throw new Refusal(
                        DeadLetters.Cause.INVALID_FIELD, "the count of item \"" + entry.item() + "\" is below zero");
            }
        }
        return entries;
    }
}
