package dev.brim.backtest;

import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * Applies the supplier's terms to what a rule has asked for, as an ERP system does. Lines are rounded up to packs, fill one
 * order after another, and are rounded up to a break where that is cheaper outright. An order that is too small pays the
 * fee, or buys more of its most valuable lines.
 */
final class ErpOrders {
    /** What a rule asks for of one item. */
    static final class Line {
        final ItemTerms terms;
        final long wanted;

        /** In all the orders. */
        long bought;

        private final long room;
        private long units;

        /** {@code room} is the most that may be bought for the sake of a break. */
        Line(ItemTerms terms, long wanted, long room) {
            this.terms = terms;
            this.wanted = wanted;
            this.room = room;
        }
    }

    private final BookTerms terms;
    private final Tariff.Bill bill;
    private final List<Line> lines = new ArrayList<>();

    private ErpOrders(BookTerms terms) {
        this.terms = terms;
        bill = terms.tariff.bill();
    }

    static List<Spend> place(BookTerms terms, Collection<Line> all) {
        List<Spend> orders = new ArrayList<>(1);
        for (List<Line> left = new ArrayList<>(all);
                !left.isEmpty();
                left.removeIf(line -> line.bought >= line.wanted)) {
            ErpOrders order = new ErpOrders(terms);
            for (int count = left.size(); !order.fill(left.subList(0, count)); order = new ErpOrders(terms)) {
                if (count == 1) {
                    throw new IllegalArgumentException("the terms allow an item no order");
                }
                count = Math.max(1, order.lines.size() - 1);
            }
            orders.add(order.commit());
        }
        return orders;
    }

    /** Returns whether the supplier would take it. */
    private boolean fill(List<Line> some) {
        for (Line line : some) {
            line.units = 0;
            resize(line, Math.min(line.terms.packs.roundUp(line.wanted - line.bought), most(line)));
            if (line.units > 0) {
                lines.add(line);
            }
        }
        for (Line line : lines) {
            resize(
                    line,
                    line.terms.price.cheapestFrom(
                            line.units, Math.min(most(line), line.room - line.bought), line.terms.packs));
        }
        if (terms.tariff.hasHardMinimum() && bill.missingMicros() > 0) {
            lines.stream()
                    .sorted(Comparator.comparingDouble(line -> -line.terms.price.estimateMicros((double) line.wanted)))
                    .toList()
                    .forEach(line ->
                            resize(line, Math.min(most(line), bill.unitsForMinimum(line.terms.article, line.units))));
        }
        return !lines.isEmpty() && (!terms.tariff.hasHardMinimum() || bill.missingMicros() == 0);
    }

    private Spend commit() {
        Spend spend = new Spend(
                bill.jointCost().doubleValue(),
                lines.stream()
                        .mapToDouble(line -> line.terms.itemCostMicros / 1e6)
                        .sum(),
                0,
                0);
        for (Line line : lines) {
            line.bought += line.units;
            spend = spend.with(line.terms.price, line.units);
        }
        return spend;
    }

    private long most(Line line) {
        return bill.mostUnits(line.terms.article, line.units);
    }

    private void resize(Line line, long units) {
        if (units != line.units) {
            bill.change(line.terms.article, line.units, units);
            line.units = units;
        }
    }
}
