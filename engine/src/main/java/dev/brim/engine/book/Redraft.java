package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.LineDetails;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.proposals.Proposal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts a proposal's lines into a draft again, for the requests that are open now. */
final class Redraft {
    /** What a policy has asked of one item, before the supplier's terms were applied. */
    record Want(
            String item, List<DraftLine.Run> runs, long forecastUnits, Order.@Nullable Forecast forecast, long aim) {
        static List<Want> of(Draft draft) {
            return draft.filled().stream()
                    .map(line -> new Want(
                            line.cup.item, List.copyOf(line.runs), line.forecastUnits(), line.forecast(), line.aim))
                    .toList();
        }
    }

    final Draft draft;
    private final Cups cups;
    private final Map<String, Order.Line> proposed = new HashMap<>();
    private final Map<String, DraftLine> lines = new HashMap<>();

    /** The cups must be covered only by the proposals before this one. */
    Redraft(Order proposal, Draft draft, Cups cups) {
        this.draft = draft;
        this.cups = cups;
        proposal.lines().forEach(line -> proposed.put(line.item(), line));
    }

    /** Exactly these quantities. */
    Redraft exactly(Map<String, Long> quantities) {
        quantities.forEach((item, units) -> {
            DraftLine line = lineOf(item);
            Order.Line old = proposed.get(item);
            if (old != null) {
                repeat(line, old, units, Math.min(units, old.quantity()));
                LineDetails.Break reached = priceBreak(old);
                if (reached != null && units == old.quantity()) {
                    line.reachBreak(units, reached);
                }
            }
            line.takeUpTo(Math.min(units, line.cup.overdueAt(draft.nowMillis).units()), Reason.PREMATURE);
            line.fixAt(units, units - (old == null ? 0 : old.quantity()));
        });
        return this;
    }

    /** What is still wanted of some of its items. What was only there for the supplier's terms is left for them to add again. Units that were {@code found} in stock take the place of forecast ones. */
    Redraft stillWanted(Predicate<String> items, Map<String, Long> found) {
        proposed.keySet().stream().filter(items).sorted(Names.ORDER).forEach(item -> {
            Order.Line old = requireNonNull(proposed.get(item));
            DraftLine line = lineOf(item);
            long most = found.containsKey(item)
                    ? Math.max(0, Proposal.units(old, part -> part.reason() != Reason.SURPLUS) - found.get(item))
                    : Proposal.cover(old, line.terms());
            repeat(line, old, Math.min(withoutTopUp(old), line.cup.unitsDueBy(Proposal.lastDueMillis(old))), most);
            LineDetails.Break reached = priceBreak(old);
            if (reached != null
                    && !found.containsKey(item)
                    && line.cup.unitsDueBy(Proposal.lastDueMillis(old)) >= Proposal.units(old, Proposal::isRequested)) {
                line.aimAt(line.terms().packs.roundUp(reached.quantity()));
            }
        });
        return this;
    }

    /** Adds what a policy has asked for beyond all that the proposal covers. */
    Redraft and(List<Want> wants) {
        for (Want want : wants) {
            DraftLine line = lineOf(want.item);
            Order.Line old = proposed.get(want.item);
            long covered = old == null ? 0 : Proposal.cover(old, line.terms());
            long units = covered;
            for (DraftLine.Run run : want.runs) {
                line.takeUpTo(covered, Reason.TOP_UP);
                units += run.units();
                line.takeUpTo(units, run.reason());
            }
            Order.Forecast forecast = want.forecast == null ? line.forecast() : want.forecast;
            if (forecast != null) {
                line.expect(units + want.forecastUnits - line.taken(), forecast);
            }
            if (old == null) {
                line.aimAt(want.aim);
            }
        }
        return this;
    }

    /** Takes up to so many units for their old reasons. Sales that have come meanwhile take the place of those that were expected. */
    private void repeat(DraftLine line, Order.Line old, long mostRequested, long most) {
        long units = 0;
        for (Order.Allocation part : old.allocations()) {
            units += Proposal.isRequested(part) ? part.quantity() : 0;
            line.takeUpTo(Math.min(units, mostRequested), part.reason());
        }
        Order.Forecast forecast = old.forecast();
        long expected = line.taken() + Proposal.units(old, part -> part.reason() == Reason.FORECAST);
        line.takeUpTo(
                Math.min(most, line.cup.overdueAt(draft.nowMillis).units()),
                forecast == null ? Reason.TOP_UP : Reason.LOOKAHEAD);
        if (forecast != null) {
            line.expect(Math.max(0, Math.min(most, expected) - line.taken()), forecast);
        }
    }

    private DraftLine lineOf(String item) {
        return lines.computeIfAbsent(
                item, unused -> draft.join(Objects.requireNonNullElseGet(cups.of(item), () -> cups.emptyCup(item))));
    }

    private static long withoutTopUp(Order.Line line) {
        long units = 0;
        long wanted = 0;
        for (Order.Allocation part : line.allocations()) {
            units += part.quantity();
            wanted = Proposal.isRequested(part) && part.reason() != Reason.TOP_UP ? units : wanted;
        }
        return wanted;
    }

    private static LineDetails.@Nullable Break priceBreak(Order.Line line) {
        return line.details() == null ? null : line.details().priceBreak();
    }
}
