package dev.brim.engine.terms;

import dev.brim.engine.supplier.Price;
import dev.brim.engine.support.Money;
import dev.brim.engine.support.Rates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The term {@code holding_cost}: a rate or a curve, or a share that becomes one once the price is known. */
public sealed interface HoldingCost {
    Rates at(Price price);

    static HoldingCost parse(String text) {
        return text.indexOf('%') < 0 ? new Fixed(Rates.parse(text)) : Share.parse(text);
    }

    /** The same at any price. */
    record Fixed(Rates rates) implements HoldingCost {
        @Override
        public Rates at(Price price) {
            return rates;
        }
    }

    /** So many percent of the price a year, which becomes a daily rate of six decimal places. */
    record Share(BigDecimal percent) implements HoldingCost {
        private static final Pattern YEARLY = Pattern.compile("(?i)\\s*([^%\\s]*)\\s*%\\s*(/\\s*(y|yr|year))?\\s*");
        private static final BigDecimal WHOLE_PRICE_DAILY = BigDecimal.valueOf(36_500);

        private static Share parse(String text) {
            Matcher share = YEARLY.matcher(text);
            if (!share.matches() || share.group(2) == null) {
                throw new IllegalArgumentException("is not a yearly share of the price, such as 25%/y");
            }
            BigDecimal percent = Money.amount(Money.parseMicros(share.group(1)));
            if (percent.compareTo(WHOLE_PRICE_DAILY) > 0) {
                throw new IllegalArgumentException("is more than the whole price each day");
            }
            return new Share(percent);
        }

        @Override
        public Rates at(Price price) {
            return Rates.plain(percent.multiply(BigDecimal.valueOf(price.micros()))
                    .divide(WHOLE_PRICE_DAILY, 0, RoundingMode.HALF_UP)
                    .longValueExact());
        }
    }
}
