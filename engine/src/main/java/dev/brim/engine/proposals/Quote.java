package dev.brim.engine.proposals;

import dev.brim.engine.orders.Answer;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a supplier would make of some quantities.
 *
 * @param value that of the goods; null unless every item has a price
 * @param orderCost the joint cost with any fee, and the lines' item costs
 * @param objections the terms that they break, each as a clause
 */
public record Quote(@Nullable BigDecimal value, BigDecimal fee, BigDecimal orderCost, List<String> objections) {
    public static Quote of(Map<String, Long> quantities, BookTerms terms) {
        Tariff.Bill bill = terms.tariff.bill();
        List<String> objections = new ArrayList<>();
        BigDecimal itemCosts = BigDecimal.ZERO;
        BigDecimal load = BigDecimal.ZERO;
        for (Map.Entry<String, Long> line : quantities.entrySet()) {
            ItemTerms own = terms.of(line.getKey());
            String objection = objection(own, line.getValue());
            if (objection != null) {
                objections.add(Answer.quote(line.getKey()) + " " + objection);
            }
            bill.add(own.article, line.getValue());
            itemCosts = itemCosts.add(Money.amount(own.itemCostMicros));
            load = load.add(
                    Money.amount(Math.max(0, own.article.loadMicros())).multiply(BigDecimal.valueOf(line.getValue())));
        }
        BigDecimal mostLoad = Money.amount(terms.tariff.maxLoadMicros());
        if (terms.tariff.limitsLoad() && load.compareTo(mostLoad) > 0) {
            objections.add("the load of " + plain(load) + " is more than the max_load of " + plain(mostLoad));
        }
        if (terms.tariff.hasHardMinimum() && bill.missingMicros() > 0) {
            objections.add("the goods are worth " + plain(Money.amount(bill.missingMicros()))
                    + " less than the min_order_value of " + plain(Money.amount(terms.tariff.minimumMicros())));
        }
        return new Quote(bill.value(), bill.fee(), bill.jointCost().add(itemCosts), List.copyOf(objections));
    }

    /** The same for an order at a moment, which may be a holiday. */
    public static Quote at(long millis, Map<String, Long> quantities, BookTerms terms) {
        Quote quote = of(quantities, terms);
        return !terms.calendar.isHoliday(millis)
                ? quote
                : new Quote(
                        quote.value,
                        quote.fee,
                        quote.orderCost,
                        Stream.concat(quote.objections.stream(), Stream.of("today is among the supplier's holidays"))
                                .toList());
    }

    private static @Nullable String objection(ItemTerms terms, long units) {
        if (units % terms.packs.size() != 0) {
            return "comes in packs of " + terms.packs.size() + ", and " + units + " is not a whole number of them";
        }
        if (units < terms.packs.least()) {
            return "needs at least " + terms.packs.least() + " in a line, by its min_quantity, and has " + units;
        }
        return units > terms.article.maxQuantity()
                ? "has " + units + ", which is more than its max_quantity of " + terms.article.maxQuantity()
                : terms.fault();
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
