package dev.brim.engine.book;

import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.PastRequest;
import dev.brim.engine.demand.Events;
import dev.brim.engine.forecast.Forecaster;
import dev.brim.engine.orders.LeadTimes;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.DeliveryRule;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a policy may see of a book under one set of terms. */
public final class OpenBook {
    /** The pace of a book that no policy has paced. */
    public static final BookState.Pace NEW_PACE = new BookState.Pace(-1, 0, 0, 0, 0);

    /** The state of a book that has none stored. */
    public static final BookState NEW_STATE = new BookState(0, 0, Costs.ZERO, NEW_PACE);

    private final BookTerms terms;
    private final Cups cups;
    private final Stockroom stockroom;
    private final Standing standing;

    OpenBook(BookTerms terms, Cups cups, Stockroom stockroom, Standing standing) {
        this.terms = terms;
        this.cups = cups;
        this.stockroom = stockroom;
        this.standing = standing;
    }

    public BookTerms terms() {
        return terms;
    }

    public JointCup jointCup() {
        return cups.joint;
    }

    public Collection<ItemCup> cups() {
        return cups.all();
    }

    public @Nullable ItemCup cup(String item) {
        return cups.of(item);
    }

    /** A cup for a line of an item that has no open request. */
    public ItemCup emptyCup(String item) {
        return cups.emptyCup(item);
    }

    /** The items that are ordered ahead, in a fixed order. */
    public List<SoldItem> soldItems() {
        return stockroom.sold.all();
    }

    /** For those items. It notes the shelves that it finds empty, which is all that a policy causes to be stored. */
    public Forecaster.Forecasts forecasts(long nowMillis) {
        stockroom.sold.watch(nowMillis, standing.pace.outlook().cycleDays() == 0);
        return stockroom.sold.forecaster().forecast(soldItems(), nowMillis);
    }

    /** Whether an item's customers leave, and it has none on the shelf, on its way or proposed. */
    public boolean isSoldOut(String item) {
        return terms().of(item).losesSales && stockroom.sold.shelfOf(item).units() + cups.proposedUnits(item) == 0;
    }

    public Events events() {
        return stockroom.sold.forecaster().events;
    }

    /** The stock of an item that no open request would draw. */
    public long spareStock(String item) {
        return stockroom.spare(item);
    }

    public int openCount() {
        return cups.requests();
    }

    public long orderCount() {
        return standing.orders();
    }

    public BookState.Pace pace() {
        return standing.pace;
    }

    /** What receipts have shown of the supplier, where the book goes by them. */
    public LeadTimes.Delay delay(long nowMillis) {
        return terms.deliveries == DeliveryRule.CONFIRMED
                ? standing.leadTimes().delay(terms, nowMillis)
                : LeadTimes.Delay.NONE;
    }

    /** Read from the ledger at each call. */
    public List<PastRequest> history() {
        return standing.history();
    }
}
