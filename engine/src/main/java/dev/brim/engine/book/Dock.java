package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger;
import dev.brim.engine.StockEntry;
import dev.brim.engine.StockMovement;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Account;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.BookLines;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.LineLedger;
import dev.brim.engine.orders.OrderEvent;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Count;
import dev.brim.engine.stock.ItemStock;
import dev.brim.engine.stock.Origin;
import dev.brim.engine.stock.Shelf;
import dev.brim.engine.stock.StockLedger;
import dev.brim.engine.stock.Supply;
import dev.brim.engine.terms.BookTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Applies news of one item's deliveries, or a count of its shelf. All news changes the item's {@link Account}, and the
 * stock then moves by whatever keeps the latest count of the shelf true. So it does not matter which of the two comes
 * first.
 */
final class Dock {
    private final Book book;
    private final String item;

    private final StockLedger stock;
    private final LineLedger lines;
    private final Replacements replacements;
    private final Answer answer;
    private final Function<BookId, BookTerms> terms;
    private final long nowMillis;
    private final Account account;

    Dock(
            Book book,
            String item,
            BookLines source,
            Ledger ledger,
            Replacements replacements,
            Answer answer,
            Function<BookId, BookTerms> terms,
            long nowMillis) {
        this.terms = terms;
        this.book = book;
        this.item = item;

        this.stock = StockLedger.of(ledger);
        this.lines = LineLedger.of(ledger);
        this.replacements = replacements;
        this.answer = answer;
        this.nowMillis = Math.max(nowMillis, book.clockMillis());
        book.stockroom().move(item, book.clockMillis(), ItemStock::writeOffIfOff);
        account = source.account(item);
    }

    /** Returns the line afterwards. */
    Line receive(Line line, long units, long atMillis, Receipt receipt) {
        long cameMillis = line.isForeign() ? atMillis : Math.max(atMillis, line.placedMillis());
        Line after = line.receiving(units, cameMillis, nowMillis);
        revive(line, receipt.expiresMillis() != Times.NEVER);
        settle(line.origin(), () -> store(after));
        if (shelf().batches().stream()
                .anyMatch(batch -> batch.origin().orderId().equals(line.orderId())
                        && !batch.origin().isAwaited())) {
            move(own -> own.setDate(line.orderId(), units, receipt.expiresMillis()));
        }
        if (units > 0 && !line.isForeign()) {
            BookId from = line.bookOfOrder(book.id);
            lines.noteLeadTimes(
                    from,
                    lines.leadTimes(from)
                            .after(line, units, cameMillis, terms.apply(from).of(item)));
        }
        lines.publish(OrderEvent.of(
                OrderEvent.Kind.RECEIVED,
                line.bookOfOrder(book.id),
                cameMillis,
                receipt.id(),
                new OrderEvent.Change(after, units, receipt.expiresMillis())));
        answer.add(Answer.Tally.RECEIVED, units);
        return after;
    }

    /** For units that match no line. */
    void receiveSpare(long units, long atMillis, long expiresMillis) {
        long before = shelf().units();
        settle(Origin.NONE, () -> claim(Claim.ofChange(units, atMillis)));
        long added = shelf().units() - before;
        move(own -> own.setDate("", added, expiresMillis));
        answer.add(Answer.Tally.RECEIVED, units);
    }

    void expect(Line line, long millis) {
        Line after = line.expectedAt(millis, nowMillis);
        revive(line, false);
        settle(line.origin(), () -> store(after));
        lines.publish(OrderEvent.of(
                OrderEvent.Kind.EXPECTED,
                line.bookOfOrder(book.id),
                nowMillis,
                "",
                new OrderEvent.Change(after, after.unreceived())));
        answer.add(Answer.Tally.EXPECTED, after.unreceived());
        answer.add(Answer.Tally.LATE, account.lateUnits(after));
    }

