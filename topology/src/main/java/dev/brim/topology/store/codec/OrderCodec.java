package dev.brim.topology.store.codec;

import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of orders in the orders store. */
public final class OrderCodec {
    private static final Set<Reason> NEWER_REASONS =
            EnumSet.of(Reason.TOP_UP, Reason.SURPLUS, Reason.FORECAST, Reason.ADDED);
    private static final long NO_FORECAST = -1;

    private OrderCodec() {}

    public static byte[] write(Order part) {
        Packer out = CostsCodec.append(
                begin(part)
                        .text(part.id())
                        .number(part.placedAtMillis())
                        .text(part.policy().label()),
                part.costs());
        for (Order.Line line : part.lines()) {
            out.text(line.item()).number(line.allocations().size());
            for (Order.Allocation allocation : line.allocations()) {
                out.text(allocation.requestId())
                        .number(allocation.quantity())
                        .number(allocation.dueMillis() - part.placedAtMillis())
                        .text(allocation.reason().name());
            }
        }
        return out.toArray();
    }

    public static Order read(BookId book, byte[] value) {
        Unpacker in = Unpacker.value(value);
        String id = in.text();
        long placedAtMillis = in.number();
        PolicyName policy = PolicyName.parse(in.text());
        Costs costs = CostsCodec.read(in);
        List<Order.Line> lines = new ArrayList<>();
        Unpacker forecasts = in.fields().get(Field.FORECASTS);
        Unpacker details = in.fields().get(Field.DETAILS);
        String currency = details == null ? "" : details.text();
        while (in.hasMore()) {
            String item = in.text();
            List<Order.Allocation> allocations = new ArrayList<>();
            for (int left = in.count(); left > 0; left--) {
                allocations.add(new Order.Allocation(
                        in.text(), in.number(), placedAtMillis + in.number(), Reason.valueOf(in.text())));
            }
            lines.add(new Order.Line(item, allocations, forecast(forecasts), DetailsCodec.read(details)));
        }
        Unpacker prices = in.fields().get(Field.PRICES);
        return new Order(
                id,
                book,
                placedAtMillis,
                policy,
                lines,
                costs,
                prices == null ? Costs.ZERO.joint() : new BigDecimal(prices.text()),
                prices == null ? null : new BigDecimal(prices.text()),
                currency);
    }

    private static Order.@Nullable Forecast forecast(@Nullable Unpacker in) {
        long units = in == null ? NO_FORECAST : in.number();
        return in == null || units == NO_FORECAST ? null : new Order.Forecast(units, in.number());
    }

    private static Packer begin(Order part) {
        Fields fields = Fields.NONE;
        BigDecimal value = part.value();
        if (value != null) {
            fields = fields.and(
                    Field.PRICES, Packer.key().text(part.fee().toPlainString()).text(value.toPlainString()));
        }
        if (part.lines().stream().anyMatch(line -> line.forecast() != null)) {
            Packer forecasts = Packer.key();
            for (Order.Line line : part.lines()) {
                Order.Forecast forecast = line.forecast();
                if (forecast == null) {
                    forecasts.number(NO_FORECAST);
                } else {
                    forecasts.number(forecast.units()).number(forecast.untilMillis());
                }
            }
            fields = fields.and(Field.FORECASTS, forecasts);
        }
        // An expected date alone follows from the timings, and must not cost the order its older format.
        if (!part.currency().isEmpty()
                || part.lines().stream()
                        .map(Order.Line::details)
                        .anyMatch(own -> own != null && own.describesGoods())) {
            Packer details = Packer.key().text(part.currency());
            part.lines().forEach(line -> DetailsCodec.append(details, line.details()));
            fields = fields.and(Field.DETAILS, details);
        }
        boolean isOld = fields.isEmpty()
                && part.lines().stream()
                        .flatMap(line -> line.allocations().stream())
                        .noneMatch(taken -> NEWER_REASONS.contains(taken.reason()));
        return isOld ? Packer.value() : Packer.value(fields);
    }
}
