package dev.brim.engine.ahead;

import dev.brim.engine.BookState.Outlook;
import dev.brim.engine.BookState.Pace;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.book.CupTimes;
import dev.brim.engine.book.Draft;
import dev.brim.engine.book.ItemCup;
import dev.brim.engine.book.OpenBook;
import dev.brim.engine.book.Policy;
import dev.brim.engine.lookahead.LookaheadPolicy;
import org.jspecify.annotations.Nullable;

/**
 * {@code lookahead} for a whole book: the items with {@code stock=ahead} are planned on their forecasts, and the others
 * on request. Either kind can cause an order, which the other then joins.
 */
public final class AheadPolicy implements Policy {
    private final OpenBook book;
    private final LookaheadPolicy onRequest;
    private final CupTimes firstDues = new CupTimes();
    // From a proposal until the book has dealt with it.
    private boolean askedOnRequest;
    private @Nullable StockReview review;

    public AheadPolicy(OpenBook book) {
        this.book = book;
        onRequest = new LookaheadPolicy(book);
    }

    @Override
    public long heapBytes() {
        return onRequest.heapBytes() + (long) CupTimes.BYTES_PER_CUP * firstDues.size();
    }

    @Override
    public Pace firstPace(Pace stored) {
        return onRequest.firstPace(stored).with(stored.outlook());
    }

    @Override
    public boolean judgesGapsAhead() {
        return false;
    }

    @Override
    public long nextCheckMillis() {
        return Math.min(onRequest.nextCheckMillis(), reviewMillis());
    }

    @Override
    public boolean isDue(long nowMillis) {
        return onRequest.isDue(nowMillis) || reviewMillis() <= nowMillis;
    }

    @Override
    public void propose(Draft order, long dueMillis) {
        long nowMillis = order.nowMillis;
        Outlook outlook = book.pace().outlook();
        askedOnRequest = onRequest.isDue(nowMillis);
        if (askedOnRequest) {
            onRequest.propose(order, dueMillis);
        }
        boolean isPlaced = order.hasUnits();
        if (reviewMillis() > nowMillis
                && (!isPlaced || outlook.nextMillis() == Times.NEVER || outlook.earliestMillis() > nowMillis)) {
            return;
        }
        review = new StockReview(book, nowMillis, order::has);
        if (isPlaced || review.favoursOrdering()) {
            review.fill(order);
            if (!isPlaced && order.hasUnits()) {
                askedOnRequest = true;
                onRequest.join(order);
            }
        }
    }

    @Override
    public Pace paceAfter(Pace before, boolean ordered, long nowMillis) {
        Outlook outlook = review == null ? before.outlook() : review.next();
        review = null;
        return (askedOnRequest ? onRequest.paceAfter(before, ordered, nowMillis) : before).with(outlook);
    }

    @Override
    public Pace paceAfter(Pace pace, Request request, boolean isNew, long nowMillis) {
        ItemCup cup = book.cup(request.item());
        Outlook outlook = pace.outlook();
        boolean isForecast = cup == null ? book.terms().of(request.item()).ordersAhead : cup.isForecast();
        if (!isForecast || request.quantity() == 0) {
            return onRequest.paceAfter(pace, request, isNew, nowMillis).with(outlook);
        }
        long dueMillis = cup == null ? nowMillis : Math.max(nowMillis, cup.firstMomentMillis());
        boolean isWeighty = cup != null
                && ReviewTimes.isWeighty(
                        cup, Math.min(request.quantity(), cup.uncoveredUnits()), dueMillis, outlook.nextMillis());
        boolean isUrgent = isAsleep(outlook, nowMillis) || (cup == null && book.isSoldOut(request.item()));
        return reviewingBy(pace, isUrgent ? nowMillis : isWeighty ? dueMillis : Times.NEVER);
    }

    @Override
    public Pace paceWithUnitsLeft(Pace pace, long nowMillis) {
        Outlook outlook = pace.outlook();
        return onRequest
                .paceWithUnitsLeft(pace, nowMillis)
                .with(
                        outlook.nextMillis() == Times.NEVER
                                ? outlook
                                : new Outlook(nowMillis, nowMillis, outlook.cycleDays()));
    }

    @Override
    public Pace paceAfterNews(Pace pace, long nowMillis) {
        return isAsleep(pace.outlook(), nowMillis) ? reviewingBy(pace, nowMillis) : pace;
    }

    private boolean isAsleep(Outlook outlook, long nowMillis) {
        return outlook.nextMillis() > book.terms().calendar.atOrAfter(nowMillis + Times.DAY_MILLIS);
    }

    private static Pace reviewingBy(Pace pace, long wantedMillis) {
        Outlook outlook = pace.outlook();
        long nextMillis = Math.max(wantedMillis, outlook.earliestMillis());
        return nextMillis < outlook.nextMillis()
                ? pace.with(new Outlook(outlook.earliestMillis(), nextMillis, outlook.cycleDays()))
                : pace;
    }

    @Override
    public @Nullable PastRequest learn(Request request) {
        return onRequest.learn(request);
    }

    @Override
    public void cupChanged(ItemCup cup) {
        onRequest.cupChanged(cup);
        firstDues.put(cup, cup.isForecast() ? cup.firstMomentMillis() : Times.NEVER);
    }

    /** New terms or a count of stock can leave a request to be ordered in a book that has stopped looking. */
    private long reviewMillis() {
        Outlook outlook = book.pace().outlook();
        long dueMillis = firstDues.firstMillis();
        boolean isUnforeseen = outlook.nextMillis() == Times.NEVER
                || (dueMillis >= outlook.earliestMillis() && dueMillis < outlook.nextMillis() - Times.DAY_MILLIS);
        return isUnforeseen ? dueMillis : outlook.nextMillis();
    }
}
