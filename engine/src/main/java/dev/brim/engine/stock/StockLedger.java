package dev.brim.engine.stock;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Where stock is kept and its movements go. A {@link Ledger} that is not also one of these keeps no stock. */
public interface StockLedger {
    /** Why nothing may move, or null if it may. */
    @Nullable
    String whyNoStock();

    Shelf shelf(BookId book, String item);

    /** Visits each item of a book that has had stock. */
    void forEachShelf(BookId book, BiConsumer<String, Shelf> visitor);

    /** Takes a movement other than a draw, and the stock that it leaves. */
    void move(StockMovement movement, Shelf after);

    /** Takes a draw, the stock that it leaves, and what is left in its request's slot. */
    void draw(StockMovement movement, Shelf after, Ledger.Remainder left);

    /** Takes a new request that never opens, since one draw serves all of it as it arrives. */
    void drawAtOnce(StockMovement movement, Shelf after, KnownRequest request);

    Draws draws(Request request);

    /** Takes the same stock, whose batches now arrive at other times. */
    void rearrange(BookId book, String item, Shelf after);

    /** Adds to an item's claims. It is kept for at least as long as a request that closes now. */
    void claim(BookId book, String item, Claim claim);

    /** The days on which a request counts as a sale; null if it is all on that of its arrival. */
    @Nullable
    Sales shareOfSales(Request request);

    /** For a request that has been remembered. */
    void noteShareOfSales(Request request, @Nullable Sales share);

    static StockLedger of(Ledger ledger) {
        return ledger instanceof StockLedger both ? both : new NoStock();
    }
}
