package dev.brim.app.files.demand;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Takes each item's price from a demand file. Orders can do without one, so a bad price never stops a row. */
final class Prices {
    private static final int PLACES = 6;

    private Prices() {}

    /** A row of terms for each item, with the last of its prices that is above zero, or else zero. */
    static List<TermsRow> of(List<Line> inOrderOfArrival, Numbers numbers, Table table) {
        Map<Line.Key, BigDecimal> latest = new LinkedHashMap<>();
        Map<List<Object>, BigDecimal> known = new HashMap<>();
        Set<Line.Key> changing = new HashSet<>();
        List<Line> bad = new ArrayList<>();
        String fault = "";
        for (Line line : inOrderOfArrival) {
            if (line.price.isEmpty() || line.isReturn()) {
                continue;
            }
            try {
                BigDecimal price = known.computeIfAbsent(
                        List.of(line.price, line.pricePer, line.factor), same -> perUnit(line, numbers));
                BigDecimal before = latest.putIfAbsent(line.key, price);
                if (before != null && price.signum() > 0 && before.compareTo(price) != 0) {
                    latest.put(line.key, price);
                    changing.add(line.key);
                }
            } catch (IllegalArgumentException e) {
                fault = bad.isEmpty() ? Text.quote(line.price.text()) + " " + e.getMessage() : fault;
                bad.add(line);
            }
        }
        if (!bad.isEmpty()) {
            table.note("the price is ignored in " + Line.count(bad) + ": " + fault);
        }
        if (!changing.isEmpty()) {
            table.note("the price changes for " + Text.count(changing.size(), "item")
                    + ", and the last one counts; --column unit_price= ignores the prices");
        }
        String source = table.name + ", column " + table.headerOf(Fields.PRICE);
        return latest.entrySet().stream()
                .map(own -> new TermsRow(
                        own.getKey().book().retailer(),
                        own.getKey().book().supplier(),
                        own.getKey().item(),
                        Map.of(Term.UNIT_PRICE, own.getValue().toPlainString()),
                        source))
                .toList();
    }

    private static BigDecimal perUnit(Line line, Numbers numbers) {
        BigDecimal per = line.pricePer.isEmpty() ? BigDecimal.ONE : numbers.quantity(line.pricePer);
        BigDecimal price = numbers.amount(line.price)
                .divide(line.factor.multiply(per.signum() > 0 ? per : BigDecimal.ONE), PLACES, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        Term.UNIT_PRICE.check(price.toPlainString());
        return price;
    }
}
