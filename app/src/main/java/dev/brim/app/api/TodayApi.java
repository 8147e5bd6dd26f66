package dev.brim.app.api;

import dev.brim.app.api.answers.DeskAnswers.Task;
import dev.brim.app.api.answers.DeskAnswers.Tasks;
import dev.brim.app.api.answers.DeskAnswers.Today;
import dev.brim.app.api.answers.Json;
import dev.brim.app.service.Service;
import dev.brim.engine.BookId;
import io.javalin.http.BadRequestResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What needs a person, in lists that are filtered, sorted and paged over every instance. */
record TodayApi(
        Service service,
        Owners owners,
        Surveys surveys,
        Surveyor surveyor,
        OverviewApi overview,
        @Nullable String notice) {
    private static final int MOST_OFFSET = 1_000_000;

    Today answer(Query query) throws IOException {
        List<TaskList> lists = listsOf(query);
        List<Today> shares = owners.fromAll(query, Today.class, partitions -> own(query, lists, partitions));
        Map<String, Tasks> merged = new LinkedHashMap<>();
        for (TaskList list : lists) {
            List<Tasks> each = shares.stream()
                    .flatMap(share -> Stream.ofNullable(share.lists().get(list.label())))
                    .toList();
            // The instance that was called first passes over the offset.
            long skipped = query.isPassedOn() ? 0 : offset(query, list);
            merged.put(
                    list.label(),
                    new Tasks(
                            each.stream().mapToLong(Tasks::total).sum(),
                            each.stream().mapToLong(Tasks::urgent).sum(),
                            each.stream().mapToLong(Tasks::units).sum(),
                            each.stream().mapToLong(Tasks::urgentUnits).sum(),
                            first(query, list, each.stream().flatMap(own -> own.tasks().stream()))
                                    .skip(skipped)
                                    .toList()));
        }
        return new Today(
                OverviewApi.status(shares.stream().map(Today::status)),
                shares.get(0).clock(),
                Instant.now(),
                shares.stream().map(Today::asOf).min(Comparator.naturalOrder()).orElseThrow(),
                notice,
                shares.stream().mapToLong(Today::books).sum(),
                merged);
    }

    private Today own(Query query, List<TaskList> lists, List<Integer> partitions) {
        // A list of proposals alone must not wait for all books.
        boolean needsSurvey = !lists.equals(List.of(TaskList.PROPOSALS));
        Survey survey = needsSurvey ? surveys.of(Set.copyOf(partitions), query) : new Survey(Set.of());
        Map<BookId, BookSummary> books = survey.books();
        String fresh = query.text("fresh");
        for (int partition : fresh.isEmpty() ? List.<Integer>of() : partitions) {
            Stores stored = owners.stores(partition);
            stored.lines().books(fresh).forEach(book -> books.put(book, surveyor.summary(book, stored)));
        }
        Predicate<BookId> isWanted = booksOf(query);
        Map<String, Tasks> own = new LinkedHashMap<>();
        for (TaskList list : lists) {
            Words words = Words.of(query.text(list.label() + ".search"));
            List<Task> all = tasks(list, partitions, books, isWanted)
                    .filter(task ->
                            words.areIn(task.retailer(), task.supplier(), task.item(), task.id(), task.detail()))
                    .toList();
            own.put(
                    list.label(),
                    new Tasks(
                            all.size(),
                            all.stream().filter(Task::urgent).count(),
                            all.stream().mapToLong(Task::units).sum(),
                            all.stream().mapToLong(Task::urgentUnits).sum(),
                            first(query, list, all.stream()).toList()));
        }
        return new Today(
                service.obstacle().orElse("ok"),
                surveyor.snapshots().clock(),
                Instant.now(),
                Json.time(survey.atMillis()),
                notice,
                books.keySet().stream().filter(isWanted).count(),
                own);
    }

    private Stream<Task> tasks(
            TaskList list, List<Integer> partitions, Map<BookId, BookSummary> books, Predicate<BookId> isWanted) {
        return switch (list) {
            case PROPOSALS ->
                partitions.stream()
                        .map(owners::stores)
                        .flatMap(stored -> stored.proposals().books().stream()
                                .filter(isWanted)
                                .flatMap(book -> surveyor.proposals(book, stored, books.get(book)).stream()));
            case REFUSED ->
                overview.refusals(partitions).stream()
                        .filter(refusal -> isWanted.test(new BookId(refusal.retailer(), "")))
                        .map(refusal -> new Task(
                                refusal.retailer(),
                                "",
                                refusal.requestId(),
                                "",
                                false,
                                refusal.refusedAt(),
                                null,
                                Instant.now(),
                                0,
                                0,
                                0,
                                null,
                                null,
                                "",
                                refusal.detail()));
            default ->
                books.entrySet().stream()
                        .filter(book -> isWanted.test(book.getKey()))
                        .flatMap(book -> book.getValue().tasks().getOrDefault(list, List.of()).stream());
        };
    }

    /** Up to the end of the page. */
    private static Stream<Task> first(Query query, TaskList list, Stream<Task> all) {
        return all.sorted(list.order(query.text(list.label() + ".sort"))).limit(offset(query, list) + query.limit());
    }

    private static long offset(Query query, TaskList list) {
        return query.number(list.label() + ".offset", 0, 0, MOST_OFFSET);
    }

    private static Predicate<BookId> booksOf(Query query) {
        String retailer = query.text("retailer");
        String supplier = query.text("supplier");
        return book -> (retailer.isEmpty() || retailer.equals(book.retailer()))
                && (supplier.isEmpty() || supplier.equals(book.supplier()));
    }

    private static List<TaskList> listsOf(Query query) {
        String asked = query.text("list");
        List<TaskList> lists = Stream.of(TaskList.values())
                .filter(list -> asked.isEmpty() || list.label().equals(asked))
                .toList();
        if (lists.isEmpty()) {
            throw new BadRequestResponse("list must be one of "
                    + Stream.of(TaskList.values()).map(TaskList::label).collect(Collectors.joining(", ")));
        }
        return lists;
    }
}
