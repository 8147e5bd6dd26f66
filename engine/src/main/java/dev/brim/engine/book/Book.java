package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.PastSale;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.support.Heap;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The open requests of one retailer at one supplier. A policy drafts its orders, and the book commits them. */
public final class Book extends Heap.Entry {
    private static final int BOOK_BYTES = 1_500;

    public final BookId id;
    final Proposals proposals;
    private final Ledger ledger;
    private final Standing standing;
    private final Usage usage;
    private final Function<OpenBook, Policy> policies;

    // These follow the terms.
    private BookTerms terms;
    private Cups cups;
    private Stockroom stockroom;
    private Policy policy;
    private Timetable timetable;

    private long nextSlot;
    private long heapBytes;

    /** Opens a book with the state that the ledger has for it, or a new one, which is not saved yet. */
    public Book(BookId id, BookTerms terms, Ledger ledger, Usage usage, Function<OpenBook, Policy> policies) {
        this.id = id;
        this.ledger = ledger;
        this.usage = usage;
        this.policies = policies;
        standing = new Standing(id, ledger);
        proposals = new Proposals(this, ProposalLedger.of(ledger));
        begin(terms, standing.savedState().delay(), standing.savedState().expiryMillis());
    }

    public void restore(List<OpenRequest> open) {
        open.forEach(request -> moveClock(request.arrivalMillis()));
        open.forEach(this::add);
        readExpiries();
    }

    /** Pours the open requests into new cups one by one, so that a book that fills the heap is never there twice. */
    public void reprice(BookTerms newTerms, long nowMillis) {
        BookTerms oldTerms = terms;
        Queue<ItemCup> old = cups.abandon();
        long missedMillis = timetable.delay().missedMillis();
        begin(
                newTerms,
                new BookState.Delay(newTerms.calendar.allows(missedMillis) ? missedMillis : Times.NEVER, null),
                stockroom.nextExpiryMillis());
        while (!old.isEmpty()) {
            ItemCup cup = old.remove();
            cup.dismantle(request -> add(request.toOpen(cup.item)));
        }
        proposals.termsChanged(oldTerms);
        readExpiries();
        if (stockroom.nextExpiryMillis() <= nowMillis) {
            advance(nowMillis);
        }
        if (standing.pace.outlook().cycleDays() == 0) {
            lookAgain(nowMillis);
        }
    }

    /** What {@link #reprice} would add, the policy's notes aside. */
    public long heapGrowthBytes(BookTerms other) {
        return cups.heapGrowthBytes(other);
    }

    public OpenBook view() {
        return new OpenBook(terms, cups, stockroom, standing);
    }

    public BookTerms terms() {
        return terms;
    }

    public Collection<ItemCup> cups() {
        return cups.all();
    }

    Cups openCups() {
        return cups;
    }

    public List<Proposal> waitingProposals() {
        return proposals.pending().waiting();
    }

    int openCount() {
        return cups.requests();
    }

    long orderCount() {
        return standing.orders();
    }

    /** Whether it has open requests, or stock to look at. */
    public boolean isOpen() {
        return openCount() > 0 || standing.pace.outlook().nextMillis() != Times.NEVER;
    }

    /** Whether it must stay in the heap: it is open, or has proposals, or goods that will expire. */
    boolean needsTimer() {
        return isOpen()
                || stockroom.nextExpiryMillis() != Times.NEVER
                || !proposals.pending().all().isEmpty();
    }

    boolean isSaved() {
        return standing.isSaved();
    }

    public ItemTerms termsOf(String item) {
        return cups.termsOf(item);
    }

    public Stockroom stockroom() {
        return stockroom;
    }

    public long clockMillis() {
        return standing.clockMillis;
    }

    public long nextWakeMillis() {
        long ownMillis = Math.min(stockroom.nextExpiryMillis(), stockroom.nextDrawMillis());
        long millis = Math.min(
                Math.max(standing.clockMillis, Math.min(ownMillis, proposals.nextMillis())),
                timetable.nextMillis(standing.clockMillis));
        return millis > Times.MAX_MILLIS ? Times.NEVER : millis;
    }

    /**
     * Draws and orders at {@code nowMillis} what was due by {@code readMillis}. A wake-up that finds nothing to do
     * leaves the book's clock alone, so the output never depends on whether it happened.
     */
    public void wake(long readMillis, long nowMillis) {
        long checkMillis = Math.max(standing.clockMillis, readMillis);
        if (stockroom.nextExpiryMillis() <= checkMillis) {
            // What the goods covered must not be ordered at an earlier time.
            advance(checkMillis);
            stockroom.expire(checkMillis);
            weigh();
            return;
        }
        if (stockroom.nextDrawMillis() <= checkMillis) {
            stockroom.draw(checkMillis, Math.max(standing.clockMillis, nowMillis));
            standing.keepClock();
        }
        if (stockroom.nextDrawMillis() <= checkMillis) {
            return;
        }
        if (proposals.nextMillis() <= checkMillis) {
            proposals.wake(checkMillis, nowMillis);
            return;
        }
        proposals.review();
        if (timetable.nextMillis(standing.clockMillis) > checkMillis) {
            return;
        }
        boolean isDue = timetable.isDueAt(checkMillis);
        if (isDue) {
            moveClock(nowMillis);
            standing.keepClock();
            Draft draft = draft();
            policy.propose(draft, timetable.judgedAt(checkMillis));
            boolean ordered = commit(draft, true);
            standing.pace = policy.paceAfter(standing.pace, ordered, standing.clockMillis);
            if (ordered && draft.isFull) {
                standing.pace = policy.paceWithUnitsLeft(standing.pace, standing.clockMillis);
            }
            stockroom.sold.forgetDead(standing.clockMillis);
            weigh();
        }
        timetable.served(standing.clockMillis, isDue);
    }