    /** Takes a line from before Brim, unless it has been added under the same id. A count since it came has seen it. */
    void add(Line line, String id, List<StockEntry.Lot> lots) {
        move(own -> {
            if (own.isNew(id + '\0' + line.orderId())) {
                store(line);
                own.change(StockMovement.Kind.ADJUSTMENT, line.onWayAt(countedMillis()), line.origin());
                lots.forEach(lot -> own.setDate(line.orderId(), lot.units(), lot.expiresMillis()));
                lines.publish(OrderEvent.of(
                        OrderEvent.Kind.PLACED,
                        book.id,
                        line.placedMillis(),
                        "",
                        new OrderEvent.Change(line, line.ordered())));
                answer.add(Answer.Tally.ON_WAY, line.ordered());
            } else {
                answer.repeated();
            }
        });
    }

    /** So many more units of a line will not come. */
    void close(Line line, long units, String receiptId) {
        revive(line, false);
        Count count = shelf().lastCount();
        boolean wasCounted = count.id() != 0 && !count.isOfShelf() && count.atMillis() >= line.placedMillis();
        long stockBefore = shelf().units();
        List<Claim> lost = new ArrayList<>(account.losers(line, units));
        long forStock = units - sum(lost);
        Line after = line.lacking(units, nowMillis);
        Runnable news = () -> {
            long before = account.beyondStockAt(countedMillis());
            store(after);
            lost.forEach(this::undo);
            long lacking = account.beyondStockAt(countedMillis()) - before - stockBefore;
            List<Claim> further = account.losersOfReturned(
                    line, wasCounted ? 0 : lacking, Math.max(countedMillis(), line.placedMillis() - Times.DAY_MILLIS));
            further.forEach(this::undo);
            lost.addAll(further);
        };
        if (wasCounted) {
            news.run();
            align();
        } else {
            settle(line.origin(), news);
        }
        long removed = Math.max(0, stockBefore - shelf().units());
        if (forStock > removed && (wasCounted || countedMillis() >= line.placedMillis())) {
            answer.note(
                    "The stock of " + Answer.quote(item) + " has been counted since the order, and that count stands."
                            + (wasCounted ? " If it had the missing units as on their way, count again." : ""));
        }
        List<OrderEvent.Loss> losses = replace(lost);
        lines.publish(new OrderEvent(
                OrderEvent.Kind.CLOSED,
                line.bookOfOrder(book.id),
                line.orderId(),
                nowMillis,
                receiptId,
                List.of(new OrderEvent.Change(after, units)),
                losses));
        answer.add(Answer.Tally.OUT_OF_STOCK, removed);
        answer.add(
                Answer.Tally.UNNEEDED,
                units
                        - removed
                        - losses.stream().mapToLong(OrderEvent.Loss::reopened).sum());
    }

    /** Whether the shelf lacked units that are promised to requests, if it held so many at a moment. */
    boolean losesPromised(long units, long atMillis) {
        return !losersOf(excessOver(units, atMillis)).isEmpty();
    }

    void count(StockEntry seen, Count count) {
        long excess = excessOver(seen.quantity(), count.atMillis());
        if (excess > 0) {
            align();
        }
        List<Claim> lost = losersOf(excess);
        long change = excess <= 0 ? -excess : -Math.min(Math.min(excess, onShelf()), stockOnShelf());
        for (Claim claim : lost) {
            undo(claim);
            claim(Claim.gone(claim.origin(), claim.units(), count.atMillis()));
        }
        move(own -> own.count(count, change));
        if (excess != 0) {
            align();
        }
        move(own -> own.setDates(seen.lots()));
        answer.changed();
        Map<String, List<Claim>> byOrder = new TreeMap<>();
        lost.forEach(claim -> byOrder.computeIfAbsent(claim.origin().orderId(), id -> new ArrayList<>())
                .add(claim));
        byOrder.forEach((orderId, own) -> lines.publish(new OrderEvent(
                OrderEvent.Kind.LOST, bookOf(orderId), orderId, nowMillis, "", List.of(), replace(own))));
        if (!lost.isEmpty()) {
            answer.warn("the shelf lacks " + Answer.units(sum(lost)) + " of " + Answer.quote(item)
                    + " that requests were promised. If a delivery is only late, give its new date.");
        }
        account.lines().stream()
                .filter(line -> excess < 0 && line.isOverdueAt(count.atMillis()))
                .findFirst()
                .ifPresent(line -> answer.warn("the shelf has " + Answer.units(-excess) + " of " + Answer.quote(item)
                        + " more than expected, and order " + line.orderId()
                        + " is overdue. If it came before the count, receive it with the time at which it came."));
    }

