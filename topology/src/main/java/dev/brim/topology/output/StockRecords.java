package dev.brim.topology.output;

import dev.brim.avro.ReplenishmentStock;
import dev.brim.avro.StockKind;
import dev.brim.engine.BookId;
import dev.brim.engine.StockMovement;
import java.time.Instant;

/** Converts between the engine's movements and the records on the stock topic. */
public final class StockRecords {
    private StockRecords() {}

    static ReplenishmentStock of(StockMovement moved) {
        return new ReplenishmentStock(
                moved.book().retailer(),
                moved.book().supplier(),
                moved.item(),
                moved.number(),
                Instant.ofEpochMilli(moved.atMillis()),
                StockKind.valueOf(moved.kind().name()),
                moved.units(),
                moved.balance(),
                OrderRecords.text(moved.holding().add(moved.backlog())),
                OrderRecords.text(moved.holding()),
                OrderRecords.text(moved.backlog()),
                moved.orderId(),
                moved.requestId());
    }

    /** Throws {@link IllegalArgumentException} for a kind that is newer than this version. */
    public static StockMovement movement(ReplenishmentStock record) {
        return new StockMovement(
                new BookId(record.getRetailer(), record.getSupplier()),
                record.getItem(),
                record.getNumber(),
                record.getMovedAt().toEpochMilli(),
                StockMovement.Kind.valueOf(record.getKind().name()),
                record.getUnits(),
                record.getBalance(),
                OrderRecords.amount(record.getHolding()),
                OrderRecords.amount(record.getBacklog()),
                record.getOrderId(),
                record.getRequestId());
    }
}
