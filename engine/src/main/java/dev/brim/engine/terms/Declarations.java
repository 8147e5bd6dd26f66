package dev.brim.engine.terms;

import static dev.brim.engine.terms.Declaration.Scope.BOOK;
import static dev.brim.engine.terms.Declaration.Scope.ITEM;

import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.Holidays;
import dev.brim.engine.supplier.LeadTime;
import dev.brim.engine.supplier.OrderHours;
import dev.brim.engine.supplier.Price;
import dev.brim.engine.supplier.PriceBreak;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.supplier.Weekdays;
import dev.brim.engine.support.Money;
import dev.brim.engine.support.Rates;
import dev.brim.engine.terms.Declaration.Since;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Every term. Amounts are in millionths, and spans in milliseconds. */
public final class Declarations {
    /** Gathering is for bursts. Longer waits are for the policy to weigh. */
    private static final long MOST_GATHER_MILLIS = 3_600_000;

    public static final Declaration<Long> JOINT_COST = new Declaration<>(
            Term.JOINT_COST, BOOK, Since.COSTS, null, Syntax.MICROS, "Paid once for each order. Required.");

    public static final Declaration<Long> ITEM_COST = new Declaration<>(
            Term.ITEM_COST, ITEM, Since.COSTS, "0", Syntax.MICROS, "Paid once for each item in an order. Default: 0.");

    public static final Declaration<HoldingCost> HOLDING_COST = new Declaration<>(
            Term.HOLDING_COST,
            ITEM,
            Since.COSTS,
            null,
            Syntax.numbers("N", HoldingCost::parse),
            "Per unit and day of ordering early, a curve such as \"0 1@2d\", or a share of the price such as 25%/y. Required.");

    public static final Declaration<Optional<Rates>> BACKLOG_COST = new Declaration<>(
            Term.BACKLOG_COST,
            ITEM,
            Since.COSTS,
            null,
            Syntax.numbers("N|hard", Rates::parse)
                    .where(
                            rates -> rates.rateMicros(rates.steps() - 1) > 0,
                            "must be \"hard\" or end in a rate above zero, or nothing would ever be ordered")
                    .orEmpty("hard"),
            "Per unit and day of ordering late, or a curve such as \"0 1@2d 5@7d\", or hard for never late. Required.");

    public static final Declaration<LeadTime> LEAD_TIME = new Declaration<>(
            Term.LEAD_TIME,
            ITEM,
            Since.COSTS,
            "0",
            Syntax.numbers("SPAN", LeadTime::parse),
            "From order to delivery, such as 5d, 12h or 3wd (working days). Default: 0.");

    public static final Declaration<PolicyName> POLICY = new Declaration<>(
            Term.POLICY,
            BOOK,
            Since.COSTS,
            "cups",
            Syntax.words("NAME", PolicyName::parse),
            "cups (the default), single-item or lookahead.");

    public static final Declaration<Long> MAX_LATE = new Declaration<>(
            Term.MAX_LATE,
            ITEM,
            Since.COSTS,
            "none",
            Syntax.LIMIT_MILLIS,
            "Order a request once it has been overdue this long. Default: none.");

    public static final Declaration<Long> PACK_SIZE = new Declaration<>(
            Term.PACK_SIZE,
            ITEM,
            Since.SUPPLIERS,
            "1",
            Syntax.units(1),
            "A line is a whole number of packs. The surplus is kept as stock; see --stock. Default: 1.");

    public static final Declaration<Long> MIN_QUANTITY = new Declaration<>(
            Term.MIN_QUANTITY,
            ITEM,
            Since.SUPPLIERS,
            "none",
            Syntax.units(0).or("none", 0L),
            "A line has at least this many units. Default: none.");

    public static final Declaration<Price> UNIT_PRICE = new Declaration<>(
            Term.UNIT_PRICE,
            ITEM,
            Since.SUPPLIERS,
            "none",
            Syntax.MICROS.map(Price::of).or("none", Price.NONE),
            "What a unit costs to buy. Default: none.");

    public static final Declaration<Long> MIN_ORDER_VALUE = new Declaration<>(
            Term.MIN_ORDER_VALUE,
            BOOK,
            Since.SUPPLIERS,
            "none",
            Syntax.MICROS.or("none", 0L),
            "What an order should be worth. Needs a price for every item. Default: none.");

    public static final Declaration<Optional<Long>> SMALL_ORDER_FEE = new Declaration<>(
            Term.SMALL_ORDER_FEE,
            BOOK,
            Since.SUPPLIERS,
            "hard",
            Syntax.numbers("N|hard", Money::parseMicros).orEmpty("hard"),
            "Paid by an order that is worth less, or hard (the default) for never less.");

    public static final Declaration<OrderHours> ORDER_TIMES = new Declaration<>(
            Term.ORDER_TIMES,
            BOOK,
            Since.SUPPLIERS,
            "any",
            Syntax.words("TIMES", OrderHours::parse),
            "When the supplier takes orders, such as \"Mon,Thu 11:00\" or \"Mon-Fri 08:00-17:00\". Default: any time.");

