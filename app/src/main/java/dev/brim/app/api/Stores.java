package dev.brim.app.api;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Stocked;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.StoredBooks;
import dev.brim.topology.store.RecentRefusals;
import dev.brim.topology.store.StoredDemand;
import dev.brim.topology.store.StoredLines;
import dev.brim.topology.store.StoredProposals;
import dev.brim.topology.store.StoredStock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** The committed state of one partition. */
record Stores(
        StoredBooks books,
        StoredStock stock,
        StoredLines lines,
        StoredDemand demand,
        StoredProposals proposals,
        Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> byName) {
    Stores(Function<String, ReadOnlyKeyValueStore<Bytes, byte[]>> byName) {
        this(
                new StoredBooks(byName),
                new StoredStock(byName),
                new StoredLines(byName),
                new StoredDemand(byName),
                new StoredProposals(byName),
                byName);
    }

    ReadOnlyKeyValueStore<Bytes, byte[]> booksStore() {
        return byName.apply(BrimTopology.BOOKS);
    }

    /** A book that has only had stock has none stored. */
    BookState stateOrNew(BookId book) {
        return Objects.requireNonNullElse(books.state(book), OpenBook.NEW_STATE);
    }

    List<RecentRefusals.Entry> refusals() {
        return RecentRefusals.of(booksStore());
    }

    /** What a copy of a book needs beside its state and its open requests. */
    Stocked stocked(BookId book) {
        Map<String, Memory> memories = demand.memories(book);
        return new Stocked(
                item -> stock.shelf(book, item),
                visitor -> stock.forEach(book, visitor),
                memories,
                memories.isEmpty()
                        ? List.of()
                        : Stream.concat(demand.events(book.retailer()).stream(), demand.events("").stream())
                                .toList(),
                lines.leadTimes(book),
                proposals.pending(book));
    }
}