    /** By how much Brim's shelf at a moment exceeds a count. If any goods were seen, nobody was waiting for them. */
    private long excessOver(long units, long atMillis) {
        long onShelf = units == 0
                ? account.onShelfAt(shelf().units(), atMillis)
                : shelf().units() + account.beyondStockAt(atMillis);
        return onShelf - book.stockroom().undrawnBy(item, atMillis) - units;
    }

    private List<Claim> losersOf(long excess) {
        return excess <= 0 ? List.of() : account.losersOnShelf(Math.min(excess, onShelf()) - stockOnShelf(), nowMillis);
    }

    private long onShelf() {
        return Math.max(0, account.figures(shelf().units(), nowMillis).onShelf());
    }

    private long stockOnShelf() {
        return Math.max(
                0,
                shelf().units()
                        - account.stockOnWayAt(nowMillis).stream()
                                .mapToLong(Supply::units)
                                .sum());
    }

    /**
     * Goods that were only assumed to have come may have been taken for expired. They come back for the news, and
     * expire again if that is still so afterwards. With no shelf life, it was a date of their own, which they keep.
     */
    private void revive(Line line, boolean getsNewDate) {
        Claim expired = line.isAwaited() ? null : account.expiredOf(line);
        if (expired != null) {
            undo(expired);
            move(own -> own.change(StockMovement.Kind.EXPIRY, expired.units(), line.origin()));
            if (!getsNewDate && book.termsOf(item).shelfLife == null) {
                move(own -> own.setDate(line.orderId(), expired.units(), expired.neededMillis()));
            }
        }
    }

    /** Applies news. What it changes of the time before the latest count, that count has already put right. */
    private void settle(Origin origin, Runnable news) {
        long ofCount = account.beyondStockAt(countedMillis());
        long ofAll = account.beyondStockAt(Account.START);
        news.run();
        long change = ofCount - account.beyondStockAt(countedMillis());
        boolean isCorrection = change != ofAll - account.beyondStockAt(Account.START);
        if (Math.max(change, -shelf().units()) != 0) {
            move(own -> own.change(
                    isCorrection ? StockMovement.Kind.COUNT : StockMovement.Kind.ADJUSTMENT,
                    change,
                    change < 0 ? origin : Origin.NONE));
        }
        align();
        answer.changed();
    }

    private void align() {
        if (!shelf().batches().isEmpty()) {
            move(own -> own.setOnWay(account.stockOnWayAt(nowMillis), this::arrivalOf, nowMillis));
        }
    }

    private BookId bookOf(String orderId) {
        Line line = account.line(orderId);
        return line == null ? book.id : line.bookOfOrder(book.id);
    }

    private long arrivalOf(Origin origin) {
        Line line = account.line(origin.orderId());
        return line == null ? nowMillis : Math.min(nowMillis, line.lastArrivalMillis());
    }

    private List<OrderEvent.Loss> replace(List<Claim> lost) {
        List<OrderEvent.Loss> losses = new ArrayList<>();
        for (Claim claim : lost) {
            if (claim.isForRequest()) {
                long reopened = replacements.replace(book, item, claim);
                losses.add(new OrderEvent.Loss(
                        item, claim.requestId(), claim.origin().orderId(), claim.units(), reopened));
                answer.add(Answer.Tally.REOPENED, reopened);
            }
        }
        return losses;
    }

    private long countedMillis() {
        Count count = shelf().lastCount();
        return count.isOfShelf() ? count.atMillis() : Account.START;
    }

    private void store(Line line) {
        account.put(line);
        lines.store(book.id, line);
        answer.changed();
    }

    private void undo(Claim lost) {
        claim(lost.with(-lost.units(), lost.neededMillis()));
    }

    private void claim(Claim claim) {
        account.add(claim);
        stock.claim(book.id, item, claim);
    }

    private Shelf shelf() {
        return book.stockroom().shelfOf(item);
    }

    /** Nothing expires in the middle of the news, which may be about to change the goods' age. */
    private void move(Consumer<ItemStock> movement) {
        book.stockroom().moveAsItIs(item, book.clockMillis(), movement);
    }

    private static long sum(List<Claim> claims) {
        return claims.stream().mapToLong(Claim::units).sum();
    }
}
