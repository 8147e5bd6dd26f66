package dev.brim.topology.store.codec;

import dev.brim.engine.BookState;
import dev.brim.engine.Times;

/** What a book stores beside its open requests. */
public final class StateCodec {
    private StateCodec() {}

    /** The store adds its count of pages at the end. */
    public static Packer write(BookState state) {
        BookState.Pace pace = state.pace();
        Packer out = begin(state.delay(), pace.outlook(), state.expiryMillis());
        return CostsCodec.append(out.number(state.clockMillis()).number(state.orders()), state.costs())
                .number(pace.lastOrderMillis())
                .number(pace.gapMillis())
                .number(pace.earliestReviewMillis())
                .number(pace.nextReviewMillis())
                .number(pace.termsFingerprint());
    }

    public static BookState read(byte[] value) {
        return read(Unpacker.value(value));
    }

    /** Reads on from where the state ends. */
    public static Unpacker pastState(byte[] value) {
        Unpacker in = Unpacker.value(value);
        read(in);
        return in;
    }

    private static BookState read(Unpacker in) {
        Unpacker expiry = in.fields().get(Field.EXPIRY);

        return new BookState(
                in.number(),
                in.number(),
                CostsCodec.read(in),
                new BookState.Pace(
                        in.number(), in.number(), in.number(), in.number(), in.count(), outlook(in.fields())),
                delay(in.fields()),
                expiry == null ? Times.NEVER : expiry.number());
    }

    private static Packer begin(BookState.Delay delay, BookState.Outlook outlook, long expiryMillis) {
        Fields fields = expiryMillis == Times.NEVER
                ? Fields.NONE
                : Fields.of(Field.EXPIRY, Packer.key().number(expiryMillis));
        BookState.Burst burst = delay.burst();
        if (burst != null) {
            fields = fields.and(
                    Field.BURST, Packer.key().number(burst.sinceMillis()).number(burst.untilMillis()));
        }
        if (delay.missedMillis() != Times.NEVER || delay.forCompany() != null) {
            Packer field = Packer.key().number(delay.missedMillis());
            BookState.Wait wait = delay.forCompany();
            fields = fields.and(
                    Field.DELAY,
                    wait == null
                            ? field
                            : field.number(wait.untilMillis())
                                    .number(wait.untilBacklogMicros())
                                    .number(wait.missingValueMicros()));
        }
        if (!outlook.equals(BookState.Outlook.NONE)) {
            fields = fields.and(
                    Field.OUTLOOK,
                    Packer.key()
                            .number(outlook.earliestMillis())
                            .number(outlook.nextMillis())
                            .number(outlook.cycleDays()));
        }
        return Packer.oldest(fields);
    }

    private static BookState.Outlook outlook(Fields fields) {
        Unpacker in = fields.get(Field.OUTLOOK);
        return in == null ? BookState.Outlook.NONE : new BookState.Outlook(in.number(), in.number(), in.count());
    }

    private static BookState.Delay delay(Fields fields) {
        Unpacker in = fields.get(Field.DELAY);
        Unpacker burst = fields.get(Field.BURST);
        return new BookState.Delay(
                in == null ? Times.NEVER : in.number(),
                in != null && in.hasMore() ? new BookState.Wait(in.number(), in.number(), in.number()) : null,
                burst == null ? null : new BookState.Burst(burst.number(), burst.number()));
    }
}
