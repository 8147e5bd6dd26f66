package dev.brim.app.files.demand;

import dev.brim.app.files.table.Table;
import dev.brim.engine.Request;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns quantities into whole units. What rounding adds to one row is taken off the item's next. */
final class WholeUnits {
    private static final BigDecimal MOST = BigDecimal.valueOf(Request.MAX_QUANTITY);
    /** By deadline, so that what has been requested for any moment is enough. */
    private static final Comparator<Line> IN_TURN = Comparator.<Line>comparingLong(line -> line.deadlineMillis)
            .thenComparingLong(line -> line.arrivalMillis)
            .thenComparing(line -> line.id);

    private WholeUnits() {}

    /** Sets the units of the lines, which must have their ids, and returns those that are within the limit. */
    static List<Line> round(List<Line> lines, Table table) {
        List<Line> good = new ArrayList<>(lines.size());
        List<Line> fractions = new ArrayList<>();
        for (Line line : lines) {
            BigDecimal amount = amount(line);
            if (amount.compareTo(MOST) > 0) {
                table.badRows.rejectFor(line.row, amount.toBigInteger() + " units are above the limit of " + MOST);
                continue;
            }
            good.add(line);
            line.units = amount.setScale(0, line.isReturn() ? RoundingMode.FLOOR : RoundingMode.CEILING)
                    .longValueExact();
            if (amount.scale() > 0 && amount.stripTrailingZeros().scale() > 0) {
                fractions.add(line);
            }
        }
        if (!fractions.isEmpty()) {
            carry(fractions, good);
            table.note("there is a fraction in " + Line.count(fractions)
                    + ", so demand is rounded up to whole units, and what that adds is taken off the item's next row;"
                    + " a flag such as --unit kg=1000 counts in a smaller unit");
        }
        return good;
    }

    /** A request that has several rows is rounded on its own, as its revisions take each other's place. */
    private static void carry(List<Line> fractions, List<Line> all) {
        Function<Line, List<Object>> request = line -> List.of(line.key.book().retailer(), line.id, line.isReturn());
        Map<List<Object>, Long> rows = all.stream().collect(Collectors.groupingBy(request, Collectors.counting()));
        Map<List<Object>, BigDecimal> spare = new HashMap<>();
        fractions.sort(IN_TURN);
        for (Line line : fractions) {
            if (line.revision == 0 && rows.getOrDefault(request.apply(line), 0L) == 1) {
                List<Object> item = List.of(line.key, line.isReturn());
                BigDecimal missing = amount(line).subtract(spare.getOrDefault(item, BigDecimal.ZERO));
                BigDecimal whole = missing.setScale(0, line.isReturn() ? RoundingMode.FLOOR : RoundingMode.CEILING);
                line.units = whole.longValueExact();
                spare.put(item, whole.subtract(missing));
            }
        }
    }

    private static BigDecimal amount(Line line) {
        return line.stated.abs().multiply(line.factor);
    }
}
