package dev.brim.engine.proposals;

import dev.brim.engine.Times;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that one book has before its buyer.
 *
 * @param series how many series of proposals it has begun
 * @param pausedUntilMillis before this, a rejection keeps it from ordering
 * @param all its proposals and cuts. Each covers the open units that follow those of the ones before it
 */
public record Pending(long series, long pausedUntilMillis, List<Proposal> all) {
    public static final Pending NONE = new Pending(0, 0, List.of());

    public List<Proposal> waiting() {
        return all.stream().filter(proposal -> !proposal.isCut()).toList();
    }

    /** With another in one place, or given null, with none there. The place after the last adds one. */
    public Pending with(int place, @Nullable Proposal other) {
        List<Proposal> next = new ArrayList<>(all.subList(0, place));
        if (other != null) {
            next.add(other);
        }
        next.addAll(all.subList(Math.min(all.size(), place + 1), all.size()));
        return new Pending(series, pausedUntilMillis, List.copyOf(next));
    }

    public Pending withNewSeries() {
        return new Pending(series + 1, pausedUntilMillis, all);
    }

    public Pending pausedUntil(long millis) {
        return new Pending(series, millis, all);
    }

    /** When {@code approve_after} places a proposal that nobody answers; {@link Times#NEVER} without that term. */
    public long approvesItselfMillis(Proposal proposal, BookTerms terms, long nowMillis) {
        long afterMillis = terms.approval.afterMillis();
        return afterMillis == Times.NEVER
                ? Times.NEVER
                : terms.calendar.afterHolidays(
                        Math.max(Math.max(nowMillis, pausedUntilMillis), proposal.sinceMillis() + afterMillis));
    }

    public Map<String, Long> coverBefore(Proposal proposal, BookTerms terms) {
        return coverBefore(all.indexOf(proposal), terms);
    }

    /** By item, the open units that those before a place cover. */
    public Map<String, Long> coverBefore(int place, BookTerms terms) {
        Map<String, Long> units = new HashMap<>();
        for (Proposal proposal : all.subList(0, place)) {
            proposal.order()
                    .lines()
                    .forEach(line -> units.merge(line.item(), Proposal.cover(line, terms.of(line.item())), Long::sum));
        }
        return units;
    }
}
