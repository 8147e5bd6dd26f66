package dev.brim.engine.orders;

import dev.brim.engine.KnownRequest;
import dev.brim.engine.Request;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** What one request has from each order, or from the shelf. */
public final class Holdings {
    private final LineSource source;
    private final KnownRequest known;
    private final BookTerms terms;

    public Holdings(LineSource source, KnownRequest known, BookTerms terms) {
        this.source = source;
        this.known = known;
        this.terms = terms;
    }

    /**
     * One claim for each order, with its line's present arrival.
     *
     * @param orderedUnits how many have been ordered for it, so that the search can end
     */
    public List<Claim> held(long orderedUnits) {
        Request request = known.request();
        OldNotes notes = source.oldNotes(request.book().retailer());
        List<Claim> all = new ArrayList<>();
        visitOrdered(
                orderedUnits,
                (line, claim) ->
                        all.add(claim.with(claim.units() - notes.missing(line, request.id()), claim.neededMillis())));
        all.addAll(source.claims(request));
        return Account.held(all).stream()
                .map(claim -> {
                    Line line = source.stored(
                            request.book(), request.item(), claim.origin().orderId());
                    return line == null
                            ? claim
                            : new Claim(request.id(), line.origin(), claim.units(), claim.neededMillis());
                })
                .toList();
    }

    /** By order, its units that never came. */
    public Map<String, Long> missing(long orderedUnits) {
        Request request = known.request();
        Map<String, Long> missing = new TreeMap<>(source.missing(request));
        OldNotes notes = source.oldNotes(request.book().retailer());
        if (!notes.isEmpty()) {
            visitOrdered(
                    orderedUnits,
                    (line, claim) -> missing.merge(line.orderId(), notes.missing(line, request.id()), Long::sum));
            missing.values().removeIf(units -> units == 0);
        }
        return missing;
    }

    private void visitOrdered(long orderedUnits, BiConsumer<Line, Claim> visitor) {
        Request request = known.request();
        long[] left = {orderedUnits};
        if (orderedUnits > 0) {
            source.visitOrders(request.book(), known.firstOrder(), placed -> {
                placed.visitLines(terms, request.item()::equals, (line, claims) -> {
                    claims.removeIf(claim -> !claim.requestId().equals(request.id()));
                    for (Claim own : Account.held(claims)) {
                        visitor.accept(line, own);
                        left[0] -= own.units();
                    }
                });
                return left[0] > 0;
            });
        }
    }
}
