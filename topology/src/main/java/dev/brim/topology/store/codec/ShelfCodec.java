package dev.brim.topology.store.codec;

import dev.brim.engine.Times;
import dev.brim.engine.stock.Count;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An item's stock. */
public final class ShelfCodec {
    private static final List<Count.Kind> COUNT_KINDS =
            List.of(Count.Kind.STOCK, Count.Kind.SHELF, Count.Kind.DATED_SHELF);

    private ShelfCodec() {}

    public static byte[] write(Shelf shelf) {
        Packer out = Packer.value(fields(shelf))
                .number(shelf.movements())
                .number(shelf.lastCount().id())
                .number(shelf.batches().size());
        // In the body, an order id marks surplus, which came into stock as it was ordered.
        shelf.batches()
                .forEach(batch -> out.number(batch.units())
                        .number(batch.sinceMillis())
                        .text(batch.isSurplus() ? batch.origin().orderId() : ""));
        shelf.lastAdjustments().forEach(out::position);
        return out.toArray();
    }

    public static Shelf read(byte @Nullable [] value) {
        if (value == null) {
            return Shelf.EMPTY;
        }
        Unpacker in = Unpacker.value(value);
        long movements = in.number();
        Count count = count(in.number(), in.fields().get(Field.COUNT));
        Map<Integer, Origin> origins = new HashMap<>();
        for (Unpacker field = in.fields().get(Field.ORIGINS); field != null && field.hasMore(); ) {
            origins.put(field.count(), new Origin(field.text(), field.number(), Origin.UNKNOWN, false));
        }
        Unpacker arrivals = in.fields().get(Field.ARRIVALS);
        Map<Integer, Long> dates = new HashMap<>();
        for (Unpacker field = in.fields().get(Field.DATES); field != null && field.hasMore(); ) {
            dates.put(field.count(), field.number());
        }
        Unpacker found = in.fields().get(Field.FOUND);
        List<Shelf.Batch> batches = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            long units = in.number();
            long sinceMillis = in.number();
            String orderId = in.text();
            Origin origin = orderId.isEmpty()
                    ? origins.getOrDefault(batches.size(), Origin.NONE)
                    : new Origin(orderId, sinceMillis, Origin.UNKNOWN, false);
            batches.add(new Shelf.Batch(
                    units,
                    sinceMillis,
                    origin.isOrder() && arrivals != null
                            ? ClaimCodec.readArrival(arrivals, origin.orderId(), origin.orderedMillis())
                            : origin,
                    !orderId.isEmpty(),
                    dates.getOrDefault(batches.size(), Times.NEVER)));
        }
        List<Long> adjustments = new ArrayList<>();
        while (in.hasMore()) {
            adjustments.add(in.position());
        }
        return new Shelf(batches, movements, count, adjustments, found == null ? 0 : found.number());
    }

    private static Count count(long id, @Nullable Unpacker field) {
        return field == null
                ? new Count(id, 0, Count.Kind.STOCK)
                : new Count(id, field.number(), COUNT_KINDS.get(field.count()));
    }

    private static Fields fields(Shelf shelf) {
        Packer origins = null;
        Packer arrivals = null;
        Packer dates = null;
        for (int place = 0; place < shelf.batches().size(); place++) {
            Shelf.Batch batch = shelf.batches().get(place);
            if (batch.expiresMillis() != Times.NEVER) {
                dates = (dates == null ? Packer.key() : dates).number(place).number(batch.expiresMillis());
            }
            if (batch.origin().isOrder()) {
                arrivals = ClaimCodec.appendArrival(arrivals == null ? Packer.key() : arrivals, batch.origin());
            }
            if (batch.origin().isOrder() && !batch.isSurplus()) {
                origins = (origins == null ? Packer.key() : origins)
                        .number(place)
                        .text(batch.origin().orderId())
                        .number(batch.origin().orderedMillis());
            }
        }
        Count count = shelf.lastCount();
        Fields fields = origins == null ? Fields.NONE : Fields.of(Field.ORIGINS, origins);
        fields = arrivals == null ? fields : fields.and(Field.ARRIVALS, arrivals);
        fields = dates == null ? fields : fields.and(Field.DATES, dates);
        fields = shelf.foundUnits() == 0
                ? fields
                : fields.and(Field.FOUND, Packer.key().number(shelf.foundUnits()));
        return count.atMillis() == 0 && !count.isOfShelf()
                ? fields
                : fields.and(
                        Field.COUNT, Packer.key().number(count.atMillis()).number(COUNT_KINDS.indexOf(count.kind())));
    }
}
