package dev.brim.topology.store;

import dev.brim.engine.StockMovement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request has had to do with stock. It is stored with the request, and forgotten with it.
 *
 * @param drawn all the units that it has drawn
 * @param returned all the units that its revisions have put into stock
 * @param latest its latest draws, oldest first
 */
public record Draws(long drawn, long returned, List<Draw> latest) {
    static final Draws NONE = new Draws(0, 0, List.of());

    /** Keeps the stored request small when its stock comes a unit at a time. */
    private static final int LISTED = 50;

    /** {@code orderId} names the order whose surplus the units were, or is empty. */
    public record Draw(long units, long atMillis, String orderId) {}

    static Draws of(byte @Nullable [] request) {
        Unpacker in = request == null ? null : Unpacker.value(request).fields().get(Fields.DRAWS);
        if (in == null) {
            return NONE;
        }
        long drawn = in.number();
        long returned = in.number();
        List<Draw> latest = new ArrayList<>();
        while (in.hasMore()) {
            latest.add(new Draw(in.number(), in.number(), in.text()));
        }
        return new Draws(drawn, returned, latest);
    }

    Draws after(StockMovement movement) {
        if (movement.units() > 0) {
            return new Draws(drawn, returned + movement.units(), latest);
        }
        List<Draw> more = new ArrayList<>(latest.subList(latest.size() < LISTED ? 0 : 1, latest.size()));
        more.add(new Draw(-movement.units(), movement.atMillis(), movement.orderId()));
        return new Draws(drawn - movement.units(), returned, more);
    }

    /** The start of a request's value. */
    Packer beginValue() {
        if (drawn == 0 && returned == 0) {
            return Packer.value();
        }
        Packer field = Packer.key().number(drawn).number(returned);
        latest.forEach(draw -> field.number(draw.units).number(draw.atMillis).text(draw.orderId));
        return Packer.value(Fields.of(Fields.DRAWS, field));
    }
}
