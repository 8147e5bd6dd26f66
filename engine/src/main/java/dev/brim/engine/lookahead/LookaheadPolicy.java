package dev.brim.engine.lookahead;

import dev.brim.engine.BookState.Pace;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.book.CupTimes;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Policy;
import dev.brim.engine.cups.CupsPolicy;
import dev.brim.engine.terms.ItemTerms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans ahead whenever something is overdue, and orders when that is cheaper than waiting. It has no proven bound; a
 * full joint cup, a hard deadline and {@code max_late} still place an order, exactly as under {@code cups}.
 */
public final class LookaheadPolicy implements Policy {
    /** A request whose wait for the next review would cost this share of an order gets a review when it is due. */
    private static final double WEIGHTY_SHARE = 0.125;

    /** The backlog that a new book spends on watching, as a share of an order: small enough never to matter much. */
    private static final double WATCHING_SHARE = 1.0 / 32;

    /**
     * How many times sooner than usual a request must follow an order to look like an answer to it, and not like
     * chance.
     */
    private static final int SUSPICIOUSLY_SOON = 1_024;
    /** Fewer requests than this have no usual pace. */
    private static final int LEAST_FOR_SUSPICION = 4;

    private final OpenBook book;
    private final CupsPolicy backstop;
    private final History history;
    private final CupTimes firstDues = new CupTimes();

    /** From a proposal until the book has dealt with it. */
    private @Nullable Judgement review;

    public LookaheadPolicy(OpenBook book) {
        this.book = book;
        backstop = new CupsPolicy(book);
        history = new History(book.history());
    }

    /** What this policy would take for a book that has another. Only one that it has paced before has a history. */
    public static long heapBytesFor(OpenBook book) {
        int past = book.pace().equals(OpenBook.NEW_PACE) ? 0 : book.history().size();
        return heapBytes(book.cups().size(), Math.min(past, PastRequest.KEPT));
    }

    @Override
    public long heapBytes() {
        return heapBytes(firstDues.size(), history.size());
    }

    private static long heapBytes(int cups, int pastRequests) {
        return (long) CupTimes.BYTES_PER_CUP * cups + (long) History.BYTES_PER_REQUEST * pastRequests;
    }

    @Override
    public Pace firstPace(Pace stored) {
        return stored.termsFingerprint() == book.terms().fingerprint ? stored : schedule(stored, 0, 0);
    }

    /** A review weighs the gap itself, and better than the cups do. */
    @Override
    public boolean judgesGapsAhead() {
        return false;
    }

    @Override
    public long nextCheckMillis() {
        return Math.min(backstop.nextCheckMillis(), reviewMillis());
    }

    @Override
    public boolean isDue(long nowMillis) {
        return backstop.isDue(nowMillis) || reviewMillis() <= nowMillis;
    }

    @Override
    public void propose(Draft order, long dueMillis) {
        boolean forced = backstop.isDue(order.nowMillis);
        if (forced) {
            backstop.matureBacklogPhase(order);
        }
        plan(order, forced);
    }

    /** Adds what gains by an order that is placed in any case. */
    public void join(Draft order) {
        plan(order, true);
    }

    private void plan(Draft order, boolean forced) {
        long nowMillis = order.nowMillis;
        List<ItemCup> cups = firstDues.firstFew(Review.MAX_ITEMS);
        if (cups.isEmpty()) {
            return;
        }
        long crowdGapMillis = TimeScale.crowdGapMillis(book.pace(), cups, nowMillis);
        boolean isPlaced = forced;
        if (CrowdReview.suits(cups, history, nowMillis, crowdGapMillis)) {
            review = new CrowdReview(firstDues.upTo(nowMillis + crowdGapMillis), nowMillis, crowdGapMillis);
        } else {
            Patience patience = patience(nowMillis);
            isPlaced |= patience.untilMillis() <= nowMillis;
            long gapMillis = TimeScale.gapMillis(book.pace(), cups, nowMillis);
            // An order for items that are ordered ahead can come long before anything else is due.
            if (isPlaced
                    ? cups.get(0).firstMomentMillis() - nowMillis > gapMillis
                    : patience.decidesAlone() || isTooNewToJudge(cups, nowMillis)) {
                return;
            }
            review = new Review(book, history, cups, nowMillis, gapMillis, isPlaced);
        }
        if (isPlaced || review.favoursOrdering()) {
            review.fill(order);
        }
    }

