package dev.brim.topology.store.codec;

import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.engine.proposals.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A book's list of proposals, and what has become of a series. A proposal's lines are stored as an order's are. */
public final class ProposalCodec {
    private ProposalCodec() {}

    public static byte[] write(Pending pending) {
        Packer out = Packer.value(Fields.NONE).number(pending.series()).number(pending.pausedUntilMillis());
        pending.all()
                .forEach(proposal -> out.text(proposal.id())
                        .number(proposal.sinceMillis())
                        .flag(proposal.isFull())
                        .number(proposal.cutUntilMillis()));
        return out.toArray();
    }

    /** A proposal is left out if {@code orders} has nothing under its id. */
    public static Pending read(byte @Nullable [] value, Function<String, @Nullable Order> orders) {
        if (value == null) {
            return Pending.NONE;
        }
        Unpacker in = Unpacker.value(value);
        long series = in.number();
        long pausedUntilMillis = in.number();
        List<Proposal> all = new ArrayList<>();
        while (in.hasMore()) {
            Order order = orders.apply(in.text());
            long sinceMillis = in.number();
            boolean isFull = in.flag();
            long cutUntilMillis = in.number();
            if (order != null) {
                all.add(new Proposal(order, sinceMillis, isFull, cutUntilMillis));
            }
        }
        return new Pending(series, pausedUntilMillis, List.copyOf(all));
    }

    public static byte[] write(Series series) {
        return Packer.value(Fields.NONE)
                .text(series.book().supplier())
                .text(series.latestId())
                .text(series.state().name())
                .number(series.atMillis())
                .text(series.by())
                .text(series.gist())
                .toArray();
    }

    public static Series readSeries(String retailer, byte[] value) {
        Unpacker in = Unpacker.value(value);
        return new Series(
                new BookId(retailer, in.text()),
                in.text(),
                ProposalEvent.Kind.valueOf(in.text()),
                in.number(),
                in.text(),
                in.text());
    }

    public static boolean listsAny(byte[] value) {
        Unpacker in = Unpacker.value(value);
        in.number();
        in.number();
        return in.hasMore();
    }
}