    public static final Declaration<Optional<ZoneId>> TIME_ZONE = new Declaration<>(
            Term.TIME_ZONE,
            BOOK,
            Since.SUPPLIERS,
            "unset",
            Syntax.ZONE.orEmpty("unset"),
            "The supplier's zone, such as Europe/Berlin. Default: --timezone, or UTC.");

    public static final Declaration<Set<DayOfWeek>> WORKING_DAYS = new Declaration<>(
            Term.WORKING_DAYS,
            BOOK,
            Since.SUPPLIERS,
            "Mon-Fri",
            Syntax.words("DAYS", Weekdays::parse),
            "What a lead time such as 3wd counts. Default: Mon-Fri.");

    public static final Declaration<Holidays> HOLIDAYS = new Declaration<>(
            Term.HOLIDAYS,
            BOOK,
            Since.SUPPLIERS,
            "none",
            new Syntax<>("DATES", Syntax.Kind.DATES, Holidays::parse),
            "No orders and no work, such as \"2026-05-01, 2026-12-21..2027-01-01\". Default: none.");

    public static final Declaration<Long> MAX_EARLY = new Declaration<>(
            Term.MAX_EARLY,
            ITEM,
            Since.SUPPLIERS,
            "none",
            Syntax.LIMIT_MILLIS,
            "Order no request earlier than this before it is due. Default: none.");

    public static final Declaration<StockRule> STOCK = new Declaration<>(
            Term.STOCK,
            ITEM,
            Since.SUPPLIERS,
            "unset",
            Syntax.words("keep|ahead|off", StockRule::parse),
            "off forgets surplus, for demand that is already net of stock; keep also keeps what was cancelled after it was ordered; ahead, under lookahead, also buys for the sales that it expects. Default: keep surplus only.");

    public static final Declaration<Optional<Long>> MAX_COVER = new Declaration<>(
            Term.MAX_COVER,
            ITEM,
            Since.SUPPLIERS,
            "unset",
            Syntax.LIMIT_MILLIS
                    .where(millis -> millis != Times.NEVER, "must be a span such as 21d, or unset for the default")
                    .orEmpty("unset"),
            "Under --stock ahead, have no more in stock and on its way than should sell in this time. Default: the lead time and 4 weeks.");

    public static final Declaration<Long> GATHER = new Declaration<>(
            Term.GATHER,
            BOOK,
            Since.GATHER,
            "none",
            Syntax.numbers("SPAN", Times::parseSpanMillis)
                    .where(millis -> millis <= MOST_GATHER_MILLIS, "is more than the limit of 1h")
                    .or("none", 0L),
            "Hold an order until its book has had no request for this long, such as 5s, and at most ten times as long. Default: none.");

    public static final Declaration<DeliveryRule> DELIVERIES = new Declaration<>(
            Term.DELIVERIES,
            BOOK,
            Since.DELIVERIES,
            "assumed",
            Syntax.words("assumed|confirmed", DeliveryRule::parse),
            "assumed (the default) takes goods to have come when they were expected; confirmed waits for a receipt.");

    public static final Declaration<Optional<Long>> LOST_SALE_COST = new Declaration<>(
            Term.LOST_SALE_COST,
            ITEM,
            Since.SHELF,
            "none",
            Syntax.MICROS.orEmpty("none"),
            "What it costs if a customer finds the shelf empty and leaves, for each unit; usually the margin. Default: none, so customers wait.");

    public static final Declaration<Optional<LeadTime>> SHELF_LIFE = new Declaration<>(
            Term.SHELF_LIFE,
            ITEM,
            Since.SHELF,
            "none",
            Syntax.numbers("SPAN", LeadTime::parse)
                    .where(
                            life -> life.unit() != LeadTime.Unit.WORKING_DAYS,
                            "must be a span such as 5d, since goods also age on days off")
                    .where(life -> life.count() > 0, "must be above zero, or none for goods that keep")
                    .orEmpty("none"),
            "How long goods can be sold after their delivery. What is left then leaves the stock. Default: none.");

    public static final Declaration<Optional<Long>> WASTE_COST = new Declaration<>(
            Term.WASTE_COST,
            ITEM,
            Since.SHELF,
            "unset",
            Syntax.MICROS.orEmpty("unset"),
            "What it costs if a unit expires. Default: the unit price.");

    public static final Declaration<List<PriceBreak>> PRICE_BREAKS = new Declaration<>(
            Term.PRICE_BREAKS,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.numbers("BREAKS", PriceBreak::parseAll).or("none", List.of()),
            "Lower prices for larger lines, such as \"100:2.30; 500:2.10\". Below the first, the unit price holds. Default: none.");

    public static final Declaration<Long> UNIT_LOAD = new Declaration<>(
            Term.UNIT_LOAD,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.MICROS.or("none", Article.NO_LOAD),
            "A unit's weight or volume, in the measure of --max-load. Default: none.");

