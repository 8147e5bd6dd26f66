package dev.brim.engine.stock;

import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Ledger;
import dev.brim.engine.Request;
import dev.brim.engine.StockMovement;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Stands in where a ledger keeps no stock. The engine refuses whatever could move some. */
final class NoStock implements StockLedger {
    private static final String WHY = "this engine's ledger keeps no stock";

    @Override
    public String whyNoStock() {
        return WHY;
    }

    @Override
    public Shelf shelf(BookId book, String item) {
        return Shelf.EMPTY;
    }

    @Override
    public void move(StockMovement movement, Shelf after) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void draw(StockMovement movement, Shelf after, Ledger.Remainder left) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void drawAtOnce(StockMovement movement, Shelf after, KnownRequest request) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public Draws draws(Request request) {
        return Draws.NONE;
    }

    @Override
    public void rearrange(BookId book, String item, Shelf after) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void claim(BookId book, String item, Claim claim) {}

    @Override
    public @Nullable Sales shareOfSales(Request request) {
        return null;
    }

    @Override
    public void noteShareOfSales(Request request, @Nullable Sales share) {
        throw new IllegalStateException(WHY);
    }

    @Override
    public void forEachShelf(BookId book, BiConsumer<String, Shelf> visitor) {}
}
