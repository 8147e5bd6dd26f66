package dev.brim.topology.store.codec;

import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of an item's claims. One is added without reading those before it. */
public final class ClaimCodec {
    private ClaimCodec() {}

    /** A page with one more claim. It begins with how many the item has had. */
    public static byte[] append(byte @Nullable [] page, long countAfter, Claim claim) {
        Packer out = Packer.value().number(countAfter);
        if (page != null) {
            Unpacker in = Unpacker.value(page);
            in.number();
            out.raw(in.rest());
        }
        out.text(claim.requestId()).number(claim.units()).number(claim.neededMillis());
        Origin origin = claim.origin();
        out.text(origin.orderId());
        return (origin.isOrder() ? appendArrival(out.number(origin.orderedMillis()), origin) : out).toArray();
    }

    /** How many claims the item has had, up to the last of this page. */
    public static long count(byte @Nullable [] page) {
        return page == null ? 0 : Unpacker.value(page).number();
    }

    public static List<Claim> read(byte[] page) {
        Unpacker in = Unpacker.value(page);
        in.number();
        List<Claim> claims = new ArrayList<>();
        while (in.hasMore()) {
            String requestId = in.text();
            long units = in.number();
            long neededMillis = in.number();
            String orderId = in.text();
            claims.add(new Claim(
                    requestId,
                    orderId.isEmpty() ? Origin.NONE : readArrival(in, orderId, in.number()),
                    units,
                    neededMillis));
        }
        return claims;
    }

    static Packer appendArrival(Packer out, Origin origin) {
        return out.number(origin.arrivesMillis() - origin.orderedMillis()).flag(origin.isAwaited());
    }

    static Origin readArrival(Unpacker in, String orderId, long orderedMillis) {
        return new Origin(orderId, orderedMillis, orderedMillis + in.number(), in.flag());
    }
}
