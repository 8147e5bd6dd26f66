package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Costs;
import dev.brim.engine.Ledger;
import dev.brim.engine.LineDetails;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.Reason;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Timing;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.Declarations;
import dev.brim.engine.terms.ItemTerms;
import dev.brim.engine.terms.StockRule;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a draft into an order and, unless that is only to be proposed, takes its units out of the cups. */
final class Placement {
    private final Cups cups;

    /** Null for a proposal, which changes nothing. */
    private final @Nullable Usage usage;

    private final long nowMillis;
    private final Tariff.Bill bill;
    private final List<Order.Line> lines = new ArrayList<>();
    private final List<byte[]> taken = new ArrayList<>();
    private BigDecimal itemCosts = Money.amount(0);

    private Exact holding = Exact.ZERO;
    private Exact backlog = Exact.ZERO;
    private boolean hasLeadTime;

    private Placement(List<DraftLine> filled, Cups cups, Tariff tariff, @Nullable Usage usage, long nowMillis) {
        bill = tariff.bill();
        this.usage = usage;
        this.cups = cups;
        this.nowMillis = nowMillis;
        filled.forEach(this::add);
    }

    static Placement taking(Draft draft, Cups cups, Tariff tariff, Usage usage) {
        return new Placement(draft.filled(), cups, tariff, usage, draft.nowMillis);
    }

    static Placement proposing(Draft draft, Cups cups, Tariff tariff) {
        return new Placement(draft.filled(), cups, tariff, null, draft.nowMillis);
    }

    private void add(DraftLine line) {
        ItemCup cup = line.cup;
        List<byte[]> own = new ArrayList<>(2);
        long expectedMillis = Origin.of("", nowMillis, cup.terms).arrivesMillis();
        hasLeadTime |= expectedMillis != nowMillis;
        if (line.taken() > 0) {
            take(line, expectedMillis, own);
        }
        Timing spare = new Timing(expectedMillis, cup.terms.stock == StockRule.OFF ? nowMillis : Times.NEVER);
        if (line.forecastUnits() > 0) {
            own.add(Taken.spare(line.forecastUnits(), nowMillis, Reason.FORECAST, spare));
        }
        if (line.surplus() > line.added()) {
            own.add(Taken.spare(line.surplus() - line.added(), nowMillis, Reason.SURPLUS, spare));
        }
        if (line.added() > 0) {
            own.add(Taken.spare(line.added(), nowMillis, Reason.ADDED, spare));
        }
        bill.add(cup.terms.article, line.quantity());
        taken.addAll(own);
        List<Order.Allocation> packed = Taken.allocations(own);
        lines.add(new Order.Line(
                cup.item, Taken.areFew(taken.size()) ? List.copyOf(packed) : packed, line.forecast(), details(line)));
        itemCosts = itemCosts.add(Money.amount(cup.terms.itemCostMicros));
    }

    Order order(String id, BookId book, BookTerms terms) {
        Costs costs = new Costs(bill.jointCost(), itemCosts, Money.amount(holding), Money.amount(backlog));
        return new Order(
                id,
                book,
                nowMillis,
                terms.policy,
                Collections.unmodifiableList(lines),
                costs,
                bill.fee(),
                bill.value(),
                terms.nameOf("", Declarations.CURRENCY));
    }

    List<Ledger.Remainder> remainders() {
        return Taken.remainders(taken);
    }

    /** None if they follow from the order, as they do with no lead time. */
    List<Timing> timings() {
        return hasLeadTime ? Taken.timings(taken) : List.of();
    }

    /** The day, for people, and a hash. The time is hashed too, so ids stay unique after a reset restarts the count. */
    static String id(BookId book, String number, long nowMillis) {
        String identity = book.retailer() + '\0' + book.supplier() + '\0' + number + '\0' + nowMillis;
        LocalDate day = LocalDate.ofEpochDay(nowMillis / Times.DAY_MILLIS);
        return (day.getYear() * 10_000 + day.getMonthValue() * 100 + day.getDayOfMonth()) + "-" + Names.hash(identity);
    }

    static LineDetails details(
            String item, long quantity, ItemTerms terms, long orderMillis, LineDetails.@Nullable Break priceBreak) {
        return new LineDetails(
                Origin.of("", orderMillis, terms).arrivesMillis(),
                terms.price.isSet() ? Money.amount(terms.price.microsAt((double) quantity)) : null,
                terms.packs.size(),
                terms.book.nameOf(item, Declarations.SUPPLIER_ITEM),
                terms.book.nameOf(item, Declarations.ITEM_NAME),
                terms.book.nameOf(item, Declarations.UNIT),
                priceBreak);
    }

    /** Neighbours often have the same, and then share them. */
    private LineDetails details(DraftLine line) {
        LineDetails details = details(line.cup.item, line.quantity(), line.terms(), nowMillis, line.priceBreak());
        LineDetails last = lines.isEmpty() ? null : lines.get(lines.size() - 1).details();
        return last != null && last.equals(details) ? last : details;
    }

    private void take(DraftLine line, long expectedMillis, List<byte[]> own) {
        ItemCup cup = line.cup;
        long passed = 0;
        if (usage != null) {
            cups.lift(cup);
        }
        for (DraftLine.Run run : line.runs) {
            for (long left = run.units(); left > 0; ) {
                Portion first = requireNonNull(cup.from(passed));
                int units = (int) Math.min(left, first.units());
                charge(cup.terms, first.request, units);
                if (usage != null) {
                    cups.take(cup, first.request, units);
                } else {
                    passed += units;
                }
                long neededMillis = cup.terms.neededMillis(first.request.arrivalMillis, first.request.deadlineMillis);
                own.add(Taken.of(first.request, units, run.reason(), new Timing(expectedMillis, neededMillis)));
                left -= units;
            }
        }
        if (usage != null) {
            cups.putBack(cup);
        }
    }

    private void charge(ItemTerms terms, Waiting request, int units) {
        if (usage != null
                && request.dueMillis == request.arrivalMillis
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
