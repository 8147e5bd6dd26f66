package dev.brim.engine.stock;

import dev.brim.engine.StockMovement;
import java.util.ArrayList;
import java.util.List;

/**
 * What a request has had to do with stock. It is kept with the request, and forgotten with it.
 *
 * @param drawn all the units that it has drawn
 * @param returned all the units that its revisions have put into stock
 * @param latest its latest draws, oldest first
 */
public record Draws(long drawn, long returned, List<Draw> latest) {
    public static final Draws NONE = new Draws(0, 0, List.of());

    /** Keeps the stored request small when its stock comes a unit at a time. */
    private static final int LISTED = 50;

    /** {@code orderId} names the order that the units came with, or is empty. */
    public record Draw(long units, long atMillis, String orderId) {}

    /** The units that it has drawn and not given back. */
    public long held() {
        return Math.max(0, drawn - returned);
    }

    /** The units that have been ordered for it, given how many it has been served and has kept. */
    public long ordered(long served) {
        return Math.max(0, served - drawn + returned);
    }

    public Draws after(StockMovement movement) {
        return movement.units() > 0
                ? afterReturn(movement.units())
                : after(new Draw(-movement.units(), movement.atMillis(), movement.orderId()));
    }

    public Draws after(Draw draw) {
        List<Draw> more = new ArrayList<>(latest.subList(latest.size() < LISTED ? 0 : 1, latest.size()));
        more.add(draw);
        return new Draws(drawn + draw.units, returned, List.copyOf(more));
    }

    public Draws afterReturn(long units) {
        return new Draws(drawn, returned + units, latest);
    }
}
