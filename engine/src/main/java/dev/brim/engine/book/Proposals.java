package dev.brim.engine.book;

import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.engine.Times;
import dev.brim.engine.proposals.Decision;
import dev.brim.engine.proposals.Pending;
import dev.brim.engine.proposals.Proposal;
import dev.brim.engine.proposals.ProposalEvent;
import dev.brim.engine.proposals.ProposalLedger;
import dev.brim.engine.proposals.Series;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/**
 * A book's orders that wait for a buyer. None of them ever changes: one that no longer fits the open requests or the
 * terms is replaced, and so is one that the book's next order can join.
 */
final class Proposals {
    /** With so many, the book waits for an answer before it proposes more. It bounds their stored list. */
    private static final int MOST = 200;

    private final Book book;
    private final ProposalLedger ledger;
    private final Doubts doubts;
    private Pending pending;
    private long heapBytes;

    Proposals(Book book, ProposalLedger ledger) {
        this.book = book;
        this.ledger = ledger;
        doubts = new Doubts(book);
        pending = ledger.pending(book.id);
    }

    Pending pending() {
        return pending;
    }

    long heapBytes() {
        return heapBytes;
    }

    long pausedUntilMillis() {
        return isCrowded() ? Times.NEVER : pending.pausedUntilMillis();
    }

    boolean isCrowded() {
        return pending.all().size() >= MOST;
    }

    /** Whether an order could have to wait. */
    boolean areAsked() {
        return book.terms().approval.isOn() && ledger.hasBuyer();
    }

    /** For new cups, under terms that may be others. */
    void begin() {
        if (!pending.all().isEmpty()) {
            doubts.termsChanged();
            cover();
        }
    }

    void cupChanged(ItemCup cup) {
        if (cup.proposedUnits() > 0) {
            doubts.changed(cup.item);
        }
    }

    /** For stock that has come to light. */
    void found(String item, long units) {
        if (units > 0 && book.openCups().proposedUnits(item) > 0) {
            doubts.found(item, units);
        }
    }

    /** What was proposed for a shelf is planned anew if the item has other room, or is no longer ordered ahead. */
    void termsChanged(BookTerms before) {
        for (Proposal proposal : pending.waiting()) {
            for (Order.Line line : proposal.order().lines()) {
                ItemTerms now = book.termsOf(line.item());
                if (!now.ordersAhead
                        || now.space.maxUnits() < before.of(line.item()).space.maxUnits()) {
                    found(line.item(), Long.MAX_VALUE);
                }
            }
        }
    }

    /** For an item that another supplier has taken over. */
    void drop(String item) {
        if (!pending.all().isEmpty()) {
            doubts.gone(item);
        }
    }

    /** Makes a draft into a proposal, or part of one, if it needs approval. {@code wants} is what it was made from. */
    boolean take(Draft draft, List<Redraft.Want> wants) {
        if (!areAsked()) {
            return false;
        }
        int place = lastFor(draft);
        if (place >= 0 && !at(place).isCut() && !at(place).isFull()) {
            Draft both = adjusted(
                    redraft(place).stillWanted(doubts::isOrderable, Map.of()).and(wants));
            if (!both.isFull && both.hasUnits()) {
                replace(place, both);
                return true;
            }
            cover();
        }
        Order order = orderOf(
                draft, Proposal.firstId(Placement.id(book.id, "proposal " + pending.series(), draft.nowMillis)));
        if (!book.terms().approval.isNeededFor(order.value())) {
            return false;
        }
        save(pending.withNewSeries().with(pending.all().size(), Proposal.of(order, draft.nowMillis, draft.isFull)));
        announce(order);
        return true;
    }

