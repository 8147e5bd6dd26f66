package dev.brim.topology.store.codec;

import dev.brim.engine.stock.Sales;

/** Daily sales, of an item or of one request. */
final class SalesCodec {
    private SalesCodec() {}

    static Packer append(Packer out, Sales sales) {
        out.number(sales.lastMillis).number(sales.size());
        for (int entry = 0; entry < sales.size(); entry++) {
            out.number(sales.day(entry) - (entry == 0 ? 0L : sales.day(entry - 1)))
                    .number(sales.noticeDays(entry))
                    .number(sales.units(entry));
        }
        return out;
    }

    static Sales read(Unpacker in) {
        long lastMillis = in.number();
        long[] numbers = new long[3 * in.count()];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = in.number() + (at % 3 == 0 && at > 0 ? numbers[at - 3] : 0);
        }
        return Sales.of(lastMillis, numbers);
    }
}