    public static final Declaration<Long> MAX_LOAD = new Declaration<>(
            Term.MAX_LOAD,
            BOOK,
            Since.TARIFF,
            "none",
            Syntax.MICROS
                    .where(micros -> micros > 0, "must be above zero, or none for no limit")
                    .or("none", Tariff.UNLIMITED),
            "The most that one order may hold. Needs a unit load for every item. Default: none.");

    public static final Declaration<Long> MAX_QUANTITY = new Declaration<>(
            Term.MAX_QUANTITY,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.units(1).or("none", Tariff.UNLIMITED),
            "A line has at most this many units. Default: none.");

    public static final Declaration<Long> MIN_STOCK = new Declaration<>(
            Term.MIN_STOCK,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.units(0).or("none", 0L),
            "Under --stock ahead, units that should always be on the shelf, as for a display. Default: none.");

    public static final Declaration<Long> MAX_STOCK = new Declaration<>(
            Term.MAX_STOCK,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.units(0).or("none", Tariff.UNLIMITED),
            "Buy nothing ahead, or for a price break, beyond this many units in stock and on their way. Default: none.");

    public static final Declaration<String> SOURCE = new Declaration<>(
            Term.SOURCE,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.NAME,
            "The supplier for requests, sales and stock that name none. Default: none.");

    public static final Declaration<String> SUPPLIER_ITEM = new Declaration<>(
            Term.SUPPLIER_ITEM,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.NAME,
            "The supplier's code for the item, for the order's documents. Default: none.");

    public static final Declaration<String> ITEM_NAME = new Declaration<>(
            Term.ITEM_NAME,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.NAME,
            "What the item is called in the order's documents. Default: none.");

    public static final Declaration<String> UNIT = new Declaration<>(
            Term.UNIT,
            ITEM,
            Since.TARIFF,
            "none",
            Syntax.NAME,
            "What the item is counted in, such as kg, for the order's documents. Default: none.");

    public static final Declaration<String> CURRENCY = new Declaration<>(
            Term.CURRENCY,
            BOOK,
            Since.TARIFF,
            "none",
            Syntax.CURRENCY.or("none", ""),
            "An ISO code such as EUR, for the order's documents. Default: none.");

    public static final Declaration<Long> APPROVAL = new Declaration<>(
            Term.APPROVAL,
            BOOK,
            Since.APPROVAL,
            "none",
            Syntax.numbers("always|N", Declarations::threshold).or("always", 0L).or("none", Approval.NONE),
            "Orders wait for a buyer: always, or if their goods are worth this much or have no price. Default: none.");

    public static final Declaration<Long> APPROVE_AFTER = new Declaration<>(
            Term.APPROVE_AFTER,
            BOOK,
            Since.APPROVAL,
            "never",
            Syntax.LIMIT_MILLIS.or("never", Times.NEVER),
            "Place a proposal that nobody has answered for this long, such as 4h. Default: never.");

    private Declarations() {}

    public static Declaration<?> of(Term term) {
        return switch (term) {
            case JOINT_COST -> JOINT_COST;
            case ITEM_COST -> ITEM_COST;
            case HOLDING_COST -> HOLDING_COST;
            case BACKLOG_COST -> BACKLOG_COST;
            case LEAD_TIME -> LEAD_TIME;
            case POLICY -> POLICY;
            case MAX_LATE -> MAX_LATE;
            case PACK_SIZE -> PACK_SIZE;
            case MIN_QUANTITY -> MIN_QUANTITY;
            case UNIT_PRICE -> UNIT_PRICE;
            case MIN_ORDER_VALUE -> MIN_ORDER_VALUE;
            case SMALL_ORDER_FEE -> SMALL_ORDER_FEE;
            case ORDER_TIMES -> ORDER_TIMES;
            case TIME_ZONE -> TIME_ZONE;
            case WORKING_DAYS -> WORKING_DAYS;
            case HOLIDAYS -> HOLIDAYS;
            case MAX_EARLY -> MAX_EARLY;
            case STOCK -> STOCK;
            case MAX_COVER -> MAX_COVER;
            case GATHER -> GATHER;
            case DELIVERIES -> DELIVERIES;
            case LOST_SALE_COST -> LOST_SALE_COST;
            case SHELF_LIFE -> SHELF_LIFE;
            case WASTE_COST -> WASTE_COST;
            case PRICE_BREAKS -> PRICE_BREAKS;
            case UNIT_LOAD -> UNIT_LOAD;
            case MAX_LOAD -> MAX_LOAD;
            case MAX_QUANTITY -> MAX_QUANTITY;
            case MIN_STOCK -> MIN_STOCK;
            case MAX_STOCK -> MAX_STOCK;
            case SOURCE -> SOURCE;
            case SUPPLIER_ITEM -> SUPPLIER_ITEM;
            case ITEM_NAME -> ITEM_NAME;
            case UNIT -> UNIT;
            case CURRENCY -> CURRENCY;
            case APPROVAL -> APPROVAL;
            case APPROVE_AFTER -> APPROVE_AFTER;
        };
    }

    private static long threshold(String text) {
        if (text.chars().noneMatch(Character::isDigit)) {
            throw new IllegalArgumentException("must be none, always or an amount");
        }
        return Money.parseMicros(text);
    }
}
