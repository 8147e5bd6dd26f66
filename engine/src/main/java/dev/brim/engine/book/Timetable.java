package dev.brim.engine.book;

import dev.brim.engine.BookState.Burst;
import dev.brim.engine.BookState.Delay;
import dev.brim.engine.BookState.Wait;
import dev.brim.engine.ClockType;
import dev.brim.engine.Times;
import dev.brim.engine.supplier.SupplierCalendar;
import dev.brim.engine.support.Money;
import dev.brim.engine.terms.BookTerms;
import dev.brim.engine.terms.ItemTerms;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** When a book's policy may act: at the supplier's order times, and not while a small order waits for company or requests keep coming. */
final class Timetable {
    /** A wait is for no more backlog than the largest cost that terms can state. */
    private static final double MOST_MICROS = 1e18;

    /** For a few cheap units, waiting can be cheaper for ever. Company that has not come in a season is given up. */
    private static final long LONGEST_WAIT_MILLIS = 90 * Times.DAY_MILLIS;

    /** A burst holds an order for at most this many times the quiet that would end it. */
    private static final int LONGEST_BURST = 10;

    private final BookTerms terms;
    private final SupplierCalendar calendar;
    private final JointCup joint;
    private final Policy policy;

    /** Before this moment, a buyer wants no order. */
    private final LongSupplier pausedUntilMillis;

    private Delay delay;

    Timetable(BookTerms terms, JointCup joint, Policy policy, Delay stored, LongSupplier pausedUntilMillis) {
        this.pausedUntilMillis = pausedUntilMillis;
        this.terms = terms;
        this.calendar = terms.calendar;
        this.joint = joint;
        this.policy = policy;
        delay = new Delay(
                stored.missedMillis(),
                terms.tariff.hasHardMinimum() ? stored.forCompany() : null,
                terms.gatherMillis > 0 ? stored.burst() : null);
    }

    Delay delay() {
        return delay;
    }

    /** The first moment at which the policy may want to act and be allowed to, if nothing arrives. */
    long nextMillis(long clockMillis) {
        long fromMillis = pausedUntilMillis.getAsLong();
        if (fromMillis == Times.NEVER) {
            return fromMillis;
        }

        // A wake-up that found nothing to do has left the joint cup ahead of the clock. Cups only rise with time, so
        // it need go back only if a late request has made the book due by then.
        if (joint.nowMillis() > clockMillis && isDue(joint.nowMillis()) && joint.nowMillis() > judgedAt(clockMillis)) {
            joint.moveTo(clockMillis);
        }
        fromMillis = Math.max(fromMillis, clockMillis);
        Wait wait = activeWait();
        long checkMillis = Math.max(
                Math.max(fromMillis, policy.nextCheckMillis()),
                wait == null
                        ? 0
                        : Math.min(wait.untilMillis(), joint.nextCheckMillis(Money.level(wait.untilBacklogMicros()))));
        return Math.min(
                fromMillis > clockMillis
                        ? Times.NEVER
                        : Math.min(policy.unfinishedSinceMillis(), Math.max(clockMillis, delay.missedMillis())),
                afterBurst(
                        policy.judgesGapsAhead()
                                ? calendar.inTimeFor(checkMillis, fromMillis)
                                : calendar.atOrAfter(checkMillis)));
    }

    /** Under {@code gather}, begins or prolongs a burst for a request that is about to be applied. */
    void gather(long clockMillis, long nowMillis, boolean isOpen) {
        if (terms.gatherMillis == 0) {
            return;
        }
        long millis = Math.max(clockMillis, nowMillis);
        Burst burst = isOpen ? delay.burst() : null;
        boolean goesOn = burst != null && millis <= burst.untilMillis();
        // On the wall clock an order is placed a little after it is due. Steady requests would hold it for ever.
        if (!goesOn && isOpen && terms.clock == ClockType.WALL && nextMillis(clockMillis) <= millis) {
            return;
        }
        long sinceMillis = burst != null && goesOn ? burst.sinceMillis() : millis;
        long untilMillis = Math.min(millis + terms.gatherMillis, sinceMillis + LONGEST_BURST * terms.gatherMillis);
        delay = new Delay(delay.missedMillis(), delay.forCompany(), new Burst(sinceMillis, untilMillis));
    }

