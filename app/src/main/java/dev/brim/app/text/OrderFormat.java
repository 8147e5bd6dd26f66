package dev.brim.app.text;

import dev.brim.engine.Costs;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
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
        public void print(Order order, PrintWriter out) {
            String head = String.join(
                    ",",
                    cell(order.id()),
                    cell(order.book().retailer()),
                    cell(order.book().supplier()),
                    Text.time(order.placedAtMillis()));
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

    /** A paragraph per order, with the reasons in a buyer's words. */
    TEXT {
        @Override
        public void print(Order order, PrintWriter out) {
            String supplier = order.book().supplier().isEmpty()
                    ? ""
                    : " from " + order.book().supplier();
            out.println(Text.printable(WHEN.format(Instant.ofEpochMilli(order.placedAtMillis())) + "  "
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
                        words(line));
            }
            if (order.value() != null) {
                out.println("  goods worth " + Text.money(order.value())
                        + (order.fee().signum() == 0
                                ? ""
                                : ", so the joint cost includes a small-order fee of " + Text.money(order.fee())));
            }
            out.println("  cost " + describe(order.costs()) + "\n");
        }
    };

    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern(
                    "EEE uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    /** Also after a semicolon, where a spreadsheet that expects semicolons would start a new cell. */
    private static final Pattern FORMULA_START = Pattern.compile("(^|;)(?=[\\s\"]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20])");

    public void begin(PrintWriter out) {}

    public abstract void print(Order order, PrintWriter out);

    public void printAll(List<Order> orders, PrintWriter out) {
        begin(out);
        orders.forEach(order -> print(order, out));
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
        Map<Reason, Long> units = new EnumMap<>(Reason.class);
        line.allocations().forEach(part -> units.merge(part.reason(), part.quantity(), Long::sum));
        return units.entrySet().stream()
                .map(share -> (units.size() > 1 ? share.getValue() + " " : "")
                        + words(share.getKey())
                        + (share.getKey() == Reason.FORECAST ? expected(line.forecast()) : ""))
                .collect(Collectors.joining("; "));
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
        };
    }

    private static String expected(Order.@Nullable Forecast forecast) {
        return forecast == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", expecting to sell about %,d by %s",
                        forecast.units(),
                        DAY.format(Instant.ofEpochMilli(forecast.untilMillis())));
    }

    private static String describe(Costs costs) {
        return Text.money(costs.total()) + " (joint " + Text.money(costs.joint()) + ", item " + Text.money(costs.item())
                + ", holding " + Text.money(costs.holding()) + ", backlog " + Text.money(costs.backlog()) + ")";
    }

    /** An apostrophe keeps a spreadsheet from running the text as a formula. */
    public static String cell(String text) {
        String safe = FORMULA_START.matcher(Text.printable(text)).replaceAll("$1'");
        return safe.indexOf(',') < 0 && safe.indexOf('"') < 0 ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
