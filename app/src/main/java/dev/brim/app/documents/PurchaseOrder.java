package dev.brim.app.documents;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Order;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a supplier is told of an order. Each amount is rounded to the currency's smallest coin, and the totals are the
 * sums of those, so that the page adds up.
 *
 * @param currency an ISO code, or empty
 * @param goods null unless every line has a price
 */
record PurchaseOrder(
        String number,
        LocalDate date,
        Party buyer,
        Party supplier,
        String currency,
        List<Row> rows,
        @Nullable BigDecimal goods,
        BigDecimal fee) {
    /** One line. A name that is not set is empty. */
    record Row(
            String item,
            String code,
            String name,
            long quantity,
            String unit,
            long packSize,
            @Nullable BigDecimal price,
            @Nullable BigDecimal amount,
            @Nullable LocalDate expected) {}

    static PurchaseOrder of(Order order, Addresses addresses, ZoneId zone) {
        int places = placesOf(order.currency());
        List<Row> rows =
                order.lines().stream().map(line -> rowOf(line, places, zone)).toList();
        BigDecimal goods = order.value();
        if (rows.stream().allMatch(row -> row.amount != null)) {
            goods = rows.stream().map(row -> requireNonNull(row.amount)).reduce(BigDecimal.ZERO, BigDecimal::add);
        }
        return new PurchaseOrder(
                order.id(),
                dayOf(order.placedAtMillis(), zone),
                addresses.buyerOf(order.book()),
                addresses.supplierOf(order.book()),
                order.currency(),
                rows,
                goods == null ? null : goods.setScale(places, RoundingMode.HALF_UP),
                order.fee().setScale(places, RoundingMode.HALF_UP));
    }

    @Nullable
    BigDecimal total() {
        return goods == null ? null : goods.add(fee);
    }

    private static Row rowOf(Order.Line line, int places, ZoneId zone) {
        LineDetails details = line.details();
        if (details == null) {
            return new Row(line.item(), "", line.item(), line.quantity(), "", 1, null, null, null);
        }
        BigDecimal price = details.unitPrice();
        BigDecimal amount = line.amount();
        return new Row(
                line.item(),
                details.supplierItem(),
                details.itemName().isEmpty() ? line.item() : details.itemName(),
                line.quantity(),
                details.unit(),
                details.packSize(),
                price == null
                        ? null
                        : price.setScale(
                                Math.max(places, price.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY),
                amount == null ? null : amount.setScale(places, RoundingMode.HALF_UP),
                dayOf(details.expectedMillis(), zone));
    }

    private static int placesOf(String code) {
        return Currency.getAvailableCurrencies().stream()
                .filter(currency -> currency.getCurrencyCode().equals(code) && currency.getDefaultFractionDigits() >= 0)
                .mapToInt(Currency::getDefaultFractionDigits)
                .findFirst()
                .orElse(2);
    }

    private static LocalDate dayOf(long millis, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone);
    }
}
