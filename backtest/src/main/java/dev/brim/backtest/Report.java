package dev.brim.backtest;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** The figures for some books: each contender's, by name, and the optimum. */
    public record Section(Map<String, Tally> tallies, Bounds optimum) {}

    final List<BookDemand> books;

    private final List<Contender> contenders;
    private final Map<BookId, Bounds> optimum;

    Report(List<BookDemand> books, List<Contender> contenders, Map<BookId, Bounds> optimum) {
        this.books = books;
        this.contenders = contenders;
        this.optimum = optimum;
    }

    public List<Contender> contenders() {
        return contenders;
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
