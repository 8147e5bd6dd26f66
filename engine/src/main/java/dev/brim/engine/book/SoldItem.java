package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.forecast.Forecaster;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.terms.ItemTerms;

/** An item that is ordered ahead, with all that a review needs of it at hand, whether or not it has open requests. */
public final class SoldItem implements Forecaster.Item {
    public final String name;
    public final ItemTerms terms;
    /** Past sales and start-up terms can leave an item with terms that allow no order. Its new sales are refused. */
    public final boolean isOrderable;

    Shelf shelf;
    private final Cups cups;
    private Memory memory = Memory.NONE;
    private boolean isForecast;

    SoldItem(String name, ItemTerms terms, Memory memory, Shelf shelf, Cups cups) {
        this.cups = cups;
        this.name = name;
        this.terms = terms;
        isOrderable = terms.fault() == null;
        remember(memory);
        this.shelf = shelf;
    }

    /** If not, its requests give enough notice, and it is ordered on request for as long as they do. */
    public boolean isForecast() {
        return isForecast;
    }

    void remember(Memory next) {
        memory = next;
        long lastMillis = next.latest().lastMillis;
        isForecast =
                !next.latest().gaveNotice((double) (terms.deliveryMillis(lastMillis) - lastMillis) / Times.DAY_MILLIS);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Memory memory() {
        return memory;
    }

    @Override
    public long filledMillis() {
        return shelf.firstArrivalMillis();
    }

    @Override
    public int leadDays() {
        return terms.leadTime.roughDays();
    }

    /** Its stock, with what is proposed as if that were ordered at a moment. */
    public Shelf plannedShelf(long nowMillis) {
        long proposed = cups.proposedUnits(name);
        return proposed == 0
                ? shelf
                : shelf.plus(new Shelf.Batch(
                        proposed,
                        nowMillis,
                        new Origin("proposed", nowMillis, terms.deliveryMillis(nowMillis), true),
                        true));
    }

    /** When the newest of its stock was ordered; zero if none of it was. */
    public long lastStockedMillis() {
        return shelf.batches().stream()
                .mapToLong(batch -> batch.origin().orderedMillis())
                .max()
                .orElse(0);
    }

    /** With what is proposed. */
    public long stockUnits() {
        return shelf.units() + cups.proposedUnits(name);
    }
}
