package dev.brim.engine.book;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.BookState;
import dev.brim.engine.Costs;
import dev.brim.engine.Ledger;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.PastRequest;
import dev.brim.engine.Reason;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.BookTerms;
import dev.brim.engine.support.Heap;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The open requests of one retailer at one supplier. A policy proposes its orders, and the book commits them. */
public final class Book extends Heap.Entry implements OpenBook {
    private static final int BOOK_BYTES = 1_200;
    private static final BookState NEW = new BookState(0, 0, Costs.ZERO, NEW_PACE);

    public final BookId id;
    private final Ledger ledger;
    private final Usage usage;
    private final Function<OpenBook, Policy> policies;

    // These follow the terms.
    private BookTerms terms;
    private Cups cups;
    private Policy policy;

    private BookState.Pace pace;
    private long clockMillis;
    private long orderCount;
    private Costs costs;
    private boolean saved;
    private long nextSlot;
    private long heapBytes;

    /** Opens a book with the state that the ledger has for it, or a new one, which is not saved yet. */
    public Book(BookId id, BookTerms terms, Ledger ledger, Usage usage, Function<OpenBook, Policy> policies) {
        this.id = id;
        this.ledger = ledger;
        this.usage = usage;
        this.policies = policies;
        BookState stored = ledger.state(id);
        saved = stored != null;
        BookState state = stored == null ? NEW : stored;
        orderCount = state.orders();
        costs = state.costs();
        pace = state.pace();
        clockMillis = state.clockMillis();
        begin(terms);
    }

    public void restore(List<OpenRequest> open) {
        open.forEach(request -> clockMillis = Math.max(clockMillis, request.arrivalMillis()));
        advance(clockMillis);
        open.forEach(this::add);
    }

    /** Pours the open requests into new cups one by one, so that a book that fills the heap is never there twice. */
    public void reprice(BookTerms newTerms) {
        Queue<ItemCup> old = cups.abandon();
        begin(newTerms);
        while (!old.isEmpty()) {
            ItemCup cup = old.remove();
            cup.dismantle(request -> add(request.toOpen(cup.item)));
        }
    }

    /** What {@link #reprice} would add, the policy's notes aside. */
    public long heapGrowthBytes(BookTerms other) {
        return cups.heapGrowthBytes(other);
    }

    @Override
    public BookTerms terms() {
        return terms;
    }

    @Override
    public JointCup jointCup() {
        return cups.joint;
    }

    @Override
    public Collection<ItemCup> cups() {
        return cups.all();
    }

    @Override
    public @Nullable ItemCup cup(String item) {
        return cups.of(item);
    }

    @Override
    public int openCount() {
        return cups.requests();
    }

    @Override
    public long orderCount() {
        return orderCount;
    }

    @Override
    public BookState.Pace pace() {
        return pace;
    }

    @Override
    public List<PastRequest> history() {
        return ledger.history(id);
    }

    public boolean isSaved() {
        return saved;
    }

    public long clockMillis() {
        return clockMillis;
    }

    public long nextWakeMillis() {
        // A wake-up that found nothing to do has left the joint cup ahead of the clock. Cups only rise with time, so
        // it need go back only if a late request has made the book due by then.
        if (cups.joint.nowMillis() > clockMillis && policy.isDue(cups.joint.nowMillis())) {
            cups.joint.moveTo(clockMillis);
        }
        long millis = Math.min(policy.unfinishedSinceMillis(), Math.max(clockMillis, policy.nextCheckMillis()));
        return millis > Times.MAX_MILLIS ? Times.NEVER : millis;
    }

    /** Places the orders whose trigger is earlier than a moment, each at its exact time; true if none is left. */
    public boolean settleBefore(long millis, BooleanSupplier steps) {
        for (long wakeMillis = nextWakeMillis(); wakeMillis < millis; wakeMillis = nextWakeMillis()) {
            if (!steps.getAsBoolean()) {
                return false;
            }
            wake(wakeMillis, wakeMillis);
        }
        return true;
    }

