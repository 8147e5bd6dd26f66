package dev.brim.engine.orders;

import dev.brim.engine.Order;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A stored order, or a part of one.
 *
 * @param number counts its book's orders from zero
 * @param timings one for each allocation, line by line; or none at all
 */
public record Placed(long number, Order order, List<Timing> timings) {
    /** Visits the lines of some items, as they were placed, with the claims on each. */
    void visitLines(BookTerms terms, Predicate<String> wanted, BiConsumer<Line, List<Claim>> visitor) {
        int first = 0;
        for (Order.Line line : order.lines()) {
            if (wanted.test(line.item())) {
                visit(line, first, terms, visitor);
            }
            first += line.allocations().size();
        }
    }

    /** When all of it has come and been handed over, as far as is known. {@code stored} gives a line's later state. */
    public long endMillis(BookTerms terms, Function<Line, @Nullable Line> stored) {
        long[] endMillis = {0};
        visitLines(terms, item -> true, (line, claims) -> {
            endMillis[0] = Math.max(
                    endMillis[0],
                    Objects.requireNonNullElse(stored.apply(line), line).endMillis());
            claims.forEach(claim -> endMillis[0] = Math.max(endMillis[0], claim.neededMillis()));
        });
        return endMillis[0];
    }

    private void visit(Order.Line line, int first, BookTerms terms, BiConsumer<Line, List<Claim>> visitor) {
        Origin origin = Origin.NONE;
        List<Claim> claims = new ArrayList<>();
        int place = first;
        for (Order.Allocation part : line.allocations()) {
            Timing timing =
                    timings.isEmpty() ? Timing.assumed(order, part, terms.of(line.item())) : timings.get(place++);
            origin = origin.isOrder()
                    ? origin
                    : new Origin(order.id(), order.placedAtMillis(), timing.expectedMillis(), false);
            if (timing.neededMillis() != Times.NEVER) {
                claims.add(new Claim(part.requestId(), origin, part.quantity(), timing.neededMillis()));
            }
        }
        visitor.accept(Line.of(line.item(), line.quantity(), origin, false), claims);
    }
}
