package dev.brim.engine.book;

import dev.brim.engine.Times;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.Tariff;
import dev.brim.engine.terms.ItemTerms;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;

/**
 * Cuts a draft to {@code max_quantity} and {@code max_load}. What is left out stays open, and the policy is asked again
 * whether it is worth a further order.
 */
final class Loading {
    private final Draft draft;
    private final Tariff tariff;
    private final List<DraftLine> lines;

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
            long untilMillis = lastMomentThatFits();
            grant(bill, granted, at -> lines.get(at).neededBy(untilMillis));
            grant(bill, granted, at -> lines.get(at).neededBy(untilMillis + 1));
        } else {
            grant(bill, granted, at -> lines.get(at).urgentUnits());
        }
        grant(bill, granted, at -> granted[at] > 0 ? lines.get(at).wanted() : 0);
        for (int at = 0; at < granted.length; at++) {
            lines.get(at).cutTo(granted[at]);
        }
    }

    private long lastMomentThatFits() {
        long low = draft.nowMillis;
        long high = Times.MAX_MILLIS + 1;
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (fits(line -> line.neededBy(middle))) {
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
