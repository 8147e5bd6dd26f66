package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger;
import dev.brim.engine.StockEntry;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.CountedRows;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.Matching;
import dev.brim.engine.orders.Matching.Found;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.When;
import dev.brim.engine.stock.Count;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one command about a retailer's deliveries or shelf, a row at a time. Each row takes effect whole or not
 * at all, and counts once. On the event clock, settle the retailer's books before each.
 */
public final class Deliveries {
    /** Changes a book, which it opens if need be, at a moment. */
    public interface Books {
        void change(BookId id, long atMillis, Consumer<Book> change);
    }

    public final Answer answer = new Answer();

    private final String retailer;
    private final Books books;
    private final Ledger ledger;
    private final LineLedger lines;
    private final StockLedger stock;
    private final Admission admission;
    private final Function<BookId, BookTerms> terms;
    private final BiFunction<BookId, String, BookId> sources;
    private final Map<BookId, BookLines> read = new HashMap<>();
    private final Set<String> items = new HashSet<>();
    private final Map<List<Object>, Long> stillExpected = new HashMap<>();
    private final CountedRows counted;
    private @Nullable List<BookId> allBooks;

    public Deliveries(
            String retailer,
            Books books,
            Ledger ledger,
            Admission admission,
            Function<BookId, BookTerms> terms,
            BiFunction<BookId, String, BookId> sources) {
        this.sources = sources;
        this.retailer = retailer;
        this.books = (id, atMillis, change) -> {
            books.change(id, atMillis, change);
            allBooks = allBooks != null && allBooks.contains(id) ? allBooks : null;
        };
        this.ledger = ledger;
        this.lines = LineLedger.of(ledger);
        this.stock = StockLedger.of(ledger);
        this.admission = admission;
        this.terms = terms;
        this.counted = new CountedRows(retailer, lines);
    }

    /** Names items that rows will be for, so that each book's orders are read only once. */
    public void prepare(Collection<String> some) {
        if (items.addAll(some)) {
            read.clear();
        }
    }

    /** The lines of an order, or one item's of them. If there are none, the answer says why. */
    public List<Found> linesOf(String supplier, String orderId, String item) {
        List<Found> all = new ArrayList<>();
        for (BookId book : booksAt(supplier)) {
            all.addAll(BookLines.ofOrders(
                    lines, book, terms, line -> line.orderId().equals(orderId)));
        }
        List<Found> found = all.stream()
                .filter(own -> item.isEmpty() || own.line().item().equals(item))
                .toList();
        if (all.isEmpty()) {
            answer.refuse("the service does not remember order " + orderId + " of " + Answer.quote(retailer)
                    + ". It is mistyped, another service's, or was delivered longer ago than the retention");
        } else if (found.isEmpty()) {
            answer.refuse("order " + orderId + " has no item " + Answer.quote(item));
        }
        prepare(found.stream().map(own -> own.line().item()).toList());
        return found;
    }

    /** {@code isOld} tells that it is dated so long ago that its id may have been forgotten. */
    public void receive(Receipt receipt, boolean isOld, When when) {
        new Receiving(this, counted, receipt, isOld, when).apply();
    }

    /** The supplier's new date, for a line that has not been received. */
    public void expect(Found found, long expectedMillis, When when) {
        Line line = present(found);
        if (line.unreceived() == 0) {
            answer.note("No new date for " + describe(line) + ", which has been "
                    + (line.missing() > 0 ? "closed." : "received."));
        } else if (line.expectedMillis() == expectedMillis) {
            answer.repeated();
        } else if (Matching.isBeforeOrder(line, expectedMillis)) {
            answer.refuse(describe(line) + " cannot be expected at " + Instant.ofEpochMilli(expectedMillis)
                    + ", which is before it was ordered");
        } else if (mayChange(found.book(), line.item(), false, when)) {
            at(found.book(), line.item(), when, dock -> dock.expect(line, expectedMillis));
        }
    }

