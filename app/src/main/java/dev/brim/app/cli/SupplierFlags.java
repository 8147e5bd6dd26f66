package dev.brim.app.cli;

import dev.brim.engine.Term;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the supplier's terms and for stock. */
final class SupplierFlags {
    @Option(
            names = "--pack-size",
            paramLabel = "N",
            description = "A line is a whole number of packs. The surplus is kept as stock; see --stock. Default: 1.")
    @Nullable
    String packSize;

    @Option(
            names = "--min-quantity",
            paramLabel = "N",
            description = "A line has at least this many units. Default: none.")
    @Nullable
    String minQuantity;

    @Option(names = "--unit-price", paramLabel = "N", description = "What a unit costs to buy. Default: none.")
    @Nullable
    String unitPrice;

    @Option(
            names = "--min-order-value",
            paramLabel = "N",
            description = "What an order should be worth. Needs a price for every item. Default: none.")
    @Nullable
    String minOrderValue;

    @Option(
            names = "--small-order-fee",
            paramLabel = "N|hard",
            description = "Paid by an order that is worth less, or hard (the default) for never less.")
    @Nullable
    String smallOrderFee;

    @Option(
            names = "--order-times",
            paramLabel = "TIMES",
            description =
                    "When the supplier takes orders, such as \"Mon,Thu 11:00\" or \"Mon-Fri 08:00-17:00\". Default: any time.")
    @Nullable
    String orderTimes;

    @Option(
            names = "--order-timezone",
            paramLabel = "ZONE",
            description = "The supplier's zone, such as Europe/Berlin. Default: --timezone, or UTC.")
    @Nullable
    String orderTimezone;

    @Option(
            names = "--working-days",
            paramLabel = "DAYS",
            description = "What a lead time such as 3wd counts. Default: Mon-Fri.")
    @Nullable
    String workingDays;

    @Option(
            names = "--holidays",
            paramLabel = "DATES",
            description = "No orders and no work, such as \"2026-05-01, 2026-12-21..2027-01-01\". Default: none.")
    @Nullable
    String holidays;

    @Option(
            names = "--max-early",
            paramLabel = "SPAN",
            description = "Order no request earlier than this before it is due. Default: none.")
    @Nullable
    String maxEarly;

    @Option(
            names = "--stock",
            paramLabel = "keep|ahead|off",
            description =
                    "off forgets surplus, for demand that is already net of stock; keep also keeps what was cancelled after it was ordered; ahead, under lookahead, also buys for the sales that it expects. Default: keep surplus only.")
    @Nullable
    String stock;

    @Option(
            names = "--max-cover",
            paramLabel = "SPAN",
            description =
                    "Under --stock ahead, have no more in stock and on its way than should sell in this time. Default: the lead time and 4 weeks.")
    @Nullable
    String maxCover;

    /** Null also for a term that is not one of these. */
    @Nullable
    String value(Term term) {
        return switch (term) {
            case PACK_SIZE -> packSize;
            case MIN_QUANTITY -> minQuantity;
            case UNIT_PRICE -> unitPrice;
            case MIN_ORDER_VALUE -> minOrderValue;
            case SMALL_ORDER_FEE -> smallOrderFee;
            case ORDER_TIMES -> orderTimes;
            case TIME_ZONE -> orderTimezone;
            case WORKING_DAYS -> workingDays;
            case HOLIDAYS -> holidays;
            case MAX_EARLY -> maxEarly;
            case STOCK -> stock;
            case MAX_COVER -> maxCover;
            default -> null;
        };
    }
}
