package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Ledger;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.BookTerms;
import dev.brim.engine.supplier.ItemTerms;
import dev.brim.engine.supplier.TermValues;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a draft into an order, and takes its units out of the cups. */
final class Placement {
    private final Cups cups;
    private final Usage usage;
    private final long nowMillis;
    private final List<Order.Line> lines = new ArrayList<>();
    private final List<byte[]> taken = new ArrayList<>();
    private BigDecimal itemCosts = Money.amount(0);
    private @Nullable BigDecimal value = Money.amount(0);
    private Exact holding = Exact.ZERO;
    private Exact backlog = Exact.ZERO;

    Placement(Cups cups, Usage usage, long nowMillis) {
        this.usage = usage;
        this.cups = cups;
        this.nowMillis = nowMillis;
    }

    void add(DraftLine line) {
        ItemCup cup = line.cup;
        List<byte[]> own = new ArrayList<>(2);
        if (line.taken() > 0) {
            take(line, own);
        }
        if (line.forecastUnits() > 0) {
            own.add(Taken.spare(line.forecastUnits(), nowMillis, Reason.FORECAST));
        }
        if (line.surplus() > 0) {
            own.add(Taken.spare(line.surplus(), nowMillis, Reason.SURPLUS));
        }
        value = value == null || cup.terms.priceMicros == TermValues.NO_AMOUNT
                ? null
                : value.add(Money.amount(cup.terms.priceMicros)
                        .multiply(BigDecimal.valueOf(line.taken() + line.forecastUnits() + line.surplus())));
        taken.addAll(own);
        List<Order.Allocation> packed = Taken.allocations(own);
        lines.add(new Order.Line(cup.item, Taken.areFew(taken.size()) ? List.copyOf(packed) : packed, line.forecast()));
        itemCosts = itemCosts.add(Money.amount(cup.terms.itemCostMicros));
    }

    Order order(BookId book, long number, BookTerms terms) {
        boolean isSmall =
                terms.minValueMicros > 0 && value != null && value.compareTo(Money.amount(terms.minValueMicros)) < 0;
        BigDecimal fee = Money.amount(isSmall ? terms.feeMicros : 0);
        Costs costs = new Costs(
                Money.amount(terms.jointCostMicros).add(fee), itemCosts, Money.amount(holding), Money.amount(backlog));
        return new Order(
                id(book, number),
                book,
                nowMillis,
                terms.policy,
                Collections.unmodifiableList(lines),
                costs,
                fee,
                value);
    }

    List<Ledger.Remainder> remainders() {
        return Taken.remainders(taken);
    }

    /** The day, for people, and a hash. The time is hashed too, so ids stay unique after a reset restarts the count. */
    private String id(BookId book, long number) {
        String identity = book.retailer() + '\0' + book.supplier() + '\0' + number + '\0' + nowMillis;
        LocalDate day = LocalDate.ofEpochDay(nowMillis / Times.DAY_MILLIS);
        return (day.getYear() * 10_000 + day.getMonthValue() * 100 + day.getDayOfMonth()) + "-" + Names.hash(identity);
    }

    private void take(DraftLine line, List<byte[]> own) {
        ItemCup cup = line.cup;
        cups.lift(cup);
        for (DraftLine.Run run : line.runs) {
            for (long left = run.units(); left > 0; ) {
                Portion first = requireNonNull(cup.from(0));
                int units = (int) Math.min(left, first.units());
                charge(cup.terms, first.request, units);
                cups.take(cup, first.request, units);
                own.add(Taken.of(first.request, units, run.reason()));
                left -= units;
            }
        }
        cups.putBack(cup);
    }

    private void charge(ItemTerms terms, Waiting request, int units) {
        if (request.dueMillis == request.arrivalMillis
                && terms.shortNoticeMillis(request.arrivalMillis, request.deadlineMillis) > 0) {
            usage.shortNoticeUnits += units;
        }
        long fromMillis = request.pricedFromMillis(terms);
        if (fromMillis > nowMillis) {
            holding = holding.plus(terms.holding.level(fromMillis - nowMillis).times(units));
        } else {
            backlog = backlog.plus(terms.backlog.level(nowMillis - fromMillis).times(units));
        }
    }
}
