package dev.brim.app.cli.start;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Says what a shop's files do not have, and what follows from that. */
final class Gaps {
    private static final int SHOWN = 3;
    private static final int WEEKDAYS_DAYS = 28;
    private static final int SEASONS_DAYS = 350;
    private static final long STALE_MILLIS = 7 * Times.DAY_MILLIS;

    private static final Map<Term, String> MEANINGS = Map.of(
            Term.JOINT_COST, "what one more order costs you, in freight and time",
            Term.HOLDING_COST, "what a unit costs for a day on the shelf",
            Term.BACKLOG_COST, "what a unit costs for each day that a customer waits for it",
            Term.LEAD_TIME, "from an order to its delivery",
            Term.LOST_SALE_COST, "what you lose on a unit that an empty shelf could not sell");

    private Gaps() {}

    static List<String> of(Shop shop, Catalogue sold, TermsTable terms, boolean hasStock, ZoneId zone) {
        List<String> gaps = new ArrayList<>();
        if (!hasStock) {
            gaps.add("A stock list (--stock-list FILE). Without one, Brim takes the shelves to be empty.");
        }
        if (shop.sellsFromShelf() && shop.days() < SEASONS_DAYS) {
            gaps.add("More sales. These cover " + Text.count(shop.days(), "day")
                    + (shop.days() < WEEKDAYS_DAYS
                            ? "; with under four weeks, Brim buys with caution."
                            : "; Brim needs nearly a year to see seasons."));
        }
        if (shop.sellsFromShelf() && System.currentTimeMillis() - shop.lastMillis() > STALE_MILLIS) {
            gaps.add("The sales since " + Text.day(shop.lastMillis(), zone)
                    + ". Export up to today before you go live.");
        }
        lacking(sold, (book, item) -> isUnset(terms, book, item, Term.UNIT_PRICE))
                .ifPresent(items -> gaps.add("A purchase price for " + items
                        + ". Their orders have no value, and their costs are those of a usual item."));
        lacking(sold, (book, item) -> terms.sourced(book, item).supplier().isEmpty())
                .ifPresent(items -> gaps.add(
                        "A supplier for " + items + ". They share one order until the terms give each a source."));
        if (!terms.sets(Term.ORDER_TIMES)) {
            gaps.add("The days on which your suppliers take orders (order_times). Brim takes it that they always do.");
        }
        if (shop.sellsFromShelf() && !terms.sets(Term.SHELF_LIFE)) {
            gaps.add("A shelf_life for what spoils. Brim takes it that everything keeps.");
        }
        return gaps;
    }

    static List<String> guesses(StartingTerms terms) {
        return terms.guessesForAll().entrySet().stream()
                .map(own -> own.getKey().label() + " " + own.getValue() + ": " + MEANINGS.get(own.getKey()))
                .toList();
    }

    private static boolean isUnset(TermsTable terms, BookId book, String item, Term term) {
        return requireNonNull(terms.find(terms.sourced(book, item), item, term))
                .value()
                .equalsIgnoreCase("none");
    }

    private static Optional<String> lacking(Catalogue sold, BiPredicate<BookId, String> lacks) {
        List<String> items = sold.items().stream()
                .filter(item -> sold.booksOf(item).stream().anyMatch(book -> lacks.test(book, item)))
                .map(Text::quote)
                .toList();
        return items.isEmpty()
                ? Optional.empty()
                : Optional.of(Text.share(items.size(), sold.items().size(), "item") + ": " + Text.some(items, SHOWN));
    }
}
