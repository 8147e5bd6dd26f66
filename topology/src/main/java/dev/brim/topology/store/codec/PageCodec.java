package dev.brim.topology.store.codec;

import dev.brim.engine.OpenRequest;
import dev.brim.engine.PastRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pages of open requests and of a book's history. An entry is added without reading those before it. */
public final class PageCodec {
    private PageCodec() {}

    public static Packer append(Packer page, OpenRequest open) {
        return page.number(open.slot())
                .text(open.id())
                .text(open.item())
                .number(open.revision())
                .number(open.units())
                .number(open.arrivalMillis())
                .number(open.deadlineMillis());
    }

    public static List<OpenRequest> readOpen(byte @Nullable [] value) {
        return Unpacker.list(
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

    public static List<PastRequest> readHistory(byte[] value) {
        return Unpacker.list(
                value, in -> new PastRequest(in.number(), in.text(), in.number(), in.number(), in.number()));
    }
}