    /** Moves the book's clock without ordering. It never moves back. */
    public void advance(long millis) {
        timetable.noteMissed(standing.clockMillis, millis);
        moveClock(millis);
        standing.keepClock();
    }

    /** Moves the clock for a request that is about to be applied. */
    void expect(Request request, long nowMillis) {
        timetable.noteMissed(standing.clockMillis, request.arrivalMillis());
        timetable.noteMissed(standing.clockMillis, nowMillis);
        if (termsOf(request.item()).ordersAhead
                && Days.of(terms).dayOf(nowMillis) > Days.of(terms).dayOf(standing.clockMillis)) {
            // Another day of sales can change what it would cost to fill an order that waits.
            timetable.judgeAnew();
        }
        timetable.gather(standing.clockMillis, nowMillis, isOpen());
        moveClock(nowMillis);
    }

    /** Makes up an order time since a moment, if the book would have ordered then with what it knows now. */
    public void makeUpSince(long millis) {
        if (terms.calendar.atOrAfter(millis) < standing.clockMillis) {
            timetable.missIfDue(standing.clockMillis);
        }
    }

    /** The units still open of an accepted request. */
    public long openUnits(Request request) {
        return cups.openUnits(request);
    }

    /** Opens units of a request and returns their slot. */
    public long open(Request request, long units) {
        OpenRequest open = new OpenRequest(
                nextSlot,
                request.id(),
                request.item(),
                request.revision(),
                units,
                request.arrivalMillis(),
                request.deadlineMillis());
        add(open);
        ledger.open(id, open);
        if (terms.tariff.hasHardMinimum()) {
            ItemCup cup = requireNonNull(cups.of(request.item()));
            timetable.arrived(Math.min(units, cup.uncoveredUnits()), cup.terms);
        }
        return open.slot();
    }

    List<OpenRequest> openRequests(String item) {
        ItemCup cup = cups.of(item);
        return cup == null ? List.of() : cup.openRequests();
    }

    /** After an open request has come from another book. It is no new demand. */
    void tookOver(Request request) {
        standing.movePace(policy.paceAfter(standing.pace, request, false, standing.clockMillis));
    }

    /** Removes the open units of a request that has some. */
    public void withdraw(Request request) {
        ledger.withdraw(id, cups.withdraw(request));
        timetable.judgeAnew();
    }

    /** {@code before} is the request's last revision, if it had one. */
    public void accepted(Request request, @Nullable Request before) {
        boolean isNew = before == null;
        boolean isDemand = !request.id().startsWith(Request.REOPENED);
        if (isDemand) {
            stockroom.sold.revise(before, request, standing.clockMillis);
        }
        PastRequest past = isNew && isDemand ? policy.learn(request) : null;
        if (past != null) {
            ledger.observe(id, past);
        }
        weigh();
        standing.movePace(policy.paceAfter(standing.pace, request, isNew, standing.clockMillis));
    }

    /** {@code nowMillis} is zero if the time is not known, and the book then waits for a request or for stock. */
    public void teach(List<PastSale> sales, long nowMillis) {
        sales.stream().collect(Collectors.groupingBy(PastSale::item)).forEach((item, own) -> {
            stockroom.sold.teach(item, own);
            lookAt(item, nowMillis);
        });
    }

    /** Changes an item's stock. A book that has stopped looking at its stock then looks again. */
    public void changeStock(String item, long nowMillis, Runnable change) {
        long before = stockroom.shelfOf(item).units();
        change.run();
        proposals.found(item, stockroom.shelfOf(item).units() - before);
        if (stockroom.shelfOf(item).units() != before || standing.pace.outlook().cycleDays() == 0) {
            lookAt(item, nowMillis);
        }
        weigh();
    }

    /** After new events or terms: looks again if there is something to go by. */
    public void lookAgain(long nowMillis) {
        stockroom.sold.eventsChanged();
        if (terms.policy == PolicyName.LOOKAHEAD) {
            stockroom.sold.all().stream()
                    .filter(item -> stockroom.sold.canPlan(item.name))
                    .findFirst()
                    .ifPresent(item -> lookAt(item.name, nowMillis));
        }
        weigh();
    }

    /** Whether {@link #orderNow} could find something to order. */
    public boolean hasUnitsDueBy(long millis) {
        return proposals.holdBack() || cups.all().stream().anyMatch(cup -> cup.unitsDueBy(millis) > 0);
    }

