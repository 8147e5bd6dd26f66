package dev.brim.engine.stock;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where stock is kept and its movements go. A {@link Ledger} that is not also one of these keeps no stock. */
public interface StockLedger {
    /** Why nothing may move, or null if it may. */
    @Nullable
    String whyNoStock();

    Shelf shelf(BookId book, String item);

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

    /** See {@link RevisedSale#share}. */
    @Nullable
    Sales shareOfSales(Request request);

    /** For a request that has been remembered. */
    void noteShareOfSales(Request request, @Nullable Sales share);

    /** The sales of each item of a book that has any. */
    Map<String, Sales> sales(BookId book);

    Sales sales(BookId book, String item);

    /** Replaces an item's sales. */
    void sell(BookId book, String item, Sales sales);

    static StockLedger of(Ledger ledger) {
        return ledger instanceof StockLedger both ? both : new NoStock();
    }
}
