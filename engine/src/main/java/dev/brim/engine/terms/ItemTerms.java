package dev.brim.engine.terms;

import dev.brim.engine.PolicyName;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.LeadTime;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.Price;
import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.support.Exact;
import dev.brim.engine.support.Money;
import dev.brim.engine.support.Rates;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The terms in force for one item of one book. {@link dev.brim.engine.Terms} is their public face. */
public final class ItemTerms {
    /** Where a hard deadline needs a price, a day of missing it costs this many days' holding. */
    public static final double HARD_AS_HOLDINGS = 99;

    /** What one of these takes in the heap. */
    public static final int HEAP_BYTES = 470;

    /** A till's clock may be a little ahead of Brim's. */
    private static final long LEAST_NOTICE_MILLIS = 60_000;

    public final BookTerms book;
    public final long itemCostMicros;
    public final Rates holding;

    /** Costs nothing under hard deadlines, which are kept by {@link #maxLateMillis} instead. */
    public final Rates backlog;

    public final boolean isHard;

    /** How long a request may be overdue: zero under hard deadlines, {@link Times#NEVER} without a limit. */
    public final long maxLateMillis;

    /** The level at which the item is mature. */
    public final Exact cupCapacity;

    /** How long before its due time a request may be ordered, by {@code max_early} and the shelf life; {@link Times#NEVER} without a limit. */
    public final long maxEarlyMillis;

    public final Article article;
    public final Packs packs;

    public final Price price;
    /** The largest line, in whole packs, or {@link Tariff#UNLIMITED}. */
    public final long mostUnits;

    public final ShelfSpace space;
    public final StockRule stock;
    /** Under other policies than {@code lookahead}, {@code stock=ahead} only keeps stock. */
    public final boolean ordersAhead;
    /** Below zero if it is unset. */
    public final long maxCoverMillis;

    public final LeadTime leadTime;

    /** Whether a customer who gives no notice, and finds the shelf empty, leaves. */
    public final boolean losesSales;

    public final long lostSaleMicros;

    /** From a delivery until its goods expire; null if they keep. */
    public final @Nullable LeadTime shelfLife;

    public final long wasteMicros;
    private final boolean holdingNeedsPrice;

    /** Shares the parts of other terms where they are equal, as they are for most items of a book. */
    ItemTerms(BookTerms book, TermTexts texts, @Nullable ItemTerms like) {
        this.book = book;
        itemCostMicros = texts.read(Declarations.ITEM_COST);
        article = shared(texts.article(), like == null ? null : like.article);
        price = article.price();
        packs = article.packs();
        mostUnits = book.tariff.mostUnits(article);
        space = texts.space();
        HoldingCost holdingCost = texts.read(Declarations.HOLDING_COST);
        holdingNeedsPrice = holdingCost instanceof HoldingCost.Share;
        holding = shared(holdingCost.at(price), like == null ? null : like.holding);
        Optional<Rates> soft = texts.read(Declarations.BACKLOG_COST);
        isHard = soft.isEmpty();
        backlog = shared(soft.orElse(Rates.FREE), like == null ? null : like.backlog);
        LeadTime stated = texts.read(Declarations.LEAD_TIME);
        leadTime = shared(book.hasOwnZone ? stated : stated.withPlainDays(), like == null ? null : like.leadTime);
        maxLateMillis = isHard ? 0 : texts.read(Declarations.MAX_LATE);
        LeadTime life = texts.read(Declarations.SHELF_LIFE).orElse(null);
        shelfLife = life == null || book.hasOwnZone ? life : life.withPlainDays();
        maxEarlyMillis = Math.min(
                texts.read(Declarations.MAX_EARLY),
                life == null ? Times.NEVER : life.withPlainDays().count() - 1);
        Optional<Long> lostSale = texts.read(Declarations.LOST_SALE_COST);
        losesSales = lostSale.isPresent();
        lostSaleMicros = lostSale.orElse(0L);
        wasteMicros = texts.read(Declarations.WASTE_COST).orElse(price.micros());

        stock = texts.read(Declarations.STOCK);
        ordersAhead = stock == StockRule.AHEAD && book.policy == PolicyName.LOOKAHEAD;
        maxCoverMillis = texts.read(Declarations.MAX_COVER).orElse(-1L);
        cupCapacity = Money.level(itemCostMicros + (book.policy == PolicyName.SINGLE_ITEM ? book.jointCostMicros : 0));
    }

    private static <T> T shared(T value, @Nullable T other) {
        return other != null && other.equals(value) ? other : value;
    }

    /** Why the item cannot be ordered under these terms, to follow its name in a sentence; null if it can. */
    public @Nullable String fault() {
        String fault = book.tariff.lackOf(article);
        fault = fault == null ? Conflicts.of(book.tariff, article, space, stock) : fault;
        return fault == null && holdingNeedsPrice && !price.isSet()
                ? "has no unit_price, and its holding_cost is a share of the price"
                : fault;
    }

    /** The part of {@link #fault} that comes from its limits and breaks. */
    public @Nullable String faultOfLimits() {
        String lack = book.tariff.lackOfLoad(article);
        return lack == null ? Conflicts.of(book.tariff, article, space, stock) : lack;
    }

    /** Whether an order or a cancellation can leave units in stock. */
    public boolean mayLeaveStock() {
        return stock.keepsCancelled()
                || losesSales
                || (stock == StockRule.UNSET
                        && (!packs.isLoose() || price.hasBreaks() || book.tariff.hasHardMinimum()));
    }

