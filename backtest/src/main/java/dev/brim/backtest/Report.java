package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The result of a backtest. */
public final class Report {
    /**
     * One way of ordering, over the whole history.
     *
     * @param parameter the best setting of a baseline, or empty
     */
    public record Contender(String name, String parameter, Map<BookId, Tally> books) {}

    /** The figures for some books: each contender's, by name, and the best possible when ordering only on request. */
    public record Section(Map<String, Tally> tallies, Bounds optimum) {}

    /**
     * How much demand there was.
     *
     * @param units as the last revisions have them
     * @param days from the first arrival to the last, both counted
     */
    public record Extent(long rows, long units, long items, long days) {}

    final List<BookDemand> books;
    final TermsTable terms;

    /** Of the actual orders, those that somebody asked for. */
    final long askedOrders;

    private final long rows;

    private final List<Contender> contenders;
    private final Map<BookId, Bounds> optimum;
    private final List<SupplierRecord> suppliers;

    Report(
            long rows,
            TermsTable terms,
            List<BookDemand> books,
            List<Contender> contenders,
            Map<BookId, Bounds> optimum,
            List<SupplierRecord> suppliers,
            long askedOrders) {
        this.askedOrders = askedOrders;
        this.suppliers = suppliers;
        this.rows = rows;
        this.terms = terms;
        this.books = books;
        this.contenders = contenders;
        this.optimum = optimum;
    }

    public List<Contender> contenders() {
        return contenders;
    }

    /** Of the books whose deliveries a service has heard of. */
    public List<SupplierRecord> suppliers() {
        return suppliers;
    }

    public Extent extent() {
        List<Request> all = books.stream()
                .flatMap(book -> book.changes.stream())
                .map(BookDemand.Change::version)
                .toList();
        LongSummaryStatistics days = all.stream()
                .mapToLong(request -> request.arrivalMillis() / Times.DAY_MILLIS)
                .summaryStatistics();
        return new Extent(
                rows,
                books.stream().mapToLong(BookDemand::units).sum(),
                all.stream().map(Request::item).distinct().count(),
                all.isEmpty() ? 0 : days.getMax() - days.getMin() + 1);
    }

    /** Whether some deadline is hard, so that missing it for short notice has no price in the full cost. */
    public boolean hasHardDeadlines() {
        return books.stream().flatMap(book -> book.items.stream()).anyMatch(terms -> terms.isHard);
    }

    public boolean hasPriceBreaks() {
        return books.stream().flatMap(book -> book.items.stream()).anyMatch(terms -> terms.price.hasBreaks());
    }

    public Section overall() {
        return section(books);
    }

    public Map<String, Section> byRetailer() {
        Map<String, Section> sections = new LinkedHashMap<>();
        books.stream()
                .collect(Collectors.groupingBy(book -> book.id.retailer(), LinkedHashMap::new, Collectors.toList()))
                .forEach((retailer, own) -> sections.put(retailer, section(own)));
        return sections;
    }

    /** Whether the lower bound leaves out some term, such as a minimum, so that no search can close the gap. */
    public boolean hasLooseBound() {
        return books.stream().anyMatch(book -> !new Needs(book).isExact);
    }

    /** The books to which the proven ratio of {@code cups} does not apply, under each reason. */
    public Map<String, List<BookId>> outsideProof() {
        Map<String, List<BookId>> byReason = new TreeMap<>();
        books.forEach(book -> book.outsideProof()
                .forEach(reason -> byReason.computeIfAbsent(reason, unused -> new ArrayList<>())
                        .add(book.id)));
        return byReason;
    }

    Section section(List<BookDemand> some) {
        Map<String, Tally> tallies = new LinkedHashMap<>();
        for (Contender contender : contenders) {
            tallies.put(
                    contender.name(),
                    Tally.sum(some.stream()
                            .map(book -> requireNonNull(contender.books().get(book.id)))
                            .toList()));
        }
        return new Section(
                tallies,
                some.stream().map(book -> requireNonNull(optimum.get(book.id))).reduce(Bounds.ZERO, Bounds::plus));
    }
}
