package dev.brim.app.text;

import static dev.brim.app.text.CsvText.cell;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.avro.ReplenishmentOrder;
import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.serde.JsonSerde;
import dev.brim.topology.AvroOrders;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ways to print orders. */
public enum OrderFormat {
    /** A row per allocation. */
    CSV {
        @Override
        public void begin(PrintWriter out) {
            out.print("order_id,retailer,supplier,placed_at,item,request_id,quantity,reason\n");
        }

        @Override
        public void print(Order order, ZoneId zone, PrintWriter out) {
            String head = head(order);
            for (Order.Line line : order.lines()) {
                String item = cell(line.item());
                for (Order.Allocation part : line.allocations()) {
                    out.print(head
                            + ','
                            + item
                            + ','
                            + cell(part.requestId())
                            + ','
                            + part.quantity()
                            + ','
                            + part.reason()
                            + '\n');
                }
            }
        }
    },

    /** A row per order and item, as a purchase order has them. */
    LINES {
        @Override
        public void begin(PrintWriter out) {
            out.print("order_id,retailer,supplier,placed_at,item,quantity,why\n");
        }

        @Override
        public void print(Order order, ZoneId zone, PrintWriter out) {
            String head = head(order);
            order.lines()
                    .forEach(line -> out.print(head
                            + ','
                            + cell(line.item())
                            + ','
                            + line.quantity()
                            + ','
                            + cell(words(line, zone))
                            + '\n'));
        }
    },
    /** An order a line, as the orders topic has it in JSON, but always in one part. */
    JSON {
        @Override
        public void print(Order order, ZoneId zone, PrintWriter out) {
            out.print(Text.printable(new String(
                            JsonSerde.of(ReplenishmentOrder.class).serializer().serialize("", AvroOrders.toAvro(order)),
                            UTF_8))
                    + '\n');
        }
    },
    /** A paragraph per order, with the reasons in a buyer's words. */
    TEXT {
        @Override
        public void print(Order order, ZoneId zone, PrintWriter out) {
            String supplier = order.book().supplier().isEmpty()
                    ? ""
                    : " from " + order.book().supplier();
            out.println(Text.printable(Text.when(order.placedAtMillis(), zone) + "  "
                    + order.book().retailer() + " orders" + supplier + "  (" + order.id() + ")"));
            int width = order.lines().stream()
                    .mapToInt(line -> Text.printable(line.item()).length())
                    .max()
                    .orElse(1);
            for (Order.Line line : order.lines()) {

                out.printf(
                        Locale.ROOT,
                        "  %,7d  %-" + width + "s  %s%n",
                        line.quantity(),
                        Text.printable(line.item()),
                        words(line, zone));
            }
            if (order.value() != null) {
                out.println("  goods worth " + Text.money(order.value())
                        + (order.currency().isEmpty() ? "" : " " + Text.printable(order.currency()))
                        + (order.fee().signum() == 0
                                ? ""
                                : ", so the joint cost includes a small-order fee of " + Text.money(order.fee())));
            }
            out.println("  cost " + describe(order.costs()) + "\n");
        }
    };

    public void begin(PrintWriter out) {}

    /** The zone is for what people read. Times that programs read are always in UTC. */
    public abstract void print(Order order, ZoneId zone, PrintWriter out);

    public void print(Order order, PrintWriter out) {
        print(order, ZoneOffset.UTC, out);
    }

    public void printAll(List<Order> orders, PrintWriter out) {
        printAll(orders, book -> ZoneOffset.UTC, out);
    }

    public void printAll(List<Order> orders, Function<BookId, ZoneId> zones, PrintWriter out) {
        begin(out);
        orders.forEach(order -> print(order, zones.apply(order.book()), out));
    }

    /** One line that sums up some orders. */
    public static String summary(List<Order> orders) {
        Costs costs = orders.stream().map(Order::costs).reduce(Costs.ZERO, Costs::plus);
        return Text.count(orders.size(), "order") + ", "
                + Text.count(orders.stream().mapToLong(Order::allocationCount).sum(), "allocation") + ", total cost "
                + describe(costs);
    }

    /** Why a line is in its order, with the units for each reason if there are several. */
    public static String words(Order.Line line) {
        return words(line, ZoneOffset.UTC);
    }

    static String words(Order.Line line, ZoneId zone) {
        Map<Reason, Long> units = new EnumMap<>(Reason.class);
        BreakUnits parts = BreakUnits.of(line);
        parts.others().forEach(part -> units.merge(part.reason(), part.quantity(), Long::sum));
        boolean hasBreak = !parts.added().isEmpty();
        return units.entrySet().stream()
                .map(share -> (units.size() > 1 || hasBreak ? share.getValue() + " " : "")
                        + words(share.getKey())
                        + (share.getKey() == Reason.FORECAST ? expected(line.forecast(), zone) : ""))
                .collect(Collectors.joining("; ", "", hasBreak ? "; " + parts.addedUnits() + " " + parts.words() : ""));
    }

    /** A reason in a buyer's words. */
    public static String words(Reason reason) {
        return switch (reason) {
            case MATURE -> "due, and waiting has cost enough";
            case PREMATURE -> "due, and cheap to add now";
            case LOCAL_HOLDING -> "early, to save ordering this item again";
            case GLOBAL_HOLDING -> "early, to put off the next order";
            case LOOKAHEAD -> "cheaper now than in a later order";
            case MAX_LATE -> "as late as the terms allow";
            case ORDER_NOW -> "ordered on request";
            case TOP_UP -> "early, to fill a pack or reach a minimum";
            case SURPLUS -> "spare, to fill a pack or reach a minimum";
            case FORECAST -> "for stock";
            case ADDED -> "added by the buyer";
        };
    }

    private static String expected(Order.@Nullable Forecast forecast, ZoneId zone) {
        return forecast == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", expecting to sell about %,d by %s",
                        forecast.units(),
                        Text.day(forecast.untilMillis(), zone));
    }

    private static String head(Order order) {
        return String.join(
                ",",
                cell(order.id()),
                cell(order.book().retailer()),
                cell(order.book().supplier()),
                Text.time(order.placedAtMillis()));
    }

    private static String describe(Costs costs) {
        return Text.money(costs.total()) + " (joint " + Text.money(costs.joint()) + ", item " + Text.money(costs.item())
                + ", holding " + Text.money(costs.holding()) + ", backlog " + Text.money(costs.backlog()) + ")";
    }
}
