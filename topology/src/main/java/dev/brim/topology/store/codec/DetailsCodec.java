package dev.brim.topology.store.codec;

import dev.brim.engine.LineDetails;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What an order's documents say of one line. */
final class DetailsCodec {
    private DetailsCodec() {}

    static void append(Packer out, @Nullable LineDetails details) {
        out.flag(details != null);
        if (details == null) {
            return;
        }
        BigDecimal price = details.unitPrice();
        LineDetails.Break reached = details.priceBreak();
        out.number(details.expectedMillis())
                .text(price == null ? "" : price.toPlainString())
                .number(details.packSize())
                .text(details.supplierItem())
                .text(details.itemName())
                .text(details.unit())
                .flag(reached != null);
        if (reached != null) {
            out.number(reached.addedUnits())
                    .number(reached.quantity())
                    .text(reached.saving().toPlainString());
        }
    }

    static @Nullable LineDetails read(@Nullable Unpacker in) {
        if (in == null || !in.flag()) {
            return null;
        }
        long expectedMillis = in.number();
        String price = in.text();
        return new LineDetails(
                expectedMillis,
                price.isEmpty() ? null : new BigDecimal(price),
                in.number(),
                in.text(),
                in.text(),
                in.text(),
                in.flag() ? new LineDetails.Break(in.number(), in.number(), new BigDecimal(in.text())) : null);
    }
}
