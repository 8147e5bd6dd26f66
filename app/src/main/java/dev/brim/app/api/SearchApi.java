package dev.brim.app.api;

import dev.brim.app.api.answers.DeskAnswers.Finding;
import dev.brim.app.api.answers.DeskAnswers.Findings;
import dev.brim.engine.BookId;
import dev.brim.engine.KnownRequest;
import dev.brim.engine.Names;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One search over shops, suppliers, items, orders and requests. It reads the stores, and gives up on the rest after a while. */
record SearchApi(Owners owners) {
    private static final List<String> KINDS = List.of("retailer", "book", "item", "order", "request");
    private static final Comparator<Finding> BEST_FIRST = Comparator.comparingInt(Finding::rank)
            .thenComparing(found -> new BookId(found.retailer(), found.supplier()))
            .thenComparing(Finding::name, Names.ORDER);
    private static final long PATIENCE_NANOS = 3_000_000_000L;
    private static final int MOST_OPEN = 100_000;

    /** The best of each kind. */
    private static final class Best {
        private final Map<String, NavigableSet<Finding>> byKind = new HashMap<>();
        private final int limit;

        Best(int limit) {
            this.limit = limit;
        }

        void add(Finding found) {
            NavigableSet<Finding> own = byKind.computeIfAbsent(found.kind(), kind -> new TreeSet<>(BEST_FIRST));
            if (found.rank() >= 0 && own.add(found) && own.size() > limit) {
                own.pollLast();
            }
        }

        List<Finding> all() {
            return KINDS.stream()
                    .flatMap(kind -> Stream.ofNullable(byKind.get(kind)))
                    .flatMap(Set::stream)
                    .toList();
        }
    }

    Findings answer(Query query) throws IOException {
        String text = query.required("search");
        int limit = (int) query.number("limit", 10, 1, 200);
        List<Findings> shares =
                owners.fromAll(query, Findings.class, partitions -> own(partitions, text, new Best(limit)));
        Best best = new Best(limit);
        shares.forEach(share -> share.findings().forEach(best::add));
        return new Findings(shares.stream().allMatch(Findings::complete), best.all());
    }

    private Findings own(List<Integer> partitions, String text, Best best) {
        long startNanos = System.nanoTime();
        Words words = Words.of(text);
        boolean isComplete = true;
        for (int partition : partitions) {
            Stores stored = owners.stores(partition);
            for (BookId book : stored.lines().books("")) {
                findBook(book, words, best);
                // A request that stock has served is in no list, and is found by its whole id.
                Stream.concat(Stream.of(text.strip()), Stream.of(text.split("\\s+")))
                        .distinct()
                        .flatMap(id -> Stream.ofNullable(stored.books().request(book.retailer(), id)))
                        .map(KnownRequest::request)
                        .filter(request -> request.book().equals(book))
                        .forEach(request -> best.add(new Finding(
                                "request",
                                book.retailer(),
                                book.supplier(),
                                request.id(),
                                request.item(),
                                words.rank(request.id(), words.beyond(book.retailer(), book.supplier())))));
                isComplete = isComplete
                        && System.nanoTime() - startNanos < PATIENCE_NANOS
                        && findIn(book, stored, words, best);
            }
        }
        return new Findings(isComplete, best.all());
    }

    private static void findBook(BookId book, Words words, Best best) {
        best.add(new Finding(
                "retailer", book.retailer(), "", book.retailer(), "", words.rank(book.retailer(), words.each())));
        if (words.areIn(book.retailer(), book.supplier())) {
            int rank = Math.min(
                    words.rank(book.retailer() + book.supplier(), List.of()),
                    words.rank(book.supplier() + book.retailer(), List.of()));
            best.add(new Finding("book", book.retailer(), book.supplier(), book.supplier(), "", rank));
        }
    }

    /** Returns false if the book has too many open requests to go through. */
    private static boolean findIn(BookId book, Stores stored, Words words, Best best) {
        List<String> needed = words.beyond(book.retailer(), book.supplier());
        Set<String> items = new HashSet<>();
        BiConsumer<String, String> request = (id, item) -> {
            items.add(item);
            best.add(new Finding(
                    "request",
                    book.retailer(),
                    book.supplier(),
                    id,
                    item,
                    needed.isEmpty() ? -1 : words.rank(id, needed)));
        };
        Consumer<String> orderId = id -> best.add(new Finding(
                "order", book.retailer(), book.supplier(), id, "", needed.isEmpty() ? -1 : words.rank(id, needed)));
        Consumer<Order> order = own -> {
            orderId.accept(own.id());
            own.lines().forEach(line -> {
                items.add(line.item());
                line.allocations().forEach(part -> request.accept(part.requestId(), line.item()));
            });
        };
        stored.books().visitOrders(book, 0, own -> {
            order.accept(own);
            return true;
        });
        stored.proposals().pending(book).waiting().forEach(proposal -> order.accept(proposal.order()));
        stored.lines().visitStored(book, null, line -> orderId.accept(line.orderId()));
        stored.stock().forEach(book, (item, shelf) -> items.add(item));
        List<OpenRequest> open = stored.books().open(book, MOST_OPEN);
        Stream.ofNullable(open).flatMap(List::stream).forEach(own -> request.accept(own.id(), own.item()));
        items.forEach(item ->
                best.add(new Finding("item", book.retailer(), book.supplier(), item, item, words.rank(item, needed))));
        return open != null;
    }
}
