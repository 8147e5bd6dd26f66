package dev.brim.engine.orders;

import dev.brim.engine.BookId;
import dev.brim.engine.orders.Matching.Found;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The remembered lines of some of a book's items. The orders are read once, however many of the items are asked for. */
public final class BookLines {
    private final LineSource source;
    private final BookId book;
    private final BookTerms terms;
    private final Predicate<String> wanted;
    private final OldNotes notes;
    private final Map<String, Long> firstOrders;

    // By item: its lines as their orders have them, by order, and the claims that were placed with them.
    private final Map<String, Map<String, Line>> lines = new HashMap<>();
    private final Map<String, List<Claim>> claims = new HashMap<>();
    private long nextNumber;

    public BookLines(LineSource source, BookId book, BookTerms terms, Predicate<String> wanted) {
        this.source = source;
        this.book = book;
        this.terms = terms;
        this.wanted = wanted;
        notes = source.oldNotes(book.retailer());
        firstOrders = source.firstOrders(book);
    }

    /** Visits the lines of a book that pass a test, without holding the others. They come in no order. */
    public static List<Line> matching(LineSource source, BookId book, BookTerms terms, Predicate<Line> test) {
        Map<List<String>, Line> found = new HashMap<>();
        OldNotes notes = source.oldNotes(book.retailer());
        Map<String, Long> firstOrders = source.firstOrders(book);
        source.visitOrders(book, 0, placed -> {
            placed.visitLines(terms, item -> placed.number() >= firstOrders.getOrDefault(item, 0L), (line, claims) -> {
                if (test.test(line)) {
                    found.merge(List.of(line.orderId(), line.item()), line, Line::plus);
                }
            });
            return true;
        });
        if (!notes.isEmpty() && !found.isEmpty()) {
            BookLines noted = new BookLines(source, book, terms, item -> true);
            found.replaceAll((key, line) -> noted.asPlaced(line.item()).getOrDefault(line.orderId(), line));
        }
        source.visitStored(book, null, line -> found.put(List.of(line.orderId(), line.item()), line));
        return found.values().stream()
                .filter(line -> !line.hasLeft())
                .filter(test)
                .sorted(Line.OLDEST_FIRST)
                .toList();
    }

    /** The same for the lines of a book's own orders, in whichever books a switch has left them. */
    public static List<Found> ofOrders(
            LineSource source, BookId book, Function<BookId, BookTerms> terms, Predicate<Line> test) {
        List<Found> found = new ArrayList<>();
        Predicate<Line> isOwn = line -> line.bookOfOrder(book).equals(book);
        matching(source, book, terms.apply(book), isOwn.and(test)).forEach(line -> found.add(new Found(book, line)));
        source.switches(book.retailer()).forEach((item, supplier) -> {
            BookId other = new BookId(book.retailer(), supplier);
            if (!other.equals(book)) {
                source.visitStored(other, item, line -> {
                    if (!line.hasLeft() && line.bookOfOrder(other).equals(book) && test.test(line)) {
                        found.add(new Found(other, line));
                    }
                });
            }
        });
        return found;
    }

    /** The items of the remembered orders. */
    public Set<String> items() {
        readOrders();
        return Set.copyOf(lines.keySet());
    }

    /** An item's lines as they are now, oldest first. */
    public List<Line> of(String item) {
        Map<String, Line> all = new HashMap<>(asPlaced(item));
        source.visitStored(book, item, line -> all.put(line.orderId(), line));
        return all.values().stream()
                .filter(line -> !line.hasLeft())
                .sorted(Line.OLDEST_FIRST)
                .toList();
    }

    public Account account(String item) {
        List<Line> own = of(item);
        List<Claim> all = new ArrayList<>(claims.getOrDefault(item, List.of()));
        all.addAll(source.claims(book, item));
        return new Account(own, all);
    }

    private Map<String, Line> asPlaced(String item) {
        readOrders();
        return lines.getOrDefault(item, Map.of());
    }

    private void readOrders() {
        source.visitOrders(book, nextNumber, placed -> {
            placed.visitLines(
                    terms,
                    item -> wanted.test(item) && placed.number() >= firstOrders.getOrDefault(item, 0L),
                    this::add);
            nextNumber = placed.number() + 1;
            return true;
        });
    }

    private void add(Line part, List<Claim> placed) {
        Map<String, Line> byOrder = lines.computeIfAbsent(part.item(), unused -> new HashMap<>());
        List<Claim> own = claims.computeIfAbsent(part.item(), unused -> new ArrayList<>());
        own.addAll(placed);
        long missing = byOrder.containsKey(part.orderId()) ? 0 : notes.missing(part, "");
        for (Claim held : notes.isEmpty() ? List.<Claim>of() : Account.held(placed)) {
            long noted = Math.min(held.units(), notes.missing(part, held.requestId()));
            if (noted > 0) {
                own.add(held.with(-noted, held.neededMillis()));
                missing += held.requestId().isEmpty() ? 0 : noted;
            }
        }
        byOrder.merge(
                part.orderId(), missing == 0 ? part : part.lacking(Math.min(missing, part.ordered()), 0), Line::plus);
    }
}
