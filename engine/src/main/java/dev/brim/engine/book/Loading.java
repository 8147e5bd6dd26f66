package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.PriceBreak;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;

/**
 * Cuts a draft to {@code max_quantity} and {@code max_load}. What is left out stays open, and the policy is asked again
 * whether it is worth a further order.
 */
final class Loading {
    private record Keep(DraftLine line, long units, double savingPerLoad) {}

    private final Draft draft;
    private final Tariff tariff;
    private final List<DraftLine> lines;

    /** The price breaks that their lines keep, while the others are cut. */
    private final Map<DraftLine, Long> kept = new HashMap<>();

    private Loading(Draft draft, Tariff tariff) {
        this.draft = draft;
        this.tariff = tariff;
        lines = byUrgency(draft);
    }

    static void fit(Draft draft, Tariff tariff) {
        for (DraftLine line : draft.lines()) {
            if (line.wanted() > line.terms().mostUnits) {
                line.cutTo(line.terms().mostUnits);
                draft.isFull = true;
            }
        }
        if (tariff.limitsLoad()) {
            new Loading(draft, tariff).fitLoad();
        }
    }

    /** What cannot wait comes first, and then what loses most by waiting, for the room that it takes. */
    static List<DraftLine> byUrgency(Draft draft) {
        List<DraftLine> lines = draft.filled();
        lines.sort(Comparator.comparing((DraftLine line) -> !draft.isForcedBy(line.cup))
                .thenComparing(line -> line.urgentUnits() == 0)
                .thenComparingDouble(line -> (double) line.terms().article.loadMicros() / lossPerUnit(line.terms())));
        return lines;
    }

    private static double lossPerUnit(ItemTerms terms) {
        return terms.backlog.estimate((double) Times.DAY_MILLIS) + (1 + (double) terms.lostSaleMicros) / 1e6;
    }

    /** If the urgent units fit, every item gets enough to last equally long. If not, whole lines go as far as they can. */
    private void fitLoad() {
        if (fits(DraftLine::wanted)) {
            return;
        }
        draft.isFull = true;
        Tariff.Bill bill = tariff.bill();
        long[] granted = new long[lines.size()];
        if (fits(DraftLine::urgentUnits)) {
            keepBreaks();
            long untilMillis = lastMomentThatFits();
            grant(bill, granted, at -> neededBy(lines.get(at), untilMillis));
            grant(bill, granted, at -> neededBy(lines.get(at), untilMillis + 1));
        } else {
            grant(bill, granted, at -> lines.get(at).urgentUnits());
        }
        grant(bill, granted, at -> granted[at] > 0 ? lines.get(at).wanted() : 0);
        for (int at = 0; at < granted.length; at++) {
            lines.get(at).cutTo(granted[at]);
        }
    }

    /** A line keeps a break that an even cut would lose, if that saves more than its further room costs. */
    private void keepBreaks() {
        if (lines.stream().noneMatch(line -> line.terms().price.hasBreaks())) {
            return;
        }
        long untilMillis = lastMomentThatFits();
        List<Keep> worthwhile = new ArrayList<>();
        for (DraftLine line : lines) {
            ItemTerms terms = line.terms();
            long even = terms.packs.roundUp(line.neededBy(untilMillis));
            for (PriceBreak step : terms.price.breaks()) {
                long units = terms.packs.roundUp(step.units());
                if (units > even && units <= terms.packs.roundUp(line.wanted())) {
                    double share = (double) (units - even) * tariff.shareOfLoad(terms.article);
                    double saving =
                            terms.price.savingOf(even, units, units - even).doubleValue();
                    if (saving > share * tariff.orderCost(Double.POSITIVE_INFINITY)) {
                        worthwhile.add(new Keep(line, units, saving / share));
                    }
                }
            }
        }
        worthwhile.sort(Comparator.comparingDouble(keep -> -keep.savingPerLoad));
        for (Keep keep : worthwhile) {
            if (fits(line -> Math.max(neededBy(line, draft.nowMillis), line.equals(keep.line) ? keep.units : 0))) {
                kept.merge(keep.line, keep.units, Math::max);
            }
        }
    }

    private long neededBy(DraftLine line, long millis) {
        return Math.max(kept.getOrDefault(line, 0L), line.neededBy(millis));
    }

    private long lastMomentThatFits() {
        long low = draft.nowMillis;
        long high = Times.MAX_MILLIS + 1;
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (fits(line -> neededBy(line, middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void grant(Tariff.Bill bill, long[] granted, IntToLongFunction units) {
        for (int at = 0; at < granted.length; at++) {
            Article article = lines.get(at).terms().article;
            long more = Math.min(article.packs().roundUp(units.applyAsLong(at)), bill.mostUnits(article, granted[at]));
            if (more > granted[at]) {
                bill.change(article, granted[at], more);
                granted[at] = more;
            }
        }
    }

    private boolean fits(ToLongFunction<DraftLine> units) {
        Tariff.Bill bill = tariff.bill();
        for (DraftLine line : lines) {
            Article article = line.terms().article;
            long quantity = article.packs().roundUp(units.applyAsLong(line));
            if (quantity > bill.mostUnits(article, 0)) {
                return false;
            }
            bill.add(article, quantity);
        }
        return true;
    }
}
