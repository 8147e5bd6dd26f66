package dev.brim.app.api;

import dev.brim.app.api.answers.DeskAnswers.Task;
import dev.brim.app.api.answers.Json;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Makes the rows that one book has in the desk's lists. */
record Rows(BookId book, long nowMillis, String currency) {
    /** For an order, a proposal or a delivery. */
    Task order(
            String id,
            boolean isUrgent,
            long atMillis,
            long untilMillis,
            long units,
            long lines,
            @Nullable BigDecimal value,
            @Nullable BigDecimal cost) {
        return new Task(
                book.retailer(),
                book.supplier(),
                id,
                "",
                isUrgent,
                Json.timeOrNull(atMillis),
                Json.timeOrNull(untilMillis),
                Json.time(nowMillis),
                units,
                isUrgent ? units : 0,
                lines,
                value,
                cost,
                currency,
                "");
    }

    /** For the order that the book will place next. Its detail has the first of its lines. */
    Task next(Order order) {
        return new Task(
                book.retailer(),
                book.supplier(),
                "",
                "",
                false,
                Json.time(order.placedAtMillis()),
                null,
                Json.time(nowMillis),
                OrderFigures.units(order),
                0,
                order.lines().size(),
                order.value(),
                order.costs().total(),
                currency,
                Text.firstLines(
                        order.lines().stream().map(line -> line.quantity() + " " + line.item()),
                        order.lines().size()));
    }

    Task item(String item, boolean isUrgent, long atMillis, long units) {
        return item(item, isUrgent, atMillis, Times.NEVER, units, "");
    }

    Task item(String item, boolean isUrgent, long atMillis, long untilMillis, long units, String detail) {
        return new Task(
                book.retailer(),
                book.supplier(),
                "",
                item,
                isUrgent,
                Json.timeOrNull(atMillis),
                Json.timeOrNull(untilMillis),
                Json.time(nowMillis),
                units,
                isUrgent ? units : 0,
                1,
                null,
                null,
                currency,
                detail);
    }

    /** For some late units, by the worst of their requests. */
    Task late(Prospect worst, long units, long pastDeadlineUnits, long requests) {
        OpenRequest request = worst.request();
        return new Task(
                book.retailer(),
                book.supplier(),
                request.id(),
                request.item(),
                pastDeadlineUnits > 0,
                Json.time(request.deadlineMillis()),
                Json.time(request.deadlineMillis() + worst.lateMillis()),
                Json.time(nowMillis),
                units,
                pastDeadlineUnits,
                requests,
                null,
                null,
                currency,
                "");
    }
}
