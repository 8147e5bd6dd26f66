package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger;
import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out one change of an item's supplier. It takes effect whole or not at all, and a repeat finds nothing to move. */
public final class Switching {
    private final BookId to;
    private final String item;
    private final Deliveries.Books books;
    private final OpenBooks open;
    private final Ledger ledger;
    private final Admission admission;
    private final Function<BookId, BookTerms> terms;
    private final Answer answer;

    public Switching(
            BookId to,
            String item,
            Deliveries.Books books,
            OpenBooks open,
            Ledger ledger,
            Admission admission,
            Function<BookId, BookTerms> terms,
            Answer answer) {
        this.answer = answer;
        Names.require("supplier", to.supplier());
        Names.require("item", item);
        this.to = to;
        this.item = item;
        this.books = books;
        this.open = open;
        this.ledger = ledger;
        this.admission = admission;
        this.terms = terms;
    }

    /** {@code setSource} returns whether the source has changed. */
    public void apply(long nowMillis, boolean hasTerms, BooleanSupplier setSource) {
        List<BookId> all = Stream.concat(
                        LineLedger.of(ledger).books(to.retailer()).stream(),
                        open.of(to.retailer()).map(book -> book.id))
                .distinct()
                .sorted()
                .toList();
        List<BookId> having = all.stream()
                .filter(id -> Belongings.areIn(id, open.find(id), terms.apply(id), item, ledger))
                .toList();
        List<BookId> others = having.stream().filter(id -> !id.equals(to)).toList();
        String objection = objection(others);
        if (objection != null) {
            answer.refuse("nothing was switched to " + Answer.quote(to.supplier()) + ", where " + objection);
            return;
        }
        if (!setSource.getAsBoolean() && others.isEmpty()) {
            answer.repeated();
            return;
        }
        answer.changed();
        others.forEach(id -> move(id, nowMillis));
        if (!hasTerms && !all.contains(to)) {
            answer.warn("No terms name " + Answer.quote(to.supplier()) + ", and " + Answer.quote(to.retailer())
                    + " has never bought from it. If the name is wrong, switch again.");
        }
        if (having.isEmpty()) {
            answer.warn(Answer.quote(to.retailer()) + " has no request, stock or sale of " + Answer.quote(item)
                    + ", so only its source is set. Check the names.");
        } else if (!terms.apply(to).of(item).ordersAhead
                && others.stream().anyMatch(id -> terms.apply(id).of(item).ordersAhead)) {
            answer.warn(Answer.quote(item)
                    + " is no longer ordered ahead. To go on with that, set stock to ahead and the policy to lookahead at "
                    + Answer.quote(to.supplier()) + ".");
        }
    }

    private @Nullable String objection(List<BookId> others) {
        ItemTerms next = terms.apply(to).of(item);
        String objection = admission.objection(item, next);
        String whyNoStock = StockLedger.of(ledger).whyNoStock();
        for (BookId id : others) {
            Book book = open.find(id);
            if (objection == null && book != null) {
                objection = Admission.whyTooLarge(book, item, next);
            }
            if (objection == null
                    && whyNoStock != null
                    && StockLedger.of(ledger).shelf(id, item).movements() > 0) {
                objection = "its stock cannot go, since " + whyNoStock;
            }
        }
        return objection;
    }

    private void move(BookId from, long nowMillis) {
        books.change(from, nowMillis, old -> {
            Belongings moved = new Belongings(old, item, ledger);
            books.change(to, old.clockMillis(), moved::putInto);
            long onWay = moved.unitsOnWay(old.clockMillis());
            answer.note("Moved " + Answer.quote(item)
                    + (from.supplier().isEmpty() ? "" : " from " + Answer.quote(from.supplier()))
                    + " to " + Answer.quote(to.supplier()) + ", with a stock of " + moved.shelf.units() + ", and "
                    + Answer.units(
                            moved.open.stream().mapToLong(OpenRequest::units).sum()) + " of open requests."
                    + (onWay == 0 ? "" : " Still to come from earlier orders: " + Answer.units(onWay) + "."));
        });
    }
}
