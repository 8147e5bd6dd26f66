package dev.brim.engine.book;

import dev.brim.engine.supplier.BookTerms;
import dev.brim.engine.supplier.MinimumValue;
import dev.brim.engine.supplier.TopUp;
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
    }

    /** Rounds the lines up to whole packs, and meets the minimum value or leaves the order to pay the fee. */
    static Strain adjust(Draft draft, BookTerms terms, Cups cups) {
        List<DraftLine> lines = draft.filled();
        lines.forEach(line -> line.fillTo(line.terms().packs.roundUp(line.wanted())));
        long missingMicros = terms.minValueMicros == 0 || lines.isEmpty()
                ? 0
                : new TopUp<>(lines, terms.minValueMicros, draft.nowMillis).missingMicros();
        if (missingMicros == 0) {
            return draft.strain;
        }
        // Surplus is a last resort: while there is some, other items may be open beyond those that were offered.
        for (int limit = OFFERS; ; limit *= 2) {
            List<DraftLine> offers = offers(draft, lines, cups.joint, limit);
            boolean areAll = cups.all().size() <= limit;
            TopUp<DraftLine> best = MinimumValue.meet(
                    terms, lines, offers, areAll && offers.stream().allMatch(DraftLine::mayTakeAll), draft.nowMillis);
            if (areAll || !best.hasSurplus()) {
                best.quantities().forEach(DraftLine::fillTo);
                return terms.hasHardMinimum() ? new Strain(best.cost(), missingMicros) : Strain.NONE;
            }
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
