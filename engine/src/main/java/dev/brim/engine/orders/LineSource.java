package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Claim;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads what is stored of orders and their lines. */
public interface LineSource {
    /** All the books that a retailer has had, in order of supplier. */
    List<BookId> books(String retailer);

    /** Visits a book's remembered orders from a number on, while the visitor returns true. */
    void visitOrders(BookId book, long fromNumber, Predicate<Placed> visitor);

    /** Null for a line that is just as its order has it. */
    @Nullable
    Line stored(BookId book, String item, String orderId);

    /** Visits the stored lines of an item or, given null, of all items. */
    void visitStored(BookId book, @Nullable String item, Consumer<Line> visitor);

    /** An item's claims, beyond those of the orders themselves, in the order in which they were made. */
    List<Claim> claims(BookId book, String item);

    /** Those of them that are one request's. */
    default List<Claim> claims(Request request) {
        return claims(request.book(), request.item()).stream()
                .filter(claim -> claim.requestId().equals(request.id()))
                .toList();
    }

    /** By order, the units of a request that never came, {@link OldNotes} aside. */
    Map<String, Long> missing(Request request);

    OldNotes oldNotes(String retailer);

    LeadTimes leadTimes(BookId book);

    /** By item, the number of the first order that counts, for those items that have once left the book. */
    Map<String, Long> firstOrders(BookId book);

    /** Visits each item that has been switched, with the book that it went to last. An empty retailer stands for all. */
    void visitSwitches(String retailer, BiConsumer<BookId, String> visitor);

    /** The suppliers of one retailer's, by item. */
    default Map<String, String> switches(String retailer) {
        Map<String, String> suppliers = new TreeMap<>();
        visitSwitches(retailer, (book, item) -> suppliers.put(item, book.supplier()));
        return suppliers;
    }
}
