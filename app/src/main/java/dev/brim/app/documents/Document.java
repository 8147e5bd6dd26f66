package dev.brim.app.documents;

import dev.brim.engine.Names;
import dev.brim.engine.Order;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.regex.Pattern;

/** The kinds of document that an order has. */
public enum Document {
    PDF(".pdf", "application/pdf"),
    UBL(".xml", "application/xml");

    private static final Pattern SAFE_NAME = Pattern.compile("[0-9A-Za-z][0-9A-Za-z_-]{0,99}");

    public final String mediaType;
    private final String ending;

    Document(String ending, String mediaType) {
        this.ending = ending;
        this.mediaType = mediaType;
    }

    /** Brim's own ids are safe, but anybody who may write to the topic can make one up. */
    public String fileName(Order order) {
        return (SAFE_NAME.matcher(order.id()).matches() ? order.id() : "order-" + Names.hash(order.id())) + ending;
    }

    public byte[] bytes(Order order, Addresses addresses, ZoneId zone) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            write(PurchaseOrder.of(order, addresses, zone), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Returns whether it could show every character. */
    boolean write(PurchaseOrder order, OutputStream out) throws IOException {
        if (this == PDF) {
            return OrderPdf.write(order, out);
        }
        OrderUbl.write(order, out);
        return true;
    }
}
