package dev.brim.engine.supplier;

import dev.brim.engine.Request;
import dev.brim.engine.support.Money;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a supplier charges for an order, and how large one may be: the joint cost for each load, the goods at the price of
 * their quantity, and a fee if they are worth less than its minimum.
 */
public final class Tariff {
    /** Stands for no limit on a load or a quantity. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    private final long jointMicros;
    private final long minimumMicros;
    private final long feeMicros;
    private final boolean isHard;
    private final long maxLoadMicros;

    /** A minimum of zero is none, and one without a fee is hard. */
    public Tariff(long jointMicros, long minimumMicros, Optional<Long> feeMicros, long maxLoadMicros) {
        this.maxLoadMicros = maxLoadMicros;
        this.jointMicros = jointMicros;
        this.minimumMicros = minimumMicros;
        this.feeMicros = feeMicros.orElse(0L);
        isHard = minimumMicros > 0 && feeMicros.isEmpty();
    }

    public boolean hasMinimum() {
        return minimumMicros > 0;
    }

    /** Whether no order may be worth less than the minimum. */
    public boolean hasHardMinimum() {
        return isHard;
    }

    public long minimumMicros() {
        return minimumMicros;
    }

    public long maxLoadMicros() {
        return maxLoadMicros;
    }

    public boolean limitsLoad() {
        return maxLoadMicros != UNLIMITED;
    }

    /** The largest line of an item, in whole packs, or {@link #UNLIMITED}. */
    public long mostUnits(Article article) {
        return mostUnits(article, 0, maxLoadMicros);
    }

    /** The part of a full order that a unit takes; zero with no limit on the load. */
    public double shareOfLoad(Article article) {
        return limitsLoad() ? (double) Math.max(0, article.loadMicros()) / (double) maxLoadMicros : 0;
    }

    /** Begins to price an order, exactly. */
    public Bill bill() {
        return new Bill();
    }

    /** What an order pays that lacks so much of the minimum. */
    public long feeMicros(long missingMicros) {
        return missingMicros > 0 ? feeMicros : 0;
    }

    /** An estimate of what an order of some value costs before its lines, in money. */
    public double orderCost(double valueMicros) {
        return (jointMicros + (valueMicros < minimumMicros ? feeMicros : 0)) / 1e6;
    }

    /** What an order of some value must be padded with. */
    public double paddingMicros(double valueMicros) {
        return isHard ? Math.max(0, minimumMicros - valueMicros) : 0;
    }

    /** For a future order that is too small. What it would take to fill one is not known, so the joint cost stands in. */
    public long penaltyMicros() {
        return isHard ? jointMicros : feeMicros;
    }

    /** Why an item cannot be ordered for want of a term, to follow its name in a sentence; null if it lacks none. */
    public @Nullable String lackOf(Article article) {
        Price price = article.price();
        if (!price.isSet() && hasMinimum()) {
            return "has no unit_price, and min_order_value needs one for every item";
        }
        return !price.isSet() && price.hasBreaks() ? price.fault() : lackOfLoad(article);
    }

    public @Nullable String lackOfLoad(Article article) {
        return limitsLoad() && article.loadMicros() == Article.NO_LOAD
                ? "has no unit_load, and max_load needs one for every item"
                : null;
    }

    /** The same for terms that contradict each other. Any item can be due alone, so each must be able to fill an order. */
    public @Nullable String conflictOf(Article article) {
        Price price = article.price();
        long least = article.packs().least();
        String smallest = least == 1
                ? "a unit"
                : least == article.packs().size() ? "a pack of " + least : "a min_quantity of " + least;
        long most = mostUnits(article);
        if (most == 0) {
            return "has " + smallest
                    + (least > article.maxQuantity()
                            ? ", which is more than its max_quantity of " + article.maxQuantity()
                            : " with a load of "
                                    + plain(Money.amount(article.loadMicros()).multiply(BigDecimal.valueOf(least)))
                                    + ", which is more than the max_load of " + plain(Money.amount(maxLoadMicros)));
        }
        if (!price.isSet() || !isHard || price.deduct(minimumMicros, Math.min(most, Request.MAX_QUANTITY)) == 0) {
            return price.isSet() ? price.fault() : null;
        }
        return most >= Request.MAX_QUANTITY
                ? "has a unit_price so low that no order of it could reach min_order_value; raise the price, or set a small_order_fee"
                : "cannot reach min_order_value by itself, since " + limitOn(article) + " allows only " + most
                        + " of it, worth " + plain(price.valueOf(most)) + "; set a small_order_fee";
    }

    /** The name of the term that bounds an item's lines. */
    public String limitOn(Article article) {
        return mostUnits(article) == article.packs().roundDown(article.maxQuantity()) ? "max_quantity" : "max_load";
    }

    private long mostUnits(Article article, long units, long freeMicros) {
        long most = Math.min(
                article.maxQuantity(),
                limitsLoad() && article.loadMicros() > 0 ? units + freeMicros / article.loadMicros() : UNLIMITED);
        return most == UNLIMITED ? most : article.packs().roundDown(most);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    /** The goods of one order, while its lines are added and changed. No line may outgrow {@link #mostUnits}. */
    public final class Bill {
        private BigDecimal value = Money.amount(0);
        private boolean lacksPrice;
        private long freeMicros = maxLoadMicros;

        private Bill() {}

        public void add(Article article, long units) {
            change(article, 0, units);
        }

        /** Gives a line another quantity. */
        public void change(Article article, long fromUnits, long toUnits) {
            Price price = article.price();
            if (price.isSet()) {
                value = value.add(price.valueOf(toUnits)).subtract(price.valueOf(fromUnits));
            } else {
                lacksPrice = true;
            }
            if (limitsLoad()) {
                freeMicros -= (toUnits - fromUnits) * article.loadMicros();
            }
        }

        /** How large a line that has so many units could become, in whole packs, beside the other lines. */
        public long mostUnits(Article article, long units) {
            return Tariff.this.mostUnits(article, units, freeMicros);
        }

        /** Null if some line has no price. */
        public @Nullable BigDecimal value() {
            return lacksPrice ? null : value;
        }

        /** Zero once the goods are worth the minimum. */
        public long missingMicros() {
            return hasMinimum()
                    ? Money.amount(minimumMicros)
                            .subtract(value)
                            .max(Money.amount(0))
                            .unscaledValue()
                            .longValueExact()
                    : 0;
        }

        /** The smallest line, from so many units on, at which the order has its minimum; {@link #UNLIMITED} if none has. */
        public long unitsForMinimum(Article article, long units) {
            long missing = missingMicros();
            Price price = article.price();
            return missing == 0
                    ? units
                    : price.firstWorth(missing + units * price.microsAt((double) units), units, article.packs());
        }

        public Bill copy() {
            Bill copy = new Bill();
            copy.value = value;
            copy.lacksPrice = lacksPrice;
            copy.freeMicros = freeMicros;
            return copy;
        }

        public BigDecimal fee() {
            return Money.amount(feeMicros(missingMicros()));
        }

        /** With the fee. */
        public BigDecimal jointCost() {
            return Money.amount(jointMicros).add(fee());
        }
    }
}
