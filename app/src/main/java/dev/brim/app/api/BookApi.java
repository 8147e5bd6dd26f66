package dev.brim.app.api;

import dev.brim.app.api.Snapshots.Snapshot;
import dev.brim.app.api.answers.BookAnswers;
import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.OrderAnswers;
import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.BookView;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.orders.Line;
import dev.brim.engine.terms.BookTerms;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The answers about a book's cups, its open requests and its orders. */
record BookApi(TermsCache terms, Snapshots snapshots) {
    private static final int MAX_ORDERS = 50;
    private static final int MAX_LINES_OF_PAST_ORDER = 100;

    BookAnswers.Book book(Query query, Stores stored) {
        Snapshot book = snapshots.of(query.book(), stored);
        BookId id = book.id();
        BookView view = book.view();
        Predicate<String> wanted = query.search();
        List<BookView.Cup> cups =
                view.cups().stream().filter(cup -> wanted.test(cup.item())).toList();
        long pausedMillis = stored.proposals().pending(id).pausedUntilMillis();
        return new BookAnswers.Book(
                id.retailer(),
                id.supplier(),
                snapshots.clock(),
                Json.time(view.nowMillis()),
                view.policy().label(),
                book.open().size(),
                view.cups().stream().mapToLong(BookView.Cup::units).sum(),
                book.shortNotice().units(),
                book.shortNotice().worstMillis(),
                cups.size(),
                new BookAnswers.JointLevel(view.jointLevel(), view.jointCapacity()),
                query.page(cups)
                        .map(cup -> new BookAnswers.Cup(
                                cup.item(),
                                cup.level(),
                                cup.capacity(),
                                cup.maturesMillis() <= view.nowMillis(),
                                Json.timeOrNull(cup.maturesMillis()),
                                cup.requests(),
                                cup.units(),
                                cup.overdueUnits(),
                                stored.stock().shelf(id, cup.item()).units()))
                        .toList(),
                pausedMillis > view.nowMillis() ? Json.time(pausedMillis) : null);
    }

    BookAnswers.OpenRequests requests(Query query, Stores stored) {
        Snapshot book = snapshots.of(query.book(), stored);
        Predicate<String> wanted = query.items();
        String id = query.text("id");
        List<Prospect> open = book.open().stream()
                .filter(own -> wanted.test(own.request().item())
                        && (id.isEmpty() || id.equals(own.request().id())))
                .toList();
        return new BookAnswers.OpenRequests(
                book.id().retailer(),
                book.id().supplier(),
                snapshots.clock(),
                Json.time(book.view().nowMillis()),
                open.size(),
                query.page(open).map(BookApi::waiting).toList());
    }

    OrderAnswers.NextOrder nextOrder(Query query, Stores stored) {
        Snapshot book = snapshots.of(query.book(), stored);
        Order next = book.view().nextOrder();
        return new OrderAnswers.NextOrder(
                book.id().retailer(),
                book.id().supplier(),
                snapshots.clock(),
                Json.time(book.view().nowMillis()),
                next == null
                        ? null
                        : new OrderFigures(next, new BookTerms(book.terms(), book.id()))
                                .contents(query.page(next.lines())));
    }

    OrderAnswers.Orders orders(Query query, Stores stored) {
        BookId book = query.book();
        BookState state = Snapshots.state(book, stored);
        long newest = state.orders() - 1 - query.number("offset", 0, 0, Long.MAX_VALUE);
        return new OrderAnswers.Orders(
                book.retailer(),
                book.supplier(),
                Json.time(snapshots.nowMillis(stored)),
                state.orders(),
                OrderFigures.costs(state.costs()),
                LongStream.iterate(newest, number -> number >= 0, number -> number - 1)
                        .limit(query.number("limit", 10, 1, MAX_ORDERS))
                        .mapToObj(number -> Optional.ofNullable(stored.books().order(book, number)))
                        .flatMap(Optional::stream)
                        .map(order -> new OrderAnswers.Past(
                                order.id(),
                                missingUnits(order, stored),
                                new OrderFigures(order, terms.of(book, stored))
                                        .contents(order.lines().stream().limit(MAX_LINES_OF_PAST_ORDER))))
                        .toList());
    }

    private static long missingUnits(Order order, Stores stored) {
        return order.lines().stream()
                .flatMap(line -> Stream.ofNullable(stored.lines().stored(order.book(), line.item(), order.id())))
                .mapToLong(Line::missing)
                .sum();
    }

    private static BookAnswers.Waiting waiting(Prospect own) {
        OpenRequest request = own.request();
        return new BookAnswers.Waiting(
                request.id(),
                request.item(),
                request.revision(),
                request.units(),
                Json.time(request.arrivalMillis()),
                Json.time(request.deadlineMillis()),
                Json.time(own.dueMillis()),
                Json.timeOrNull(own.orderMillis()),
                own.fromStockUnits(),
                own.lateMillis(),
                own.lateUnits(),
                own.parts().stream()
                        .map(part -> new BookAnswers.Share(
                                part.units(),
                                part.isFromStock(),
                                Json.timeOrNull(part.orderMillis()),
                                Json.nullIfEmpty(part.proposalId()),
                                part.lateMillis()))
                        .toList());
    }
}
