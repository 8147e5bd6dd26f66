package dev.brim.app.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.app.service.Service;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import dev.brim.engine.Times;
import dev.brim.topology.StoredBooks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;

/** The overview of the partitions that this instance has. Each list has only its first entries. */
final class OwnOverview {
    /** A book, at one of its orders. */
    private record Cursor(int partition, BookId book, long number, long placedAtMillis) {}

    private final Service service;
    private final Owners owners;
    private final Surveys surveys;

    OwnOverview(Service service, Owners owners, Surveys surveys) {
        this.service = service;
        this.owners = owners;
        this.surveys = surveys;
    }

    ObjectNode of(List<Integer> partitions, Predicate<String> wanted, int limit) {
        Surveys.Survey survey = surveys.of(Set.copyOf(partitions));
        Predicate<BookSummary> isWanted = book ->
                wanted.test(book.id().retailer()) || wanted.test(book.id().supplier());
        List<BookSummary> books = survey.byPartition().values().stream()
                .flatMap(List::stream)
                .filter(isWanted)
                .sorted(Comparator.comparing(BookSummary::id))
                .toList();
        List<BookSummary> late =
                books.stream().filter(book -> book.late() != null).toList();

        ObjectNode answer =
                Json.object().put("status", service.obstacle().orElse("ok")).put("as_of", Text.time(survey.atMillis()));
        answer.putObject("totals")
                .put("books", books.size())
                .put(
                        "next_orders",
                        books.stream().filter(book -> book.next() != null).count())
                .put(
                        "open_requests",
                        books.stream().mapToLong(BookSummary::openRequests).sum())
                .put("late_books", late.size())
                .put(
                        "past_deadline_units",
                        late.stream()
                                .mapToLong(book -> requireNonNull(book.late()).pastDeadlineUnits())
                                .sum())
                .put(
                        "late_units",
                        late.stream()
                                .mapToLong(book -> requireNonNull(book.late()).units())
                                .sum());
        answer.putArray("books")
                .addAll(books.stream()
                        .sorted(Comparator.comparingLong(book ->
                                book.next() == null ? Times.NEVER : book.next().placedAtMillis()))
                        .limit(limit)
                        .map(BookSummary::toJson)
                        .toList());
        answer.putArray("late")
                .addAll(late.stream()
                        .sorted(Comparator.comparing((BookSummary book) ->
                                        requireNonNull(book.late()).pastDeadlineUnits() == 0)
                                .thenComparingLong(book ->
                                        -requireNonNull(book.late()).worst().lateMillis()))
                        .limit(limit)
                        .map(BookSummary::lateToJson)
                        .toList());
        answer.putArray("orders").addAll(recentOrders(survey, isWanted, limit));
        answer.putArray("refused").addAll(refusals(partitions, wanted));
        return answer;
    }

    /** Each book's orders are in order of time, so only the books with the latest ones need be read. */
    private List<ObjectNode> recentOrders(Surveys.Survey survey, Predicate<BookSummary> isWanted, int limit) {
        PriorityQueue<Cursor> latest =
                new PriorityQueue<>(Comparator.comparingLong((Cursor cursor) -> -cursor.placedAtMillis())
                        .thenComparing(Cursor::book));
        survey.byPartition()
                .forEach((partition, books) -> books.stream()
                        .filter(book -> book.lastOrderMillis() >= 0)
                        .filter(isWanted)
                        .forEach(book -> latest.add(
                                new Cursor(partition, book.id(), book.orders() - 1, book.lastOrderMillis()))));
        List<ObjectNode> orders = new ArrayList<>();
        while (orders.size() < limit && !latest.isEmpty()) {
            Cursor cursor = latest.remove();
            StoredBooks stored = owners.stores(cursor.partition()).books();
            Order order = stored.order(cursor.book(), cursor.number());
            if (order == null) {
                continue;
            }
            orders.add(
                    BookSummary.Brief.of(order).addTo(Json.book(cursor.book()).put("order_id", order.id())));
            long beforeMillis = BookSummary.placedAtMillis(stored, cursor.book(), cursor.number() - 1);
            if (beforeMillis >= 0) {
                latest.add(new Cursor(cursor.partition(), cursor.book(), cursor.number() - 1, beforeMillis));
            }
        }
        return orders;
    }

    private List<ObjectNode> refusals(List<Integer> partitions, Predicate<String> wanted) {
        long oldestMillis =
                System.currentTimeMillis() - service.options().retention().toMillis();
        return partitions.stream()
                .flatMap(partition -> owners.stores(partition).refusals().stream())
                .filter(refusal -> refusal.atMillis() >= oldestMillis && wanted.test(refusal.retailer()))
                .map(refusal -> Json.object()
                        .put("refused_at", Text.time(refusal.atMillis()))
                        .put("retailer", refusal.retailer())
                        .put("request_id", refusal.requestId())
                        .put("cause", refusal.cause())
                        .put("detail", refusal.detail()))
                .toList();
    }
}
