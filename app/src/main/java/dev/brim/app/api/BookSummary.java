package dev.brim.app.api;

import dev.brim.app.api.answers.DeskAnswers.Task;
import dev.brim.app.api.answers.OverviewAnswers.BookInBrief;
import dev.brim.app.api.answers.OverviewAnswers.LateBook;
import dev.brim.app.api.answers.OverviewAnswers.RecentOrder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The little that a survey keeps of one book.
 *
 * @param hasState false for a book that has only had stock
 * @param orders the latest that are remembered
 * @param tasks its rows in the desk's lists. Those of proposals give only their cost, since the list is read afresh
 */
record BookSummary(
        boolean hasState,
        BookInBrief brief,
        @Nullable LateBook late,
        List<RecentOrder> orders,
        Map<TaskList, List<Task>> tasks) {}
