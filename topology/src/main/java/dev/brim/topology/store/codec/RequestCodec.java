package dev.brim.topology.store.codec;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Draws;
import dev.brim.engine.stock.Sales;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The latest revision of a request. */
public final class RequestCodec {
    private RequestCodec() {}

    public static byte[] write(KnownRequest known, RequestNotes notes) {
        Request request = known.request();
        return begin(notes)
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

    public static KnownRequest read(String retailer, String id, byte[] value) {
        Unpacker in = Unpacker.value(value);
        Request request = new Request(
                new BookId(retailer, in.text()), id, in.text(), in.number(), in.number(), in.number(), in.count());
        return new KnownRequest(request, in.number(), in.number(), in.number());
    }

    public static RequestNotes readNotes(byte @Nullable [] value) {
        Fields fields = value == null ? Fields.NONE : Unpacker.value(value).fields();
        Unpacker draws = fields.get(Field.DRAWS);
        Unpacker share = fields.get(Field.SHARE_OF_SALES);
        Map<String, Long> missing = new TreeMap<>();
        for (Unpacker in = fields.get(Field.MISSING); in != null && in.hasMore(); ) {
            missing.put(in.text(), in.number());
        }
        return new RequestNotes(
                draws == null ? Draws.NONE : draws(draws), share == null ? null : SalesCodec.read(share), missing);
    }

    private static Packer begin(RequestNotes notes) {
        Fields fields = Fields.NONE;
        Draws draws = notes.draws();
        if (draws.drawn() > 0 || draws.returned() > 0) {
            Packer field = Packer.key().number(draws.drawn()).number(draws.returned());
            draws.latest()
                    .forEach(draw ->
                            field.number(draw.units()).number(draw.atMillis()).text(draw.orderId()));
            fields = Fields.of(Field.DRAWS, field);
        }
        Sales share = notes.share();
        if (share != null) {
            fields = fields.and(Field.SHARE_OF_SALES, SalesCodec.append(Packer.key(), share));
        }
        if (!notes.missing().isEmpty()) {
            Packer field = Packer.key();
            notes.missing().forEach((orderId, units) -> field.text(orderId).number(units));
            fields = fields.and(Field.MISSING, field);
        }
        return Packer.oldest(fields);
    }

    private static Draws draws(Unpacker in) {
        long drawn = in.number();
        long returned = in.number();
        List<Draws.Draw> latest = new ArrayList<>();
        while (in.hasMore()) {
            latest.add(new Draws.Draw(in.number(), in.number(), in.text()));
        }
        return new Draws(drawn, returned, latest);
    }
}
