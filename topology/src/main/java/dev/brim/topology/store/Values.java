package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.topology.task.Inbound;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * The stores' values, each in the oldest format that can hold it. Enums are stored by name, so their order is free to
 * change.
 */
public final class Values {
    private static final Set<Term> TERMS_OF_FORMAT_ONE = EnumSet.of(
            Term.JOINT_COST,
            Term.ITEM_COST,
            Term.HOLDING_COST,
            Term.BACKLOG_COST,
            Term.LEAD_TIME,
            Term.POLICY,
            Term.MAX_LATE);

    /** In a lead time or a holding cost: working days, or a share of the price. */
    private static final Pattern NEWER_SPELLING = Pattern.compile("(?i)%|wd|working");

    private Values() {}

    public static byte[] request(KnownRequest known, Draws draws) {
        Request request = known.request();
        return draws.beginValue()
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
        Packer out = begin(state.delay(), pace.outlook());
        return append(out.number(state.clockMillis()).number(state.orders()), state.costs())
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
                new BookState.Pace(
                        in.number(), in.number(), in.number(), in.number(), in.count(), outlook(in.fields())),
                delay(in.fields()));
    }

    private static Packer begin(BookState.Delay delay, BookState.Outlook outlook) {
        Fields fields = Fields.NONE;
        BookState.Burst burst = delay.burst();
        if (burst != null) {
            fields = fields.and(
                    Fields.BURST, Packer.key().number(burst.sinceMillis()).number(burst.untilMillis()));
        }
        if (delay.missedMillis() != Times.NEVER || delay.forCompany() != null) {
            Packer field = Packer.key().number(delay.missedMillis());
            BookState.Wait wait = delay.forCompany();
            fields = fields.and(
                    Fields.DELAY,
                    wait == null
                            ? field
                            : field.number(wait.untilMillis())
                                    .number(wait.untilBacklogMicros())
                                    .number(wait.missingValueMicros()));
        }
        if (!outlook.equals(BookState.Outlook.NONE)) {
            fields = fields.and(
                    Fields.OUTLOOK,
                    Packer.key()
                            .number(outlook.earliestMillis())
                            .number(outlook.nextMillis())
                            .number(outlook.cycleDays()));
        }
        return fields.isEmpty() ? Packer.value() : Packer.value(fields);
    }

    static BookState.Outlook outlook(Fields fields) {
        Unpacker in = fields.get(Fields.OUTLOOK);
        return in == null ? BookState.Outlook.NONE : new BookState.Outlook(in.number(), in.number(), in.count());
    }

    private static BookState.Delay delay(Fields fields) {
        Unpacker in = fields.get(Fields.DELAY);
        Unpacker burst = fields.get(Fields.BURST);
        return new BookState.Delay(
                in == null ? Times.NEVER : in.number(),
                in != null && in.hasMore() ? new BookState.Wait(in.number(), in.number(), in.number()) : null,
                burst == null ? null : new BookState.Burst(burst.number(), burst.number()));
    }

    /** The count of orders in a book's state. */
    static long orders(byte[] value) {
        return Unpacker.value(value).skipNumbers(1).number();
    }

    /** Reads on from where a book's own state ends. */
    public static Unpacker pastState(byte[] value) {
        return Unpacker.value(value).skipNumbers(2).skipTexts(4).skipNumbers(5);
    }

    public static byte[] terms(List<TermsRow> rows) {
        boolean isOld = rows.stream()
                .flatMap(row -> row.values().entrySet().stream())
                .allMatch(value -> TERMS_OF_FORMAT_ONE.contains(value.getKey())
                        && !NEWER_SPELLING.matcher(value.getValue()).find());
        boolean gathers = rows.stream().anyMatch(row -> row.values().containsKey(Term.GATHER));
        Packer out =
                isOld ? Packer.value() : Packer.value(gathers ? Fields.of(Fields.GATHER, Packer.key()) : Fields.NONE);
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

    static Packer append(Packer out, Costs costs) {
        return out.text(costs.joint().toPlainString())
                .text(costs.item().toPlainString())
                .text(costs.holding().toPlainString())
                .text(costs.backlog().toPlainString());
    }

    static Costs costs(Unpacker in) {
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