    /** Replaces what no longer holds. It is called when a change of the book is complete. */
    void review() {
        if (doubts.areNone()) {
            return;
        }
        Map<String, Long> covered = new HashMap<>();
        for (int place = 0; place < pending.all().size(); ) {
            Proposal old = at(place);
            int count = pending.all().size();
            if (old.isCut()) {
                reviewCut(place, covered);
            } else if (doubts.overturn(old, covered)) {
                replace(place, adjusted(redraft(place).stillWanted(doubts::isOrderable, doubts.foundUnits())));
                doubts.spend(old.order());
                book.planAgain(book.clockMillis());
            }
            if (pending.all().size() == count && ++place < count) {
                for (Order.Line line : at(place - 1).order().lines()) {
                    covered.merge(line.item(), Proposal.cover(line, book.termsOf(line.item())), Long::sum);
                }
            }
        }
        doubts.clear();
    }

    /** A cut holds back no more than is still open, and nothing that is not due yet once more urgent units have come before it. */
    private void reviewCut(int place, Map<String, Long> covered) {
        Proposal old = at(place);
        List<Order.Line> lines = old.order().lines();
        boolean isOvertaken = lines.stream().anyMatch(line -> doubts.isOvertaken(line, covered));
        if (isOvertaken || lines.stream().anyMatch(line -> doubts.lack(line, covered) > 0)) {
            save(pending.with(
                    place,
                    old.cut(
                            lines.stream()
                                    .map(line -> Proposal.after(
                                            doubts.isOvertaken(line, covered)
                                                    ? Proposal.dueBy(line, book.clockMillis())
                                                    : line,
                                            doubts.lack(line, covered)))
                                    .toList(),
                            old.cutUntilMillis())));
        }
        if (isOvertaken) {
            book.planAgain(book.clockMillis());
        }
    }

    /** When a cut ends, or a proposal has waited for as long as it may. */
    long nextMillis() {
        long millis = Times.NEVER;
        for (Proposal proposal : pending.all()) {
            millis = Math.min(millis, endMillis(proposal));
        }
        return millis;
    }

    /** Deals with the first thing that is due by {@code dueMillis}. */
    void wake(long dueMillis, long nowMillis) {
        review();
        Proposal first = pending.all().stream()
                .min(Comparator.comparingLong(this::endMillis))
                .orElse(null);
        if (first == null || endMillis(first) > dueMillis) {
            return;
        }
        if (first.isCut()) {
            book.advance(first.cutUntilMillis());
            save(pending.with(pending.all().indexOf(first), null));
            book.planAgain(first.cutUntilMillis());
            book.makeUpSince(first.cutUntilMillis());
        } else {
            book.advance(nowMillis);
            if (endMillis(first) <= book.clockMillis()) {
                approve(first, Decision.approval(first.id(), Term.APPROVE_AFTER.label(), Map.of(), true));
            }
        }
    }

    /** Whether a cut or a rejection holds units back. */
    boolean holdBack() {
        return pending.pausedUntilMillis() > book.clockMillis()
                || pending.all().stream().anyMatch(Proposal::isCut);
    }

    /** Lets all that was cut or rejected be ordered again. */
    void release() {
        if (holdBack()) {
            save(new Pending(
                    pending.series(), Math.min(pending.pausedUntilMillis(), book.clockMillis()), pending.waiting()));
            book.planAgain(book.clockMillis());
        }
    }

    /** Places a proposal that waits, under its own id. Returns the event. */
    ProposalEvent approve(Proposal proposal, Decision decision) {
        int place = pending.all().indexOf(proposal);
        SortedMap<String, Long> before = proposal.quantities(Map.of());
        SortedMap<String, Long> after = proposal.quantities(decision.quantities());
        Proposal cut = proposal.cut(
                proposal.order().lines().stream()
                        .map(line -> Proposal.after(line, after.getOrDefault(line.item(), 0L)))
                        .toList(),
                nextOrderTime());
        ProposalEvent event = end(
                ProposalEvent.Kind.APPROVED,
                decision,
                cut == null ? Times.NEVER : cut.cutUntilMillis(),
                decision.quantities().keySet().stream()
                        .sorted(Names.ORDER)
                        .map(item -> new ProposalEvent.Units(
                                item, before.getOrDefault(item, 0L), after.getOrDefault(item, 0L)))
                        .filter(units -> !Objects.equals(units.proposed(), units.approved()))
                        .toList());
        book.place(redraft(place).exactly(after).draft, proposal.id());
        save(pending.with(place, cut));
        return event;
    }

