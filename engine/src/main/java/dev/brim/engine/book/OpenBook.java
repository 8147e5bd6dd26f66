package dev.brim.engine.book;

import dev.brim.engine.BookState;
import dev.brim.engine.PastRequest;
import dev.brim.engine.supplier.BookTerms;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a policy may see of a book. */
public interface OpenBook {
    /** The pace of a book that no policy has paced. */
    BookState.Pace NEW_PACE = new BookState.Pace(-1, 0, 0, 0, 0);

    BookTerms terms();

    JointCup jointCup();

    Collection<ItemCup> cups();

    @Nullable
    ItemCup cup(String item);

    /** A cup for a line of an item that has no open request. */
    ItemCup emptyCup(String item);

    /** The items that are ordered ahead, in a fixed order. */
    Collection<SoldItem> soldItems();

    /** The stock of an item that no open request would draw. */
    long spareStock(String item);

    int openCount();

    long orderCount();

    BookState.Pace pace();

    /** Read from the ledger at each call. */
    List<PastRequest> history();
}