    /** {@code missing} is how many of a line's units will not come in all; null stands for every one. */
    public void reopen(Found found, @Nullable Long missing, When when) {
        Line line = present(found);
        long all = missing == null ? line.ordered() : missing;
        if (all > line.ordered()) {
            answer.refuse(all + " is more than the " + line.ordered() + " that were ordered of " + describe(line));
            return;
        }
        answer.add(Answer.Tally.REOPENED_BEFORE, Math.min(all, line.missing()));
        if (all > line.missing() && mayChange(found.book(), line.item(), true, when)) {
            at(found.book(), line.item(), when, dock -> dock.close(line, all - line.missing(), ""));
        }
    }

    /** Takes units that were ordered before Brim, and are on their way. */
    public void add(StockEntry entry, String id, When when) {
        ItemTerms own = terms.apply(entry.book()).of(entry.item());
        Origin origin = Origin.of(requireNonNull(entry.incoming()), own, when.nowMillis())
                .under(own);
        Line line = Line.of(entry.item(), entry.quantity(), origin, true);
        Line known = lines(entry.book(), entry.item()).stream()
                .filter(other -> other.orderId().equals(line.orderId()))
                .findFirst()
                .orElse(null);
        if (known != null && known.ordered() != line.ordered()) {
            answer.refuse(describe(known) + " is known already, with " + Answer.units(known.ordered())
                    + "; give further units another order_id");
        } else if (known != null) {
            answer.repeated();
        } else if (line.ordered() > 0) {
            at(entry.book(), entry.item(), when, dock -> dock.add(line, id, entry.lots()));
            if (!origin.isOnWayAt(when.nowMillis())) {
                answer.warn(describe(line) + " was due at " + Instant.ofEpochMilli(origin.arrivesMillis())
                        + ", and is assumed to have come. If it has not, give its new date.");
            }
        }
    }

    /** Takes what a person saw on the shelf at a moment or, given null, just before it was sent. */
    public void count(StockEntry named, String id, @Nullable Long atMillis, When when) {
        StockEntry seen = named.in(sources.apply(named.book(), named.item()));
        Count last = stock.shelf(seen.book(), seen.item()).lastCount();
        // The same rows may just have been sent as a count of the stock, by mistake.
        long shelfId = Count.idOf(id + "\0shelf");
        Count count = atMillis == null
                ? new Count(shelfId, Math.max(when.sentMillis(), last.atMillis()), Count.Kind.SHELF)
                : new Count(shelfId, Math.min(atMillis, when.nowMillis()), Count.Kind.DATED_SHELF);
        if (count.id() == last.id()) {
            answer.repeated();
        } else if (count.atMillis() < last.atMillis()) {
            answer.refuse(
                    "the count of " + Answer.quote(seen.item()) + " is of " + Instant.ofEpochMilli(count.atMillis())
                            + ", and a later one, of " + Instant.ofEpochMilli(last.atMillis()) + ", stands");
        } else {
            warnIfElsewhere(seen);
            prepare(List.of(seen.item()));
            books.change(seen.book(), when.bookMillis(), book -> {
                Dock dock = dock(book, seen.item(), Math.max(when.nowMillis(), count.atMillis()));
                if (!dock.losesPromised(seen.quantity(), count.atMillis()) || hasRoom(book, seen.item())) {
                    book.changeStock(seen.item(), when.bookMillis(), () -> dock.count(seen, count));
                }
            });
        }
    }

    /** For a count of the stock, which a person may well have meant for the shelf. */
    public void warnIfNotAllOnShelf(StockEntry count, When when) {
        warnIfElsewhere(count);
        prepare(List.of(count.item()));
        Account.Figures figures =
                source(count.book()).account(count.item()).figures(count.quantity(), when.nowMillis());
        if (figures.onWay() > 0 || figures.promised() > 0) {
            answer.warn(Answer.quote(count.item()) + " has " + Answer.units(figures.onWay()) + " on their way and "
                    + figures.promised() + " promised, so a stock of " + count.quantity() + " means "
                    + figures.onShelf()
                    + " on the shelf. If " + count.quantity()
                    + " is what you saw there, send it again with --on-shelf.");
        }
    }

