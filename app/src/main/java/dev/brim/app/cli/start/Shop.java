package dev.brim.app.cli.start;

import dev.brim.app.files.demand.DemandFile;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.Collectors;

/** What a shop's sales say of it. */
record Shop(DemandFile sales) {
    /** A till has the odd order for later. */
    private static final double MOSTLY = 0.9;

    private static final int LONGEST_WARM_UP_WEEKS = 52;

    /** Whether its customers take goods from the shelf, and give no notice. */
    boolean sellsFromShelf() {
        return sales.entries().stream()
                        .filter(entry -> entry.request().deadlineMillis()
                                <= entry.request().arrivalMillis())
                        .count()
                >= MOSTLY * sales.entries().size();
    }

    long lastMillis() {
        return sales.entries().get(sales.entries().size() - 1).request().arrivalMillis();
    }

    long days() {
        return (lastMillis() - sales.entries().get(0).request().arrivalMillis()) / Times.DAY_MILLIS + 1;
    }

    /** Half of the sales teach the forecast, and a backtest runs on the rest. */
    long warmUpWeeks() {
        return sellsFromShelf() ? Math.min(LONGEST_WARM_UP_WEEKS, days() / 14) : 0;
    }

    /** Each item's price in the file of sales, if it has any. */
    Map<String, BigDecimal> prices() {
        return sales.prices().stream()
                .collect(Collectors.toMap(
                        TermsRow::item,
                        row -> new BigDecimal(row.values().get(Term.UNIT_PRICE)),
                        (first, other) -> first));
    }
}
