package dev.brim.app.api;

import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.OverviewAnswers.BookInBrief;
import dev.brim.app.api.answers.OverviewAnswers.LateBook;
import dev.brim.app.api.answers.OverviewAnswers.Overview;
import dev.brim.app.api.answers.OverviewAnswers.RecentOrder;
import dev.brim.app.api.answers.OverviewAnswers.Refusal;
import dev.brim.app.api.answers.OverviewAnswers.Totals;
import dev.brim.app.service.Service;
import dev.brim.engine.BookId;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All the books at a glance, merged from every instance. It is whole, or it is an error. */
record OverviewApi(Service service, Owners owners, Surveys surveys, Snapshots snapshots) {
    private static final int MOST_ENTRIES = 200;
    private static final Comparator<BookInBrief> BY_NEXT_ORDER = Comparator.comparing((BookInBrief book) ->
                    book.nextOrder() == null ? Instant.MAX : book.nextOrder().placedAt())
            .thenComparing(book -> new BookId(book.retailer(), book.supplier()));
    private static final Comparator<LateBook> WORST_FIRST = Comparator.comparing(
                    (LateBook book) -> book.pastDeadlineUnits() == 0)
            .thenComparingLong(book -> -book.lateMs())
            .thenComparing(book -> new BookId(book.retailer(), book.supplier()));
    private static final Comparator<RecentOrder> NEWEST_FIRST = Comparator.comparing(RecentOrder::placedAt)
            .reversed()
            .thenComparing(order -> new BookId(order.retailer(), order.supplier()));

    Overview answer(Query query) throws IOException {
        int limit = (int) query.number("limit", 10, 1, MOST_ENTRIES);
        List<Overview> shares = owners.fromAll(query, Overview.class, partitions -> own(partitions, query, limit));
        return new Overview(
                status(shares.stream().map(Overview::status)),
                snapshots.clock(),
                Instant.now(),
                shares.stream()
                        .map(Overview::asOf)
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                shares.stream().map(Overview::totals).reduce(Totals.NONE, Totals::plus),
                first(shares, Overview::books, BY_NEXT_ORDER, limit),
                first(shares, Overview::late, WORST_FIRST, limit),
                first(shares, Overview::orders, NEWEST_FIRST, limit),
                first(
                        shares,
                        Overview::refused,
                        Comparator.comparing(Refusal::refusedAt).reversed(),
                        limit));
    }

    /** That of several instances together. */
    static String status(Stream<String> each) {
        return each.filter(status -> !status.equals("ok")).findFirst().orElse("ok");
    }

    /** Those within the retention. */
    List<Refusal> refusals(List<Integer> partitions) {
        long oldestMillis =
                System.currentTimeMillis() - service.options().retention().toMillis();
        return partitions.stream()
                .flatMap(partition -> owners.stores(partition).refusals().stream())
                .filter(refusal -> refusal.atMillis() >= oldestMillis)
                .map(refusal -> new Refusal(
                        Json.time(refusal.atMillis()),
                        refusal.retailer(),
                        refusal.requestId(),
                        refusal.cause(),
                        refusal.detail()))
                .toList();
    }

    private Overview own(List<Integer> partitions, Query query, int limit) {
        Predicate<String> wanted = query.search();
        Survey survey = surveys.of(Set.copyOf(partitions), query);
        // A book that has only had stock is on the desk, and not here.
        List<BookSummary> books = survey.books().values().stream()
                .filter(book -> book.hasState()
                        && (wanted.test(book.brief().retailer())
                                || wanted.test(book.brief().supplier())))
                .toList();
        return new Overview(
                service.obstacle().orElse("ok"),
                snapshots.clock(),
                Instant.now(),
                Json.time(survey.atMillis()),
                books.stream().map(OverviewApi::totals).reduce(Totals.NONE, Totals::plus),
                first(books, book -> List.of(book.brief()), BY_NEXT_ORDER, limit),
                first(books, book -> Stream.ofNullable(book.late()).toList(), WORST_FIRST, limit),
                first(books, BookSummary::orders, NEWEST_FIRST, limit),
                refusals(partitions).stream()
                        .filter(refusal -> wanted.test(refusal.retailer()))
                        .toList());
    }

    private static Totals totals(BookSummary book) {
        LateBook late = book.late();
        return new Totals(
                1,
                book.brief().nextOrder() == null ? 0 : 1,
                book.brief().openRequests(),
                late == null ? 0 : 1,
                late == null ? 0 : late.pastDeadlineUnits(),
                late == null ? 0 : late.units());
    }

    private static <S, T> List<T> first(List<S> sources, Function<S, List<T>> list, Comparator<T> order, int limit) {
        return sources.stream()
                .flatMap(source -> list.apply(source).stream())
                .sorted(order)
                .limit(limit)
                .toList();
    }
}
