package dev.brim.app.documents;

import dev.brim.engine.BookId;
import java.util.Map;

/**
 * The parties to orders.
 *
 * @param rows a retailer's is under its name and no supplier, and a supplier's under its name and no retailer. One under
 *     both is the supplier's for that retailer, and one under neither is that of orders which name no supplier.
 */
public record Addresses(Map<BookId, Party> rows) {
    public static final Addresses NONE = new Addresses(Map.of());

    Party buyerOf(BookId book) {
        return at(book.retailer(), "").or(Party.named(book.retailer()));
    }

    Party supplierOf(BookId book) {
        Party own = book.supplier().isEmpty() ? Party.named("") : at(book.retailer(), book.supplier());
        return own.or(at("", book.supplier())).or(Party.named(book.supplier()));
    }

    private Party at(String retailer, String supplier) {
        return rows.getOrDefault(new BookId(retailer, supplier), Party.named(""));
    }
}