    /** Orders outside the order times too, and waits for no company. Returns whether the order held all of it. */
    public boolean orderNow(long dueByMillis) {
        proposals.review();
        proposals.release();
        if (proposals.isCrowded()) {
            return true;
        }
        Draft draft = draft();
        for (ItemCup cup : cups.all()) {
            if (cup.unitsDueBy(dueByMillis) > 0) {
                draft.join(cup).takeUpTo(cup.unitsDueBy(dueByMillis), Reason.ORDER_NOW);
            }
        }
        commit(draft, false);
        return !draft.isFull;
    }

    /** For a change after which no open request tells how far the clock has come. */
    void keepClock() {
        standing.keepClock();
    }

    /** Ends a change, and saves the state if it has anything that a restart could not work out again. */
    void store() {
        proposals.review();
        standing.store(delay(), stockroom.nextExpiryMillis());
    }

    /** The heap that {@link #shed} would free. */
    long copiesBytes() {
        return stockroom.sold.heapBytes();
    }

    /** Drops what the ledger has too, and can be read again. */
    void shed() {
        stockroom.sold.shed();
        weigh();
    }

    /** Gives up an empty book's share of the heap. */
    void close() {
        usage.booksBytes -= heapBytes;
    }

    /** Applies the supplier's terms, and places or proposes the order. Returns false if it is empty, or waits for company. */
    private boolean commit(Draft draft, boolean mayWait) {
        List<Redraft.Want> wants = proposals.areAsked() ? Redraft.Want.of(draft) : List.of();
        Adjuster.Strain strain = Adjuster.adjust(draft, terms, cups);
        if ((mayWait && timetable.waits(strain, standing.clockMillis)) || !draft.hasUnits()) {
            return false;
        }
        if (!proposals.take(draft, wants)) {
            place(draft, Placement.id(id, Long.toString(standing.orders()), standing.clockMillis));
        }
        timetable.stopWaiting();
        return true;
    }

    /** Items with no units are left off. */
    void place(Draft draft, String orderId) {
        List<DraftLine> lines = draft.filled();
        Order order = standing.place(Placement.taking(draft, cups, terms.tariff, usage), orderId, terms);
        lines.forEach(line -> stockroom.keepSpare(line, order));
    }

    /** Has the policy look again from a moment on, as units that it had dealt with are its own once more. */
    void planAgain(long millis) {
        standing.movePace(policy.paceWithUnitsLeft(standing.pace, millis));
    }

    /** After a rejection. */
    void startAfresh() {
        timetable.forgive();
        planAgain(standing.clockMillis);
    }

    void lookAt(String item, long nowMillis) {
        BookState.Pace next = policy.paceAfterNews(standing.pace, Math.max(nowMillis, standing.clockMillis));
        if (nowMillis > 0 && !next.equals(standing.pace) && stockroom.sold.canPlan(item)) {
            advance(nowMillis);
            standing.movePace(next);
        }
        weigh();
    }

    private void readExpiries() {
        if (terms.mayHaveShelfLife() || stockroom.nextExpiryMillis() != Times.NEVER) {
            stockroom.readExpiries();
            weigh();
        }
    }

    Draft draft() {
        cups.joint.moveTo(Math.max(cups.joint.nowMillis(), timetable.judgedAt(standing.clockMillis)));
        return new Draft(standing.clockMillis, terms.calendar.reachOf(standing.clockMillis));
    }

    private void moveClock(long millis) {
        standing.clockMillis = Math.max(standing.clockMillis, millis);
        cups.joint.moveTo(Math.max(cups.joint.nowMillis(), standing.clockMillis));
    }

    /** An empty book owes no order. */
    private BookState.Delay delay() {
        return isOpen() ? timetable.delay() : BookState.Delay.NONE;
    }

    private void begin(BookTerms newTerms, BookState.Delay delay, long expiryMillis) {

        terms = newTerms;
        cups = new Cups(terms, standing.clockMillis, usage, this::shelfOf, this::cupChanged);
        stockroom = new Stockroom(id, ledger, cups, Days.of(terms), expiryMillis);
        policy = policies.apply(view());
        timetable = new Timetable(terms, cups.joint, policy, delay, proposals::pausedUntilMillis);
        proposals.begin();
        standing.pace = policy.firstPace(standing.pace);
        weigh();
    }

    private Shelf shelfOf(String item) {
        return stockroom.sold.shelfOf(item);
    }

    private void add(OpenRequest request) {
        cups.add(request);
        nextSlot = Math.max(nextSlot, request.slot() + 1);
    }

    private void cupChanged(ItemCup cup) {
        stockroom.cupChanged(cup);
        policy.cupChanged(cup);
        proposals.cupChanged(cup);
        weigh();
    }

    void weigh() {
        long bytes = BOOK_BYTES
                + 2L * (id.retailer().length() + id.supplier().length())
                + terms.heapBytes()
                + stockroom.heapBytes()
                + policy.heapBytes()
                + proposals.heapBytes();
        usage.booksBytes += bytes - heapBytes;
        heapBytes = bytes;
    }
}