    /** Whether the size of a line changes what its units cost, or how many orders they take. */
    public boolean isPricedByQuantity() {
        return price.hasBreaks() || article.maxQuantity() != Tariff.UNLIMITED;
    }

    /** Whether a span from an arrival to a deadline counts as notice. */
    public static boolean isNotice(long millis) {
        return millis >= LEAST_NOTICE_MILLIS;
    }

    /** Whether a request is served from the shelf or not at all. */
    public boolean isWalkIn(Request request) {
        return isWalkIn(request.id(), request.arrivalMillis(), request.deadlineMillis());
    }

    public boolean isWalkIn(String id, long arrivalMillis, long deadlineMillis) {
        return losesSales && !isNotice(deadlineMillis - arrivalMillis) && !id.startsWith(Request.REOPENED);
    }

    /** For goods that are delivered at some moment; {@link Times#NEVER} if they keep. */
    public long expiryMillis(long deliveryMillis) {
        return shelfLife == null ? Times.NEVER : shelfLife.after(deliveryMillis, book.calendar);
    }

    /** The ideal moment to order a request. */
    public long dueMillis(long arrivalMillis, long deadlineMillis) {
        return Math.max(arrivalMillis, leadTime.before(deadlineMillis, book.calendar));
    }

    /** The last moment to order for a deadline, though that be before the request arrives. */
    public long orderByMillis(long deadlineMillis) {
        return leadTime.before(deadlineMillis, book.calendar);
    }

    /**
     * From when a request's holding or backlog is counted. Ordering ahead could have met any deadline, and answers for
     * it.
     */
    public long pricedFromMillis(long arrivalMillis, long deadlineMillis) {
        return ordersAhead ? orderByMillis(deadlineMillis) : dueMillis(arrivalMillis, deadlineMillis);
    }

    public long deliveryMillis(long orderMillis) {
        return leadTime.after(orderMillis, book.calendar);
    }

    /**
     * When a request's units leave the shelf, if they are there by then. A deadline of midnight is a date alone, and
     * on that day nothing is handed over before it is asked for.
     */
    public long neededMillis(long arrivalMillis, long deadlineMillis) {
        return arrivalMillis > deadlineMillis && isDayOf(deadlineMillis, arrivalMillis)
                ? arrivalMillis
                : deadlineMillis;
    }

    /** Whether one moment is a midnight, in UTC or in the book's zone, and another lies in the day that it begins. */
    public boolean isDayOf(long dateMillis, long millis) {
        return millis >= dateMillis
                && millis - dateMillis < Times.DAY_MILLIS
                && (dateMillis % Times.DAY_MILLIS == 0
                        || LocalTime.ofInstant(Instant.ofEpochMilli(dateMillis), book.calendar.zone)
                                .equals(LocalTime.MIDNIGHT));
    }

    /** By how much an order at some moment misses a deadline; zero if it does not. */
    public long lateMillis(long orderMillis, long deadlineMillis) {
        return orderByMillis(deadlineMillis) >= orderMillis
                ? 0
                : Math.max(0, deliveryMillis(orderMillis) - deadlineMillis);
    }

    /** By how much a request misses its deadline even if it is ordered as it arrives; zero if it does not. */
    public long shortNoticeMillis(long arrivalMillis, long deadlineMillis) {
        return leadTime.count() == 0 ? 0 : lateMillis(arrivalMillis, deadlineMillis);
    }

    /**
     * A request's moment: the cheaper of the allowed moments on either side of its due time. It never falls as the due
     * time rises, so it ignores the arrival; a request that has missed its moment goes with the next.
     */
    public long momentMillis(long dueMillis) {
        long afterMillis = book.calendar.atOrAfter(dueMillis);
        long beforeMillis = afterMillis == dueMillis ? SupplierCalendar.NO_MOMENT : book.calendar.atOrBefore(dueMillis);
        if (beforeMillis == SupplierCalendar.NO_MOMENT) {
            return afterMillis;
        }
        long earlyMillis = dueMillis - beforeMillis;
        long lateMillis = afterMillis - dueMillis;
        return lateMillis > maxLateMillis
                        || (earlyMillis <= maxEarlyMillis
                                && holding.level(earlyMillis).compareTo(backlog.level(lateMillis)) <= 0)
                ? beforeMillis
                : afterMillis;
    }

    /**
     * The last allowed moment that keeps a hard deadline or {@code max_late}, or {@link Times#NEVER} without either.
     */
    public long latestMillis(long dueMillis) {
        return maxLateMillis == Times.NEVER ? Times.NEVER : book.calendar.inTimeFor(dueMillis + maxLateMillis, 0);
    }

    /** The first moment at which {@code max_early} lets a request be ordered. It yields to the request's moment. */
    public long earliestMillis(long dueMillis) {
        return maxEarlyMillis == Times.NEVER ? 0 : Math.min(dueMillis - maxEarlyMillis, momentMillis(dueMillis));
    }

    public boolean hasRatesOf(ItemTerms other) {
        return holding.equals(other.holding) && backlog.equals(other.backlog);
    }

    /** What an order of this item alone costs, in money. */
    public double loneOrderCost() {
        return (book.jointCostMicros + itemCostMicros) / 1e6;
    }

    /** Roughly what a unit costs when demand spread over a span is served by one well-timed order. */
    public double unitCostOfMerging(long spanMillis) {
        double early = holding.estimate(spanMillis / 2.0);
        double late = backlog.estimate(spanMillis / 2.0);
        return early == 0 || late == 0 ? early + late : early * late / (early + late);
    }
}
