package dev.brim.app.api.answers;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** About what needs a person, and what one may look for. */
public final class DeskAnswers {
    /** Each list under its name. */
    public record Today(
            String status,
            String clock,
            Instant now,
            Instant asOf,
            @Nullable String notice,
            long books,
            Map<String, Tasks> lists) {}

    /** A page of one list, and the sums over all of it. */
    public record Tasks(long total, long urgent, long units, long urgentUnits, List<Task> tasks) {}

    /** One row of any list. What a list has no use for is empty or null. */
    public record Task(
            String retailer,
            String supplier,
            String id,
            String item,
            boolean urgent,
            @Nullable Instant at,
            @Nullable Instant until,
            Instant now,
            long units,
            long urgentUnits,
            long lines,
            @Nullable BigDecimal value,
            @Nullable BigDecimal cost,
            String currency,
            String detail) {}

    /** The best matches of each kind. */
    public record Findings(boolean complete, List<Finding> findings) {}

    /** One of them. A lower rank is a closer match. */
    public record Finding(String kind, String retailer, String supplier, String name, String item, int rank) {}

    private DeskAnswers() {}
}
