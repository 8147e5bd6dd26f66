package dev.brim.app.api;

import dev.brim.app.api.answers.DeskAnswers.Task;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import io.javalin.http.BadRequestResponse;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;

/** The lists of the desk's first view. Each has its own idea of what is most pressing. */
enum TaskList {
    PROPOSALS(byCost()),
    DELIVERIES(byTime()),
    SHELVES(byTime()),
    EXPIRING(byTime()),
    COUNTS(byUnits()),
    LATE(byUnits()),
    REFUSED(byTime().reversed()),
    NEXT(byTime()),
    ORDERS(byTime().reversed());

    private static final Comparator<Task> BY_NAME = Comparator.comparing(
                    (Task task) -> new BookId(task.retailer(), task.supplier()))
            .thenComparing(Task::item, Names.ORDER)
            .thenComparing(Task::id);

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    private final Comparator<Task> urgency;

    TaskList(Comparator<Task> urgency) {
        this.urgency = urgency;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** By a field's name, after a minus for the other way round. Without one, the most pressing come first. */
    Comparator<Task> order(String sort) {
        Comparator<Task> order =
                switch (sort.replaceFirst("^-", "")) {
                    case "" ->
                        Comparator.comparing((Task task) -> !task.urgent()).thenComparing(urgency);
                    case "book" -> BY_NAME;
                    case "item" -> Comparator.comparing(Task::item, String.CASE_INSENSITIVE_ORDER);
                    case "at" -> byTime();
                    case "units" -> byUnits().reversed();
                    case "value" ->
                        Comparator.comparing(task -> Objects.requireNonNullElse(task.value(), BigDecimal.ZERO));
                    case "cost" -> byCost().reversed();
                    default ->
                        throw new BadRequestResponse(
                                label() + ".sort must be book, item, at, units, value or cost, perhaps after a minus");
                };
        return (sort.startsWith("-") ? order.reversed() : order).thenComparing(BY_NAME);
    }

    private static Comparator<Task> byTime() {
        return Comparator.comparing(task -> Objects.requireNonNullElse(task.at(), Instant.MAX));
    }

    private static Comparator<Task> byUnits() {
        return Comparator.comparingLong(task -> -task.units());
    }

    private static Comparator<Task> byCost() {
        return Comparator.comparing(
                task -> Objects.requireNonNullElse(task.cost(), BigDecimal.ZERO).negate());
    }
}