    /**
     * Acts at {@code nowMillis} if the policy was due by {@code readMillis}. A wake-up that finds nothing to do
     * leaves the book's clock alone, so the output never depends on whether it happened.
     */
    public void wake(long readMillis, long nowMillis) {
        long checkMillis = Math.max(clockMillis, readMillis);
        cups.joint.moveTo(checkMillis);
        if (policy.isDue(checkMillis)) {
            advance(nowMillis);
            Draft draft = new Draft(clockMillis);
            policy.propose(draft, checkMillis);
            pace = policy.paceAfter(pace, commit(draft), clockMillis);
            save();
        }
    }

    /** Moves the book's clock without ordering. It never moves back. */
    public void advance(long millis) {
        clockMillis = Math.max(clockMillis, millis);
        cups.joint.moveTo(Math.max(cups.joint.nowMillis(), clockMillis));
    }

    public boolean hasDueBy(long millis) {
        return cups.all().stream().anyMatch(cup -> cup.firstDueMillis() <= millis);
    }

    /** The units still open of an accepted request. */
    public long openUnits(Request request) {
        ItemCup cup = cups.of(request.item());
        Waiting waiting = cup == null ? null : cup.find(request);
        return waiting == null ? 0 : waiting.units;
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
        return open.slot();
    }

    /** Removes the open units of a request that has some. */
    public void withdraw(Request request) {
        ItemCup cup = requireNonNull(cups.of(request.item()));
        Waiting waiting = requireNonNull(cup.find(request));
        cups.lift(cup);
        cups.take(cup, waiting, waiting.units);
        cups.putBack(cup);
        ledger.withdraw(id, waiting.slot);
    }

    public void accepted(Request request, boolean isNew) {
        PastRequest past = isNew ? policy.learn(request) : null;
        if (past != null) {
            ledger.observe(id, past);
            weigh();
        }
        BookState.Pace before = pace;
        pace = policy.paceAfter(pace, request, isNew, clockMillis);
        if (!pace.equals(before)) {
            save();
        }
    }

    public void orderNow(long dueByMillis) {
        Draft draft = new Draft(clockMillis);
        for (ItemCup cup : cups.all()) {
            if (cup.firstDueMillis() <= dueByMillis) {
                draft.join(cup).takeDueBy(dueByMillis, Reason.ORDER_NOW);
            }
        }
        commit(draft);
        save();
    }

    public void save() {
        saved = true;
        ledger.save(id, new BookState(clockMillis, orderCount, costs, pace));
    }

    /** Gives up an empty book's share of the heap. */
    public void close() {
        usage.booksBytes -= heapBytes;
    }

    /** Items with no units are left off, and with none there is no order. Returns whether there was one. */
    private boolean commit(Draft draft) {
        List<DraftLine> lines = draft.filled();
        if (lines.isEmpty()) {
            return false;
        }
        Placement placement = new Placement(cups, clockMillis);
        lines.forEach(placement::add);
        Order order = placement.order(Placement.id(id, orderCount, clockMillis), id, terms);
        costs = costs.plus(order.costs());
        ledger.place(order, orderCount++, placement.remainders());
        return true;
    }

    private void begin(BookTerms newTerms) {
        terms = newTerms;
        cups = new Cups(terms, clockMillis, usage, this::cupChanged);
        policy = policies.apply(this);
        pace = policy.firstPace(pace);
        weigh();
    }

    private void add(OpenRequest request) {
        cups.add(request);
        nextSlot = Math.max(nextSlot, request.slot() + 1);
    }

    private void cupChanged(ItemCup cup) {
        policy.cupChanged(cup);
        weigh();
    }

    private void weigh() {
        long bytes = BOOK_BYTES + 2L * (id.retailer().length() + id.supplier().length()) + policy.heapBytes();
        usage.booksBytes += bytes - heapBytes;
        heapBytes = bytes;
    }
}
