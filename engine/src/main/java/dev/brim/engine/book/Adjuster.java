package dev.brim.engine.book;

import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import dev.brim.engine.minimum.MinimumValue;
import dev.brim.engine.minimum.TopUp;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;

/** Makes a policy's proposal into an order that the supplier will take. */
final class Adjuster {
    /** How many other items are considered for a top-up, in the order in which they mature. */
    private static final int OFFERS = 256;

    private Adjuster() {}

    /**
     * What it took to reach a hard minimum.
     *
     * @param cost an estimate, in money
     * @param missingMicros what the proposal lacked
     */
    record Strain(double cost, long missingMicros) {
        static final Strain NONE = new Strain(0, 0);

        Strain plus(double moreCost, long moreMicros) {
            return new Strain(cost + moreCost, missingMicros + moreMicros);
        }
    }

    /** Applies the terms one after the other. Each step keeps what those before it have achieved. */
    static Strain adjust(Draft draft, BookTerms terms, Cups cups) {
        draft.lines().forEach(DraftLine::fitShelf);
        Loading.fit(draft, terms.tariff);
        roundToPacks(draft.filled());
        BreakSeeker.seek(draft.filled(), terms.tariff, !terms.tariff.hasHardMinimum(), draft.nowMillis);
        Strain strain = meetMinimum(draft, terms, cups);
        if (terms.tariff.hasMinimum()) {
            // A top-up can leave a line just short of a break.
            BreakSeeker.seek(draft.filled(), terms.tariff, false, draft.nowMillis);
        }
        return draft.isFull ? Strain.NONE : strain;
    }

    private static void roundToPacks(List<DraftLine> lines) {
        lines.forEach(line -> line.fillTo(line.terms().packs.roundUp(line.wanted())));
    }

    /** Or leaves the order to pay the fee. */
    private static Strain meetMinimum(Draft draft, BookTerms terms, Cups cups) {
        List<DraftLine> lines = draft.filled();
        long missingMicros = !terms.tariff.hasMinimum() || lines.isEmpty()
                ? 0
                : new TopUp<>(lines, terms.tariff, draft.nowMillis).missingMicros();
        if (missingMicros == 0) {
            return draft.strain;
        }
        // Surplus is a last resort: while there is some, other items may be open beyond those that were offered.
        for (int limit = OFFERS; ; limit *= 2) {
            List<DraftLine> offers = offers(draft, lines, cups.joint, limit);
            boolean areAll = cups.all().size() <= limit;
            TopUp<DraftLine> best = MinimumValue.meet(
                    terms, lines, offers, areAll && offers.stream().allMatch(DraftLine::mayClear), draft.nowMillis);
            if (terms.tariff.hasHardMinimum() && best.missingMicros() > 0) {
                makeRoom(draft);
                return meetMinimum(draft, terms, cups);
            }
            if (areAll || !best.hasSurplus()) {
                if (best.missingMicros() > 0) {
                    best.quantities().forEach((line, quantity) -> takeToSaveAnOrder(line, quantity, terms));
                }
                best.quantities().forEach(DraftLine::fillTo);
                return terms.tariff.hasHardMinimum() ? draft.strain.plus(best.cost(), missingMicros) : Strain.NONE;
            }
        }
    }

    /** The least urgent lines go to a further order. The terms ensure that any one line can reach the minimum alone. */
    private static void makeRoom(Draft draft) {
        List<DraftLine> lines = Loading.byUrgency(draft);
        if (lines.size() == 1) {
            throw new IllegalStateException("the terms allow no order of " + lines.get(0).cup.item);
        }
        lines.subList(lines.size() - 1 - lines.size() / 8, lines.size()).forEach(line -> line.cutTo(0));
        draft.isFull = true;
    }

    /** The order pays the fee all the same, so these units are in it for no minimum. */
    private static void takeToSaveAnOrder(DraftLine line, long quantity, BookTerms terms) {
        if (quantity > line.terms().packs.roundUp(line.wanted())) {
            boolean plans = terms.policy == PolicyName.LOOKAHEAD;
            line.takeOverdue(plans ? Reason.LOOKAHEAD : Reason.PREMATURE);
            line.takePacks(quantity, plans ? Reason.LOOKAHEAD : Reason.GLOBAL_HOLDING);
        }
    }

    private static List<DraftLine> offers(Draft draft, List<DraftLine> lines, JointCup joint, int limit) {
        List<DraftLine> offers = new ArrayList<>(lines);
        for (ItemCup cup : joint.soonest(limit)) {
            if (draft.join(cup).isEmpty()) {
                offers.add(draft.join(cup));
            }
        }
        return offers;
    }
}
