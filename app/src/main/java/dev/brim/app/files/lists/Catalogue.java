package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the demand says of a shop's names, units and dates. A list is read in its light. */
public final class Catalogue {
    public static final Catalogue NONE = partial(Set::of);

    /** An item of a book. */
    public record Item(BookId book, String name) {}

    /** False for what a service has lately heard, where a name that is missing tells nothing. */
    final boolean isComplete;

    /** False if the demand has no retailer of its own, so that Brim has named one. */
    final boolean namesRetailers;

    /** The moment that a stock list is for; null for the present. */
    final @Nullable Long startMillis;

    /** The moment whose prices count; null for the present. */
    final @Nullable Long endMillis;

    private final Map<String, Measures.Unit> units;
    private final Supplier<Set<Item>> source;
    private @Nullable Map<String, Set<BookId>> books;

    private Catalogue(
            Supplier<Set<Item>> source,
            boolean isComplete,
            boolean namesRetailers,
            Map<String, Measures.Unit> units,
            @Nullable Long startMillis,
            @Nullable Long endMillis) {
        this.source = source;
        this.isComplete = isComplete;
        this.namesRetailers = namesRetailers;
        this.units = units;
        this.startMillis = startMillis;
        this.endMillis = endMillis;
    }

    /** The items are asked for once, and only if they are needed. */
    public static Catalogue partial(Supplier<Set<Item>> items) {
        return new Catalogue(items, false, true, Map.of(), null, null);
    }

    /** For lists of the present. */
    public static Catalogue of(DemandFile demand) {
        Set<Item> items = itemsOf(demand.requests());
        return new Catalogue(() -> items, true, demand.namesRetailers(), demand.units(), null, null);
    }

    public static Set<Item> itemsOf(Collection<Request> requests) {
        return requests.stream()
                .map(request -> new Item(request.book(), request.item()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** For a run through the past. */
    public Catalogue during(long start, long end) {
        return new Catalogue(source, isComplete, namesRetailers, units, start, end);
    }

    public Catalogue with(Collection<Item> more) {
        Set<Item> all = new LinkedHashSet<>(source.get());
        all.addAll(more);
        return new Catalogue(() -> all, isComplete, namesRetailers, units, startMillis, endMillis);
    }

    /** With each item that names no supplier at its source too. */
    public Catalogue sourced(TermsTable terms) {
        return with(source.get().stream()
                .map(item -> new Item(terms.sourced(item.book, item.name), item.name))
                .toList());
    }

    public Set<String> items() {
        return books().keySet();
    }

    public Set<String> retailers() {
        return names(BookId::retailer);
    }

    public Set<String> suppliers() {
        return names(BookId::supplier);
    }

    public Set<BookId> booksOf(String item) {
        return books().getOrDefault(item, Set.of());
    }

    public boolean has(Item item) {
        return booksOf(item.name).contains(item.book);
    }

    Measures.@Nullable Unit unitOf(String item) {
        return units.get(item);
    }

    /** For a file with one retailer, where it or the demand does not name it. */
    public Optional<String> retailerFor(Set<String> ofFile, boolean isNamed) {
        Set<String> own = ofFile.size() == 1 && !(isNamed && namesRetailers) ? retailers() : Set.of();
        return own.size() == 1 && !own.equals(ofFile) ? own.stream().findFirst() : Optional.empty();
    }

    /**
     * The books for those of a file's items that have a supplier here or there, but not in both. An item stays where it is
     * if it could go to two books, or if the file has that book's item already.
     */
    public Map<Item, BookId> suppliersFor(Set<Item> ofFile) {
        Map<Item, BookId> moves = new LinkedHashMap<>();
        for (Item item : ofFile) {
            List<BookId> fitting = has(item)
                    ? List.of()
                    : booksOf(item.name).stream()
                            .filter(book -> book.retailer().equals(item.book.retailer())
                                    && (book.supplier().isEmpty()
                                            || item.book.supplier().isEmpty()))
                            .toList();
            if (fitting.size() == 1 && !ofFile.contains(new Item(fitting.get(0), item.name))) {
                moves.put(item, fitting.get(0));
            }
        }
        return moves;
    }

    private Set<String> names(Function<BookId, String> name) {
        return books().values().stream()
                .flatMap(Set::stream)
                .map(name)
                .filter(own -> !own.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Map<String, Set<BookId>> books() {
        if (books == null) {
            books = source.get().stream()
                    .collect(Collectors.groupingBy(
                            Item::name,
                            LinkedHashMap::new,
                            Collectors.mapping(Item::book, Collectors.toCollection(TreeSet::new))));
        }
        return books;
    }
}
