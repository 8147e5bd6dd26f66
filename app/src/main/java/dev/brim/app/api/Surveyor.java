package dev.brim.app.api;

import dev.brim.app.api.answers.DeskAnswers.Task;
import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.OverviewAnswers.BookInBrief;
import dev.brim.app.api.answers.OverviewAnswers.LateBook;
import dev.brim.app.api.answers.OverviewAnswers.OrderInBrief;
import dev.brim.app.api.answers.OverviewAnswers.RecentOrder;
import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Order;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Matching;
import dev.brim.engine.outlook.ItemProspects;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.Declarations;
import io.javalin.http.HttpResponseException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through one book for all that needs a person. */
record Surveyor(TermsCache terms, Snapshots snapshots, GoodsApi goods) {
    private static final int MOST_ORDERS = 200;

    /** Shelves and dates of expiry are looked at this far ahead. */
    private static final long SOON_MILLIS = 3 * Times.DAY_MILLIS;

    /** Units that are late by less need nobody. */
    private static final long SLIGHT_MILLIS = 3_600_000;

    BookSummary summary(BookId id, Stores stored) {
        BookState state = stored.books().state(id);
        boolean isIdle = state == null
                || (stored.books().open(id, 0) != null && state.pace().outlook().nextMillis() == Times.NEVER);
        Snapshots.Snapshot copy = isIdle ? null : copy(id, stored);
        boolean isTooLarge = !isIdle && copy == null;
        long nowMillis =
                copy == null ? snapshots.nowMillis(stored) : copy.view().nowMillis();
        List<Prospect> open = copy == null ? List.of() : copy.open();
        Order next = copy == null ? null : copy.view().nextOrder();
        List<RecentOrder> orders = state == null ? List.of() : orders(id, state, stored);
        Rows rows = rows(id, stored, nowMillis);

        Map<TaskList, List<Task>> tasks = new EnumMap<>(TaskList.class);
        tasks.put(TaskList.DELIVERIES, deliveries(rows, stored));
        tasks.put(TaskList.LATE, late(rows, open));
        tasks.put(TaskList.NEXT, Stream.ofNullable(next).map(rows::next).toList());
        tasks.put(
                TaskList.ORDERS,
                orders.stream()
                        .map(order -> rows.order(
                                order.orderId(),
                                false,
                                order.placedAt().toEpochMilli(),
                                Times.NEVER,
                                order.units(),
                                order.lineCount(),
                                order.value(),
                                order.cost()))
                        .toList());
        if (!isTooLarge) {
            tasks.putAll(snapshots.withItems(id, stored, items -> ofItems(rows, items, stored)));
        }
        return new BookSummary(
                state != null,
                new BookInBrief(
                        id.retailer(),
                        id.supplier(),
                        Json.time(nowMillis),
                        open.size(),
                        open.stream().mapToLong(own -> own.request().units()).sum(),
                        isTooLarge,
                        next == null
                                ? null
                                : new OrderInBrief(
                                        Json.time(next.placedAtMillis()),
                                        next.lines().size(),
                                        OrderFigures.units(next),
                                        next.value(),
                                        next.costs().total())),
                lateBook(id, open, nowMillis),
                orders,
                tasks);
    }

    /** Those that wait now. Each has the cost that a survey has found for it, if one has seen it. */
    List<Task> proposals(BookId id, Stores stored, @Nullable BookSummary summary) {
        Rows rows = rows(id, stored, snapshots.nowMillis(stored));
        List<Task> seen = summary == null ? List.of() : summary.tasks().getOrDefault(TaskList.PROPOSALS, List.of());
        Pending pending = stored.proposals().pending(id);
        return pending.waiting().stream()
                .map(proposal -> seen.stream()
                        .filter(task -> task.id().equals(proposal.id()))
                        .findFirst()
                        .map(task -> row(rows, pending, proposal, terms.of(id, stored), task.urgent(), task.cost()))
                        .orElseGet(() -> row(rows, pending, proposal, terms.of(id, stored), false, null)))
                .toList();
    }

    private Rows rows(BookId id, Stores stored, long nowMillis) {
        return new Rows(id, nowMillis, terms.of(id, stored).nameOf("", Declarations.CURRENCY));
    }

    private static Task row(
            Rows rows,
            Pending pending,
            Proposal proposal,
            BookTerms terms,
            boolean isUrgent,
            @Nullable BigDecimal waitCost) {
        Order order = proposal.order();
        return rows.order(
                order.id(),
                isUrgent,
                order.placedAtMillis(),
                pending.approvesItselfMillis(proposal, terms, rows.nowMillis()),
                OrderFigures.units(order),
                order.lines().size(),
                order.value(),
                waitCost);
    }