    /** Returns the event. */
    ProposalEvent reject(Proposal proposal, Decision decision) {
        long untilMillis = Objects.requireNonNullElseGet(
                decision.untilMillis(), () -> Math.max(pending.pausedUntilMillis(), nextOrderTime()));
        save(pending.with(pending.all().indexOf(proposal), null).pausedUntil(untilMillis));
        book.startAfresh();
        return end(ProposalEvent.Kind.REJECTED, decision, untilMillis, List.of());
    }

    private long nextOrderTime() {
        return book.terms().calendar.nextOrderTime(book.clockMillis());
    }

    private long endMillis(Proposal proposal) {
        return proposal.isCut()
                ? proposal.cutUntilMillis()
                : pending.approvesItselfMillis(proposal, book.terms(), book.clockMillis());
    }

    /** The place of the last that a draft's units follow; under {@code single-item}, that is one of the same item. */
    private int lastFor(Draft draft) {
        String item = draft.filled().get(0).cup.item;
        int place = pending.all().size() - 1;
        while (place >= 0
                && book.terms().policy == PolicyName.SINGLE_ITEM
                && at(place).order().lines().stream()
                        .noneMatch(line -> line.item().equals(item))) {
            place--;
        }
        return place;
    }

    private Redraft redraft(int place) {
        book.openCups().propose(pending.coverBefore(place, book.terms()));
        return new Redraft(at(place).order(), book.draft(), book.openCups());
    }

    private Draft adjusted(Redraft redraft) {
        Adjuster.adjust(redraft.draft, book.terms(), book.openCups());
        return redraft.draft;
    }

    /** An empty draft withdraws it. */
    private void replace(int place, Draft draft) {
        Proposal old = at(place);
        Order next = draft.hasUnits() ? orderOf(draft, old.nextId()) : null;
        save(pending.with(place, next == null ? null : Proposal.of(next, old.sinceMillis(), draft.isFull)));
        ledger.publish(ProposalEvent.dropped(old.order(), draft.nowMillis, next == null ? "" : next.id()));
        if (next == null) {
            ledger.note(new Series(book.id, old.id(), ProposalEvent.Kind.WITHDRAWN, draft.nowMillis, "", ""));
        } else {
            announce(next);
        }
    }

    private Order orderOf(Draft draft, String id) {
        return Placement.proposing(draft, book.openCups(), book.terms().tariff).order(id, book.id, book.terms());
    }

    private void announce(Order order) {
        ledger.note(new Series(book.id, order.id(), ProposalEvent.Kind.PROPOSED, order.placedAtMillis(), "", ""));
        ledger.publish(ProposalEvent.proposed(order));
    }

    private ProposalEvent end(
            ProposalEvent.Kind kind, Decision decision, long untilMillis, List<ProposalEvent.Units> changes) {
        ProposalEvent event = new ProposalEvent(
                kind, book.id, decision.proposalId(), book.clockMillis(), decision.by(), "", untilMillis, changes);
        ledger.note(
                new Series(book.id, decision.proposalId(), kind, book.clockMillis(), decision.by(), decision.gist()));
        ledger.publish(event);
        return event;
    }

    private Proposal at(int place) {
        return pending.all().get(place);
    }

    private void save(Pending next) {
        ledger.save(book.id, pending, next);
        pending = next;
        book.keepClock();
        cover();
    }

    private void cover() {
        heapBytes = pending.all().stream().mapToLong(Proposal::heapBytes).sum();
        Map<String, Long> units = pending.coverBefore(pending.all().size(), book.terms());
        book.openCups().propose(units);
        units.keySet().forEach(doubts::changed);
        book.weigh();
    }
}
