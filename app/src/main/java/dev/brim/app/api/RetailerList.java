package dev.brim.app.api;

import dev.brim.app.api.answers.BookAnswers;
import dev.brim.app.api.answers.TermsAnswers;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists of retailers, merged from every partition. Each is whole, or it is an error. */
record RetailerList(Owners owners) {
    BookAnswers.Retailers page(Query query) throws IOException {
        List<BookAnswers.Retailers> pages = owners.fromAll(query, BookAnswers.Retailers.class, partitions -> {
            SortedMap<String, List<String>> own = new TreeMap<>(Names.ORDER);
            for (int partition : partitions) {
                Stores stored = owners.stores(partition);
                own.putAll(stored.books().retailers(query.text("after"), query.search(), query.limit() + 1));
                if (query.isSet("with_stock")) {
                    stored.stock()
                            .retailers(query.text("after"), query.search(), query.limit() + 1)
                            .forEach(retailer -> own.put(
                                    retailer,
                                    stored.lines().books(retailer).stream()
                                            .map(BookId::supplier)
                                            .toList()));
                }
            }
            return page(own, false, query.limit());
        });
        SortedMap<String, List<String>> found = new TreeMap<>(Names.ORDER);
        pages.forEach(page -> page.retailers().forEach(entry -> found.put(entry.retailer(), entry.suppliers())));
        return page(found, pages.stream().anyMatch(page -> page.next() != null), query.limit());
    }

    /** Those that have a list of some kind. */
    TermsAnswers.LiveTermsRetailers having(Query query, Function<Stores, Collection<String>> having)
            throws IOException {
        return names(owners
                .fromAll(
                        query,
                        TermsAnswers.LiveTermsRetailers.class,
                        partitions -> names(partitions.stream()
                                .flatMap(partition -> having.apply(owners.stores(partition)).stream())))
                .stream()
                .flatMap(own -> own.retailers().stream()));
    }

    private static TermsAnswers.LiveTermsRetailers names(Stream<String> retailers) {
        return new TermsAnswers.LiveTermsRetailers(
                retailers.distinct().sorted(Names.ORDER).toList());
    }

    private static BookAnswers.Retailers page(SortedMap<String, List<String>> found, boolean hasMore, int limit) {
        List<BookAnswers.Retailer> some = found.entrySet().stream()
                .limit(limit)
                .map(entry -> new BookAnswers.Retailer(entry.getKey(), entry.getValue()))
                .toList();
        return new BookAnswers.Retailers(
                some,
                hasMore || found.size() > some.size()
                        ? some.get(some.size() - 1).retailer()
                        : null);
    }
}
