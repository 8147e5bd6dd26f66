package dev.brim.engine.book;

import dev.brim.engine.BookId;
import dev.brim.engine.orders.Answer;
import dev.brim.engine.orders.CountedRows;
import dev.brim.engine.orders.Line;
import dev.brim.engine.orders.Matching;
import dev.brim.engine.orders.Matching.Found;
import dev.brim.engine.orders.Receipt;
import dev.brim.engine.orders.When;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out one row of a delivery note. */
final class Receiving {
    private final Deliveries deliveries;
    private final Answer answer;
    private final CountedRows counted;
    private final Receipt receipt;
    private final boolean isOld;
    private final When when;

    Receiving(Deliveries deliveries, CountedRows counted, Receipt receipt, boolean isOld, When when) {
        this.deliveries = deliveries;
        this.answer = deliveries.answer;
        this.counted = counted;
        this.receipt = receipt;
        this.isOld = isOld;
        this.when = when;
    }

    void apply() {
        List<Found> all = deliveries.linesFrom(receipt.supplier(), receipt.item());
        long atMillis = atMillis(all);
        List<Found> matches = Matching.lines(receipt, atMillis, all);
        Receipt.Counted earlier = counted.takeEarlier(receipt);
        String conflict = earlier == null ? null : CountedRows.conflict(receipt, earlier, !matches.isEmpty());
        if (conflict != null) {
            answer.refuse(conflict);
        } else if (earlier != null || (receipt.quantity() == null && receipt.closes())) {
            closeOnly(matches);
        } else if (matches.size() > 1 && !receipt.orderId().isEmpty()) {
            answer.refuse("several suppliers have an order " + receipt.orderId() + "; name the supplier");
        } else if (!matches.isEmpty() && Matching.isBeforeOrder(matches.get(0).line(), atMillis)) {
            answer.refuse(Deliveries.describe(matches.get(0).line()) + " cannot have come at "
                    + Instant.ofEpochMilli(atMillis) + ", which is before it was ordered");
        } else {
            count(matches, all, atMillis);
        }
    }

    private void count(List<Found> matches, List<Found> all, long atMillis) {
        long room =
                matches.stream().mapToLong(found -> found.line().unreceived()).sum();
        long units = Objects.requireNonNullElse(receipt.quantity(), room);
        if (units == 0 && room == 0) {
            passOver(matches);
            return;
        }
        if (isOld && units > room) {
            answer.refuse("the receipt of " + Answer.quote(receipt.item()) + " is of " + Instant.ofEpochMilli(atMillis)
                    + ", longer ago than the retention, and no line is waiting for its " + Answer.units(units)
                    + ". It may have been counted before, so leave it out");
            return;
        }
        BookId home = matches.isEmpty() ? homeOf(all) : matches.get(0).book();
        if (home == null
                || !mayChange(
                        matches.isEmpty()
                                ? List.of(home)
                                : matches.stream().map(Found::book).toList(),
                        units > room)) {
            return;
        }
        long left = fill(matches, units, atMillis);
        if (left > 0) {
            deliveries.at(
                    home, receipt.item(), when, dock -> dock.receiveSpare(left, atMillis, receipt.expiresMillis()));
            answer.warn(Answer.units(left) + " of " + Answer.quote(receipt.item()) + " went to stock, as "
                    + whySpare(matches) + "."
                    + (matches.isEmpty() && !receipt.orderId().isEmpty()
                            ? " If that id is mistyped, " + CountedRows.HOW_TO_MEND + "."
                            : ""));
        }
        counted.add(
                receipt,
                new Receipt.Counted(
                        receipt.supplier(),
                        receipt.orderId(),
                        units,
                        home.supplier(),
                        matches.isEmpty() ? "" : matches.get(0).line().orderId()));
    }

    /** For a row of no units, which has no open line to close either. */
    private void passOver(List<Found> matches) {
        if (!matches.isEmpty()) {
            answer.repeated();
        } else if (receipt.orderId().isEmpty()) {
            answer.note("The row of " + Answer.quote(receipt.item()) + " has no units, and no line of it is waiting.");
        } else {
            answer.refuse("the service remembers no line of " + Answer.quote(receipt.item()) + " in order "
                    + receipt.orderId());
        }
    }

