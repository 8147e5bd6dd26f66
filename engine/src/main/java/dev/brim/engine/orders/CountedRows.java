package dev.brim.engine.orders;

import dev.brim.engine.orders.Receipt.Counted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells one command's receipts that repeat earlier ones, perhaps in other words, from those that bring new goods. */
public final class CountedRows {
    public static final String HOW_TO_MEND = "take them out with `stock add`, and receive them under a new id";

    private record Key(String receiptId, String item, Counted counted) {
        Key(Receipt row, Counted counted) {
            this(row.id(), row.item(), counted);
        }
    }

    private final String retailer;
    private final LineLedger ledger;

    /** What this command's rows have counted or repeated. Two of them are never the same goods. */
    private final Set<Key> taken = new HashSet<>();

    public CountedRows(String retailer, LineLedger ledger) {
        this.retailer = retailer;
        this.ledger = ledger;
    }

    /** What a row has counted before, or null if it is new. No other row of the command is then taken for that. */
    public @Nullable Counted takeEarlier(Receipt row) {
        List<Counted> all = ledger.counted(retailer, row.id(), row.item());
        Optional<Counted> earlier = all.stream()
                .filter(other -> isSameRow(row, other))
                .findFirst()
                .or(() -> all.stream()
                        .filter(other -> isLike(row, other) && !taken.contains(new Key(row, other)))
                        .max(Comparator.comparing(other -> agrees(row, other))));
        earlier.ifPresent(own -> taken.add(new Key(row, own)));
        return earlier.orElse(null);
    }

    /** Remembers what a new row has counted. */
    public void add(Receipt row, Counted counted) {
        taken.add(new Key(row, counted));
        List<Counted> all = new ArrayList<>(ledger.counted(retailer, row.id(), row.item()));
        all.add(counted);
        ledger.noteCounted(retailer, row.id(), row.item(), all);
    }

    /** How a row contradicts what it has counted before, or null if it only repeats that. */
    public static @Nullable String conflict(Receipt row, Counted earlier, boolean matchesLine) {
        String units = Answer.units(earlier.units()) + " of " + Answer.quote(row.item());
        if (earlier.filledOrderId().isEmpty() && matchesLine && !row.orderId().isEmpty() && !isSameRow(row, earlier)) {
            return "receipt " + row.id() + " has put " + units + " into stock, as they matched no line. To count them"
                    + " for order " + row.orderId() + ", " + HOW_TO_MEND;
        }
        return agrees(row, earlier)
                ? null
                : "receipt " + row.id() + " has been counted with " + units + ", not " + row.quantity()
                        + "; send further units under a new id, or reopen those that did not come";
    }

    private static boolean isSameRow(Receipt row, Counted earlier) {
        return row.supplier().equals(earlier.supplier()) && row.orderId().equals(earlier.orderId());
    }

    /** Whether the two may be for the same goods: one names more than the other, or mends its order's id. */
    private static boolean isLike(Receipt row, Counted earlier) {
        return (row.supplier().equals(earlier.supplier())
                        || row.supplier().isEmpty()
                        || earlier.supplier().isEmpty())
                && (row.orderId().isEmpty()
                        || row.orderId().equals(earlier.orderId())
                        || row.orderId().equals(earlier.filledOrderId())
                        || earlier.filledOrderId().isEmpty()
                        || (earlier.orderId().isEmpty() && agrees(row, earlier)));
    }

    private static boolean agrees(Receipt row, Counted earlier) {
        Long quantity = row.quantity();
        return quantity == null || quantity == earlier.units();
    }
}
