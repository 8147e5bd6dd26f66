package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.topology.task.Inbound;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Format version 1 of the stores' values. Enums are stored by name, so their order is free to change. */
public final class Values {
    private Values() {}

    public static byte[] request(KnownRequest known) {
        Request request = known.request();
        return Packer.value()
                .text(request.book().supplier())
                .text(request.item())
                .number(request.quantity())
                .number(request.arrivalMillis())
                .number(request.deadlineMillis())
                .number(request.revision())
                .number(known.orderedBefore())
                .number(known.slot())
                .number(known.firstOrder())
                .toArray();
    }

    public static KnownRequest request(String retailer, String id, byte[] value) {
        Unpacker in = Unpacker.value(value);
        Request request = new Request(
                new BookId(retailer, in.text()), id, in.text(), in.number(), in.number(), in.number(), in.count());
        return new KnownRequest(request, in.number(), in.number(), in.number());
    }

    public static Packer append(Packer page, OpenRequest open) {
        return page.number(open.slot())
                .text(open.id())
                .text(open.item())
                .number(open.revision())
                .number(open.units())
                .number(open.arrivalMillis())
                .number(open.deadlineMillis());
    }

    public static List<OpenRequest> cupsPage(byte @Nullable [] value) {
        return list(
                value,
                in -> new OpenRequest(
                        in.number(), in.text(), in.text(), in.count(), in.number(), in.number(), in.number()));
    }

    public static Packer append(Packer page, PastRequest past) {
        return page.number(past.number())
                .text(past.item())
                .number(past.units())
                .number(past.arrivalMillis())
                .number(past.deadlineMillis());
    }

    public static List<PastRequest> historyPage(byte[] value) {
        return list(value, in -> new PastRequest(in.number(), in.text(), in.number(), in.number(), in.number()));
    }

    /** A {@link PageCount} ends it. */
    public static Packer state(BookState state) {
        BookState.Pace pace = state.pace();
        return append(Packer.value().number(state.clockMillis()).number(state.orders()), state.costs())
                .number(pace.lastOrderMillis())
                .number(pace.gapMillis())
                .number(pace.earliestReviewMillis())
                .number(pace.nextReviewMillis())
                .number(pace.termsFingerprint());
    }

    public static BookState state(byte[] value) {
        Unpacker in = Unpacker.value(value);
        return new BookState(
                in.number(),
                in.number(),
                costs(in),
                new BookState.Pace(in.number(), in.number(), in.number(), in.number(), in.count()));
    }

    /** The count of orders in a book's state. */
    static long orders(byte[] value) {
        return Unpacker.value(value).skipNumbers(1).number();
    }

    /** Reads on from where a book's own state ends. */
    public static Unpacker pastState(byte[] value) {
        return Unpacker.value(value).skipNumbers(2).skipTexts(4).skipNumbers(5);
    }

    public static byte[] order(Order part) {
        Packer out = append(
                Packer.value()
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

    public static Order order(BookId book, byte[] value) {
        Unpacker in = Unpacker.value(value);
        String id = in.text();
        long placedAtMillis = in.number();
        PolicyName policy = PolicyName.parse(in.text());
        Costs costs = costs(in);
        List<Order.Line> lines = new ArrayList<>();
        while (in.hasMore()) {
            String item = in.text();
            List<Order.Allocation> allocations = new ArrayList<>();
            for (int left = in.count(); left > 0; left--) {
                allocations.add(new Order.Allocation(
                        in.text(), in.number(), placedAtMillis + in.number(), Reason.valueOf(in.text())));
            }
            lines.add(new Order.Line(item, allocations));
        }
        return new Order(id, book, placedAtMillis, policy, lines, costs);
    }

    public static byte[] terms(List<TermsRow> rows) {
        Packer out = Packer.value();
        for (TermsRow row : rows) {
            out.text(row.supplier()).text(row.item()).number(row.values().size());
            row.values().forEach((term, value) -> out.text(term.name()).text(value));
            out.text(row.source());
        }
        return out.toArray();
    }

    public static List<TermsRow> terms(String retailer, byte[] value) {
        return list(value, in -> new TermsRow(retailer, in.text(), in.text(), termValues(in), in.text()));
    }

    public static byte[] held(Inbound record) {
        Packer out = Packer.value()
                .text(record.topic())
                .number(record.partition())
                .number(record.offset())
                .number(record.timestampMillis())
                .optionalBytes(record.key())
                .optionalBytes(record.value());
        record.headers().forEach(header -> out.text(header.key()).optionalBytes(header.value()));
        return out.toArray();
    }

    public static Inbound held(byte[] stored) {
        Unpacker in = Unpacker.value(stored);
        String topic = in.text();
        int partition = in.count();
        long offset = in.number();
        long timestampMillis = in.number();
        Inbound record = new Inbound(
                in.optionalBytes(), in.optionalBytes(), new RecordHeaders(), topic, partition, offset, timestampMillis);
        while (in.hasMore()) {
            record.headers().add(in.text(), in.optionalBytes());
        }
        return record;
    }

    private static Map<Term, String> termValues(Unpacker in) {
        Map<Term, String> values = new EnumMap<>(Term.class);
        for (int left = in.count(); left > 0; left--) {
            values.put(Term.valueOf(in.text()), in.text());
        }
        return values;
    }

    private static Packer append(Packer out, Costs costs) {
        return out.text(costs.joint().toPlainString())
                .text(costs.item().toPlainString())
                .text(costs.holding().toPlainString())
                .text(costs.backlog().toPlainString());
    }

    private static Costs costs(Unpacker in) {
        return new Costs(
                new BigDecimal(in.text()),
                new BigDecimal(in.text()),
                new BigDecimal(in.text()),
                new BigDecimal(in.text()));
    }

    private static <T> List<T> list(byte @Nullable [] value, Function<Unpacker, T> entry) {
        List<T> entries = new ArrayList<>();
        if (value != null) {
            for (Unpacker in = Unpacker.value(value); in.hasMore(); ) {
                entries.add(entry.apply(in));
            }
        }
        return entries;
    }
}