    /** Returns the units for which the lines have no room. */
    private long fill(List<Found> matches, long units, long atMillis) {
        long left = units;
        for (Found found : matches) {
            long some = Math.min(left, found.line().unreceived());
            left -= some;
            if (found.line().unreceived() > 0) {
                deliveries.at(found.book(), receipt.item(), when, dock -> {
                    Line after = dock.receive(found.line(), some, atMillis, receipt);
                    if (receipt.closes() && after.unreceived() > 0) {
                        dock.close(after, after.unreceived(), receipt.id());
                    }
                });
                deliveries.leftShort(found);
            }
            if (left == 0) {
                break;
            }
        }
        return left;
    }

    /** A row that adds no units may still close a line that it names. What is assumed to have come stays so. */
    private void closeOnly(List<Found> matches) {
        Found found = receipt.closes() && !receipt.orderId().isEmpty() && matches.size() == 1 ? matches.get(0) : null;
        long rest = found == null
                ? 0
                : Math.min(found.line().unreceived(), found.line().onWayAt(when.nowMillis()));
        if (found != null && rest == 0 && found.line().unreceived() > 0) {
            answer.note("Not closed: " + Deliveries.describe(found.line())
                    + " is assumed to have come. If it has not, reopen it, or give the quantity that came.");
        } else if (found == null || rest == 0) {
            answer.repeated();
        } else if (mayChange(List.of(found.book()), false)) {
            deliveries.at(found.book(), receipt.item(), when, dock -> dock.close(found.line(), rest, receipt.id()));
        }
    }

    private boolean mayChange(List<BookId> books, boolean addsStock) {
        String whyNoStock = deliveries.stock().whyNoStock();
        if (addsStock && whyNoStock != null) {
            answer.refuse("units of " + Answer.quote(receipt.item()) + " match no line, and cannot go to stock, since "
                    + whyNoStock);
            return false;
        }
        return books.stream()
                .distinct()
                .allMatch(book -> deliveries.mayChange(book, receipt.item(), receipt.closes(), when));
    }

    /** The book for units that match no line. If that cannot be told, the answer says so. */
    private @Nullable BookId homeOf(List<Found> all) {
        BookId source = deliveries.sourceOf(receipt.item());
        BookId named = new BookId(deliveries.retailer(), receipt.supplier());
        boolean isElsewhere = receipt.supplier().isEmpty()
                || (all.stream().noneMatch(found -> found.book().equals(named))
                        && deliveries.stock().shelf(named, receipt.item()).units() == 0);
        if (!source.supplier().isEmpty() && isElsewhere) {
            return source;
        }
        List<BookId> books = deliveries.booksAt(receipt.supplier());
        List<BookId> having = books.stream()
                .filter(book -> all.stream().anyMatch(found -> found.book().equals(book))
                        || deliveries.stock().shelf(book, receipt.item()).movements() > 0)
                .toList();
        List<BookId> choice = having.isEmpty() ? books : having;
        BookId nameless = new BookId(deliveries.retailer(), "");
        if (choice.size() > 1 && !choice.contains(nameless)) {
            answer.refuse("units of " + Answer.quote(receipt.item())
                    + " match no line, and could be the stock of several suppliers; name the supplier");
            return null;
        }
        return choice.size() == 1 ? choice.get(0) : nameless;
    }

    private String whySpare(List<Found> matches) {
        if (receipt.orderId().isEmpty()) {
            return "no line of it is waiting for them";
        }
        if (matches.isEmpty()) {
            return "the service remembers no such line in order " + receipt.orderId();
        }
        Line line = matches.get(0).line();
        return "order " + line.orderId() + " had " + (line.unreceived() == 0 ? "none" : "only " + line.unreceived())
                + " to come";
    }

    /** Today's date alone means now: a count of this morning has not seen what comes this afternoon. */
    private long atMillis(List<Found> all) {
        Long stated = receipt.atMillis();
        BookId book = all.isEmpty()
                ? new BookId(deliveries.retailer(), receipt.supplier())
                : all.get(0).book();
        return stated == null || deliveries.termsOf(book, receipt.item()).isDayOf(stated, when.sentMillis())
                ? when.sentMillis()
                : Math.min(stated, when.nowMillis());
    }
}
