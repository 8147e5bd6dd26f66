package dev.brim.engine.orders;

import dev.brim.engine.Names;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of a delivery note. The constructor throws {@link IllegalArgumentException}, naming the field, for a value
 * outside the limits.
 *
 * @param supplier empty for whichever has the line
 * @param orderId empty for the item's oldest line
 * @param item empty for every line of the order
 * @param quantity null for all that has not been received, or with {@code closes} for nothing
 * @param atMillis null for when it was sent
 * @param expiresMillis {@link Times#NEVER} if it is not stated
 * @param closes whether the rest of the line will not come
 */
public record Receipt(
        String id,
        String supplier,
        String orderId,
        String item,
        @Nullable Long quantity,
        @Nullable Long atMillis,
        long expiresMillis,
        boolean closes) {
    /**
     * What a row has counted, by which a repeat is known.
     *
     * @param supplier as the row had it, as is {@code orderId}
     * @param filledSupplier that of the line which it filled first, as is {@code filledOrderId}
     */
    public record Counted(String supplier, String orderId, long units, String filledSupplier, String filledOrderId) {}

    public Receipt {
        Names.check("receipt_id", id);
        Names.check("supplier", supplier);
        Names.check("order_id", orderId);
        if (!item.isEmpty() || orderId.isEmpty() || quantity != null) {
            Names.require("item", item);
        }
        if (quantity == null && orderId.isEmpty()) {
            throw new IllegalArgumentException("a receipt needs a quantity or an order_id");
        }
        if (quantity != null && (quantity < 0 || quantity > Request.MAX_QUANTITY)) {
            throw new IllegalArgumentException("quantity " + quantity + " is outside 0 to " + Request.MAX_QUANTITY);
        }
        Request.checkMoment("received_at", atMillis == null ? 0 : atMillis);
        Request.checkMoment("expires", expiresMillis == Times.NEVER ? 0 : expiresMillis);
    }

    /**
     * One retailer's rows, each with an id, and with those added up that share their id, order, item and expiry. A row with a
     * date is known by itself, so that a list may grow and be sent again. The others are known by all of them together.
     * The supplier is no part of a made id, since naming it is how a refused row is mended.
     */
    public static List<Receipt> settled(List<Receipt> rows) {
        String together = Names.hash(rows.stream()
                .filter(row -> row.id.isEmpty() && row.atMillis == null)
                .map(Receipt::content)
                .sorted()
                .collect(Collectors.joining("\0")));
        Map<List<String>, List<Receipt>> groups = new LinkedHashMap<>();
        for (Receipt row : rows) {
            String id = !row.id.isEmpty() ? row.id : row.atMillis == null ? together : Names.hash(row.content());
            groups.computeIfAbsent(List.of(id, row.supplier, row.orderId, row.item), key -> new ArrayList<>())
                    .add(row.of(id, row.item));
        }
        return groups.values().stream()
                .flatMap(group -> byExpiry(group).stream())
                .toList();
    }

    /** One row for each date of expiry. The later dates add theirs to the id, and only the last may close the line. */
    private static List<Receipt> byExpiry(List<Receipt> rows) {
        Receipt all = rows.stream().reduce(Receipt::plus).orElseThrow();
        NavigableMap<Long, Receipt> lots = new TreeMap<>();
        rows.forEach(row -> lots.merge(row.expiresMillis, row, Receipt::plus));
        return all.quantity == null || lots.size() == 1
                ? List.of(all)
                : lots.values().stream()
                        .map(lot -> new Receipt(
                                lot.expiresMillis == all.expiresMillis
                                        ? all.id
                                        : all.id + "@"
                                                + (lot.expiresMillis == Times.NEVER
                                                        ? "undated"
                                                        : Instant.ofEpochMilli(lot.expiresMillis)),
                                all.supplier,
                                all.orderId,
                                all.item,
                                lot.quantity,
                                all.atMillis,
                                lot.expiresMillis,
                                all.closes && lot.expiresMillis == lots.lastKey()))
                        .toList();
    }

    /** The same for one line of its order. */
    public Receipt of(String ownItem) {
        return of(id, ownItem);
    }

    private Receipt of(String ownId, String ownItem) {
        return new Receipt(ownId, supplier, orderId, ownItem, quantity, atMillis, expiresMillis, closes);
    }

    private Receipt plus(Receipt other) {
        return new Receipt(
                id,
                supplier,
                orderId,
                item,
                quantity == null || other.quantity == null ? null : quantity + other.quantity,
                atMillis == null ? other.atMillis : atMillis,
                Math.min(expiresMillis, other.expiresMillis),
                closes || other.closes);
    }

    private String content() {
        return String.join("\0", orderId, item, "" + quantity, "" + atMillis, "" + expiresMillis, "" + closes);
    }
}