    @Override
    public Pace paceAfter(Pace before, boolean ordered, long nowMillis) {
        Judgement done = review;
        review = null;
        Pace pace = ordered && done != null
                ? new Pace(
                        nowMillis,
                        isFurtherOrder(before) ? before.gapMillis() : TimeScale.meanGapMillis(before, nowMillis),
                        0,
                        0,
                        0)
                : before;
        if (firstDues.firstMillis() > nowMillis) {
            // With nothing overdue there is no plan to keep to: the next request to fall due gets a review at once.
            return schedule(pace, nowMillis + 1, nowMillis + 1);
        }
        Patience patience = patience(nowMillis);
        long limitMillis = patience.untilMillis() > nowMillis ? patience.untilMillis() : Times.NEVER;
        if (done != null) {
            NextReview next = done.next(ordered);
            return schedule(pace, next.earliestMillis(), Math.min(next.millis(), limitMillis));
        }
        if (patience.decidesAlone()) {
            return schedule(pace, nowMillis + 1, limitMillis);
        }
        // A new book is watched for half as long again.
        long againMillis = nowMillis + 1 + Math.max(0, history.spanMillis(nowMillis)) / 2;
        return schedule(pace, againMillis, againMillis);
    }

    /** What was left out and is overdue gets a review at once, even if the order time has just passed. */
    @Override
    public Pace paceWithUnitsLeft(Pace pace, long nowMillis) {
        return firstDues.firstMillis() > nowMillis
                ? pace
                : new Pace(nowMillis, pace.gapMillis(), nowMillis, nowMillis, book.terms().fingerprint);
    }

    /** Such an order says nothing of the time between orders. */
    private static boolean isFurtherOrder(Pace pace) {
        return pace.nextReviewMillis() == pace.lastOrderMillis();
    }

    @Override
    public void cupChanged(ItemCup cup) {
        firstDues.put(cup, cup.isForecast() ? Times.NEVER : cup.firstMomentMillis());
    }

    @Override
    public @Nullable PastRequest learn(Request request) {
        ItemCup cup = book.cup(request.item());
        return cup != null && !cup.isForecast() && request.quantity() > 0 ? history.add(cup.item, request) : null;
    }

    @Override
    public Pace paceAfter(Pace pace, Request request, boolean isNew, long nowMillis) {
        if (pace.earliestReviewMillis() == Times.NEVER) {
            return pace;
        }
        if (isNew && followsAnOrderClosely(nowMillis)) {
            // Demand that answers our orders defeats any forecast, so the next order is left to the backstop.
            return schedule(pace, Times.NEVER, Times.NEVER);
        }
        ItemCup cup = book.cup(request.item());
        ItemTerms terms = cup == null ? book.terms().of(request.item()) : cup.terms;
        long dueMillis = isNew
                ? terms.momentMillis(terms.dueMillis(request.arrivalMillis(), request.deadlineMillis()))
                : nowMillis;
        double waitCost =
                request.quantity() * terms.backlog.estimate((double) Math.max(0, pace.nextReviewMillis() - dueMillis));
        long allowedMillis = waitCost > terms.loneOrderCost() * WEIGHTY_SHARE
                ? nowMillis
                : Math.max(nowMillis, pace.earliestReviewMillis());
        long soonerMillis = Math.max(dueMillis, allowedMillis);
        return soonerMillis < pace.nextReviewMillis()
                ? schedule(pace, pace.earliestReviewMillis(), soonerMillis)
                : pace;
    }

    /** A book whose history is full has shown that its demand goes on. */
    private Patience patience(long nowMillis) {
        return history.isFull()
                ? Patience.ENDLESS
                : Patience.of(history.arrivals(nowMillis), firstDues.firstFew(Review.MAX_ITEMS), nowMillis);
    }

    /**
     * A new book knows nothing of how demand comes, so it spends a little backlog on watching before its first order.
     */
    private boolean isTooNewToJudge(List<ItemCup> cups, long nowMillis) {
        // Before a gap in the order times, a little watching is not on offer.
        if (book.orderCount() > 0
                || history.size() == 0
                || book.terms().calendar.reachOf(nowMillis) > nowMillis) {
            return false;
        }
        double watchedMillis = (double) Math.max(0, history.spanMillis(nowMillis));
        double spent = cups.stream()
                .mapToDouble(cup -> cup.overdueAt(nowMillis).units() * cup.terms.backlog.estimate(watchedMillis))
                .sum();
        return spent < WATCHING_SHARE * cups.get(0).terms.loneOrderCost();
    }

    private boolean followsAnOrderClosely(long nowMillis) {
        long sinceMillis = nowMillis - book.pace().lastOrderMillis();
        return book.openCount() == 1
                && history.size() >= LEAST_FOR_SUSPICION
                && book.pace().lastOrderMillis() >= 0
                && sinceMillis > 0
                && sinceMillis < history.meanArrivalGapMillis() / SUSPICIOUSLY_SOON;
    }

    /** Ordering before anything is due could only add holding cost. */
    private long reviewMillis() {
        return Math.max(book.pace().nextReviewMillis(), firstDues.firstMillis());
    }

    private Pace schedule(Pace pace, long earliestMillis, long nextMillis) {
        return new Pace(
                pace.lastOrderMillis(),
                pace.gapMillis(),
                earliestMillis,
                book.terms().calendar.atOrAfter(nextMillis),
                book.terms().fingerprint);
    }
}