    /** The moment whose cups decide about an order at this one. */
    long judgedAt(long millis) {
        return policy.judgesGapsAhead() ? calendar.reachOf(millis) : millis;
    }

    /** Whether an order at a moment is due. */
    boolean isDueAt(long millis) {
        long reachMillis = judgedAt(millis);
        joint.moveTo(reachMillis);
        return isDue(reachMillis);
    }

    /** Notes an order that the clock would pass over on its way into a gap, so that it is made up, here or at a restart. */
    void noteMissed(long clockMillis, long toMillis) {
        if (calendar.hasGaps && toMillis > clockMillis && nextMillis(clockMillis) < toMillis) {
            missIfDue(toMillis);
        }
    }

    /** Notes the order time before a moment in a gap as missed, if an order is due for it. */
    void missIfDue(long toMillis) {
        if (delay.missedMillis() == Times.NEVER
                && !calendar.allows(toMillis)
                && calendar.atOrBefore(toMillis) >= pausedUntilMillis.getAsLong()
                && isDueAt(toMillis)) {
            miss(calendar.atOrBefore(toMillis));
        }
    }

    /** After a wake-up. One that made up a missed order time may have left further orders for it. */
    void served(long clockMillis, boolean acted) {
        miss(
                acted && !calendar.allows(clockMillis) && isDueAt(clockMillis)
                        ? calendar.atOrBefore(clockMillis)
                        : Times.NEVER);
    }

    /**
     * Begins a wait if the backlog so far is less than it would cost to fill the order, and returns whether it did. No
     * order waits past a hard deadline or {@code max_late}.
     */
    boolean waits(Adjuster.Strain strain, long nowMillis) {
        long micros = (long) Math.min(MOST_MICROS, strain.cost() * 1e6);
        Wait earlier = delay.forCompany();
        long untilMillis = earlier == null ? judgedAt(nowMillis) + LONGEST_WAIT_MILLIS : earlier.untilMillis();
        if (micros <= 0
                || activeWait() != null
                || untilMillis <= judgedAt(nowMillis)
                || joint.holds(Money.level(micros))) {
            return false;
        }
        await(new Wait(untilMillis, micros, strain.missingMicros()));
        return true;
    }

    /** New demand is company for an order that waits. */
    void arrived(long units, ItemTerms terms) {
        Wait wait = activeWait();
        if (wait != null) {
            long missingMicros = terms.price.deduct(wait.missingValueMicros(), units);
            await(new Wait(wait.untilMillis(), missingMicros == 0 ? 0 : wait.untilBacklogMicros(), missingMicros));
        }
    }

    /** The order may wait again, but no longer than it first would have. */
    void judgeAnew() {
        Wait wait = activeWait();
        if (wait != null) {
            await(new Wait(wait.untilMillis(), 0, 0));
        }
    }

    /** After a rejection, no order time is owed. */
    void forgive() {
        miss(Times.NEVER);
    }

    /** After an order. */
    void stopWaiting() {
        if (delay.forCompany() != null || delay.burst() != null) {
            delay = new Delay(delay.missedMillis(), null);
        }
    }

    /** A burst never makes an order miss its order time. */
    private long afterBurst(long allowedMillis) {
        Burst burst = delay.burst();
        return burst == null || burst.untilMillis() <= allowedMillis
                ? allowedMillis
                : Math.max(allowedMillis, calendar.atOrBefore(burst.untilMillis()));
    }

    private void await(Wait wait) {
        delay = new Delay(delay.missedMillis(), wait, delay.burst());
    }

    private @Nullable Wait activeWait() {
        Wait wait = delay.forCompany();
        return wait == null || wait.untilBacklogMicros() == 0 ? null : wait;
    }

    private void miss(long millis) {
        delay = millis == delay.missedMillis() ? delay : new Delay(millis, delay.forCompany(), delay.burst());
    }

    private boolean isDue(long millis) {
        Wait wait = activeWait();
        return policy.isDue(millis)
                && (wait == null
                        || millis >= wait.untilMillis()
                        || joint.holds(Money.level(wait.untilBacklogMicros())));
    }
}