    String retailer() {
        return retailer;
    }

    StockLedger stock() {
        return stock;
    }

    ItemTerms termsOf(BookId book, String item) {
        return terms.apply(book).of(item);
    }

    /** An empty supplier stands for each. */
    List<BookId> booksAt(String supplier) {
        if (!supplier.isEmpty()) {
            return List.of(new BookId(retailer, supplier));
        }
        if (allBooks == null) {
            allBooks = lines.books(retailer);
        }
        return allBooks;
    }

    /** That of an item's source, or the one of no supplier. */
    BookId sourceOf(String item) {
        return sources.apply(new BookId(retailer, ""), item);
    }

    /** The lines of an item that were ordered from a supplier or, if it is empty, from any. */
    List<Found> linesFrom(String supplier, String item) {
        return Stream.concat(
                        booksAt(supplier).stream(),
                        Stream.of(sourceOf(item))
                                .filter(book -> !book.supplier().isEmpty()))
                .distinct()
                .flatMap(book -> lines(book, item).stream().map(line -> new Found(book, line)))
                .filter(found -> supplier.isEmpty()
                        || found.line().bookOfOrder(found.book()).supplier().equals(supplier))
                .toList();
    }

    private List<Line> lines(BookId book, String item) {
        prepare(List.of(item));
        return source(book).of(item);
    }

    void at(BookId id, String item, When when, Consumer<Dock> news) {
        prepare(List.of(item));
        books.change(
                id,
                when.bookMillis(),
                book -> book.changeStock(
                        item, when.bookMillis(), () -> news.accept(dock(book, item, when.nowMillis()))));
    }

    /** Whether news of an item can be taken, which may reopen requests. If not, the answer says why. */
    boolean mayChange(BookId id, String item, boolean reopens, When when) {
        if (stock.whyNoStock() != null && stock.shelf(id, item).movements() > 0) {
            answer.refuse("the stock of " + Answer.quote(item) + " cannot move, since " + stock.whyNoStock());
            return false;
        }
        boolean[] hasRoom = {true};
        if (reopens) {
            books.change(id, when.bookMillis(), book -> hasRoom[0] = hasRoom(book, item));
        }
        return hasRoom[0];
    }

    /** Keeps the sum over the lines that receipts have left short, each as it was left last. */
    void leftShort(Found found) {
        Line line = present(found);
        Long before = stillExpected.put(List.of(found.book(), line.orderId(), line.item()), line.unreceived());
        answer.correct(Answer.Tally.STILL_EXPECTED, line.unreceived() - (before == null ? 0 : before));
    }

    static String describe(Line line) {
        return Answer.quote(line.item()) + " in order " + line.orderId();
    }

    /** A sheet from before a switch still names the old supplier. */
    private void warnIfElsewhere(StockEntry count) {
        BookId source = sourceOf(count.item());
        if (!source.equals(count.book())
                && !source.supplier().isEmpty()
                && stock.shelf(source, count.item()).movements() > 0) {
            answer.warn(
                    Answer.quote(count.item()) + " was counted at "
                            + Answer.quote(count.book().supplier()) + ", and its source, "
                            + Answer.quote(source.supplier())
                            + ", has a stock of its own. If both are one shelf, count it again with no supplier, and as 0 here.");
        }
    }

    private boolean hasRoom(Book book, String item) {
        String whyNot = admission.whyNot(book, item);
        if (whyNot != null) {
            answer.refuse("missing units of " + Answer.quote(item) + " could not be planned again, as " + whyNot);
        }
        return whyNot == null;
    }

    private Line present(Found found) {
        return Objects.requireNonNullElse(
                lines.stored(found.book(), found.line().item(), found.line().orderId()), found.line());
    }

    private Dock dock(Book book, String item, long nowMillis) {
        return new Dock(book, item, source(book.id), ledger, admission.replacements, answer, terms, nowMillis);
    }

    private BookLines source(BookId book) {
        return read.computeIfAbsent(book, id -> new BookLines(lines, id, terms.apply(id), items::contains));
    }
}