    private static Map<TaskList, List<Task>> ofItems(Rows rows, BookItems items, Stores stored) {
        Map<TaskList, List<Task>> tasks = new EnumMap<>(TaskList.class);
        BiConsumer<TaskList, Task> add = (list, task) ->
                tasks.computeIfAbsent(list, unused -> new ArrayList<>()).add(task);
        long soonMillis = items.nowMillis + SOON_MILLIS;
        Pending pending = stored.proposals().pending(rows.book());
        Set<String> proposed = pending.waiting().stream()
                .flatMap(proposal -> proposal.order().lines().stream())
                .map(Order.Line::item)
                .collect(Collectors.toSet());
        stored.stock().forEach(rows.book(), (item, shelf) -> {
            ItemProspects own = items.of(item, shelf);
            long emptyMillis = own.isSoldOut() ? items.nowMillis : own.runsOutMillis();
            if (emptyMillis <= soonMillis && (own.isSoldOut() || own.unitsForSale() > 0)) {
                add.accept(
                        TaskList.SHELVES,
                        rows.item(
                                item,
                                own.isSoldOut(),
                                emptyMillis,
                                own.nextDeliveryMillis(),
                                own.unitsForSale(),
                                proposed.contains(item) ? "proposed" : ""));
            }
            ItemProspects.Waste waste = own.wasteBy(soonMillis);
            if (waste.units() > 0) {
                add.accept(
                        TaskList.EXPIRING,
                        rows.item(
                                item,
                                waste.atMillis() <= items.nowMillis + Times.DAY_MILLIS,
                                waste.atMillis(),
                                waste.units()));
            }
            if (shelf.foundUnits() > 0) {
                add.accept(TaskList.COUNTS, rows.item(item, false, Times.NEVER, shelf.foundUnits()));
            }
        });

        for (Proposal proposal : pending.waiting()) {
            Map<String, ItemProspects.Loss> losses =
                    items.lossOfADay(proposal, pending.coverBefore(proposal, items.terms));
            add.accept(
                    TaskList.PROPOSALS,
                    row(
                            rows,
                            pending,
                            proposal,
                            items.terms,
                            losses.values().stream().anyMatch(loss -> loss.unitsPastHardDeadline() > 0),
                            BookItems.sum(losses)));
        }
        return tasks;
    }

    /** A row for each order that has units due within a day. */
    private List<Task> deliveries(Rows rows, Stores stored) {
        long nowMillis = rows.nowMillis();
        return goods
                .lines(
                        rows.book(),
                        stored,
                        line -> line.onWayAt(nowMillis) > 0 && line.expectedMillis() <= nowMillis + Times.DAY_MILLIS)
                .stream()
                .map(Matching.Found::line)
                .collect(Collectors.groupingBy(Line::orderId))
                .values()
                .stream()
                .map(lines -> rows.order(
                        lines.get(0).orderId(),
                        lines.get(0).isOverdueAt(nowMillis),
                        lines.get(0).expectedMillis(),
                        Times.NEVER,
                        lines.stream()
                                .mapToLong(line -> line.onWayAt(nowMillis))
                                .sum(),
                        lines.size(),
                        null,
                        null))
                .toList();
    }

    private static List<Task> late(Rows rows, List<Prospect> open) {
        List<Prospect> late =
                open.stream().filter(own -> own.lateMillis() >= SLIGHT_MILLIS).toList();
        ToLongFunction<Prospect> units = own -> own.units(part -> part.lateMillis() >= SLIGHT_MILLIS);
        return late.stream().max(Comparator.comparingLong(Prospect::lateMillis)).stream()
                .map(worst -> rows.late(
                        worst,
                        late.stream().mapToLong(units).sum(),
                        late.stream()
                                .filter(own -> own.request().deadlineMillis() < rows.nowMillis())
                                .mapToLong(units)
                                .sum(),
                        late.size()))
                .toList();
    }

    private static @Nullable LateBook lateBook(BookId id, List<Prospect> open, long nowMillis) {
        List<Prospect> late = open.stream().filter(own -> own.lateUnits() > 0).toList();
        return late.stream()
                .max(Comparator.comparingLong(Prospect::lateMillis))
                .map(worst -> new LateBook(
                        id.retailer(),
                        id.supplier(),
                        late.stream().mapToLong(Prospect::lateUnits).sum(),
                        late.stream()
                                .filter(own -> own.request().deadlineMillis() < nowMillis)
                                .mapToLong(Prospect::lateUnits)
                                .sum(),
                        worst.lateMillis(),
                        worst.request().id(),
                        worst.request().item(),
                        Json.time(worst.request().deadlineMillis()),
                        Json.timeOrNull(worst.orderMillis())))
                .orElse(null);
    }

    /** Newest first. */
    private static List<RecentOrder> orders(BookId id, BookState state, Stores stored) {
        return LongStream.iterate(state.orders() - 1, number -> number >= 0, number -> number - 1)
                .limit(MOST_ORDERS)
                .mapToObj(number -> Optional.ofNullable(stored.books().order(id, number)))
                .flatMap(Optional::stream)
                .map(order -> new RecentOrder(
                        id.retailer(),
                        id.supplier(),
                        order.id(),
                        Json.time(order.placedAtMillis()),
                        order.lines().size(),
                        OrderFigures.units(order),
                        order.value(),
                        order.costs().total()))
                .toList();
    }

    /** Null if the heap has no room for one. */
    private Snapshots.@Nullable Snapshot copy(BookId id, Stores stored) {
        try {
            return snapshots.inPassing(id, stored);
        } catch (HttpResponseException e) {
            if (e.getStatus() != Snapshots.TOO_LARGE) {
                throw e;
            }
            return null;
        }
    }
}
