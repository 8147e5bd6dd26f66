package dev.brim.engine.terms;

import static java.util.Objects.requireNonNull;

import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.Tariff;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the terms of an item that allow no order. It needs none of the costs, so it can judge any list of terms. */
public final class Conflicts {
    /** One request, or a display, that needs more orders than this is taken for a slip. */
    public static final int MOST_ORDERS = 1_000;

    private Conflicts() {}

    /** Why an item's terms contradict each other, to follow its name in a sentence; null if they do not. */
    public static @Nullable String of(TermSource table, BookId book, String item) {
        TermTexts texts = texts(table, book, item);
        return of(texts.tariff(0), texts.article(), texts.space(), texts.read(Declarations.STOCK));
    }

    /** The same for a load or a price that its limits and breaks need, unless that may be set for it elsewhere. */
    public static @Nullable String lackOf(TermSource table, BookId book, String item, Predicate<Term> isElsewhere) {
        TermTexts texts = texts(table, book, item);
        Article article = texts.article();
        String lack = isElsewhere.test(Term.UNIT_PRICE) ? null : article.price().fault();
        return lack != null || isElsewhere.test(Term.UNIT_LOAD)
                ? lack
                : texts.tariff(0).lackOfLoad(article);
    }

    static @Nullable String of(Tariff tariff, Article article, ShelfSpace space, StockRule stock) {
        String conflict = tariff.conflictOf(article);
        if (conflict == null && (space.minUnits() - 1) / tariff.mostUnits(article) >= MOST_ORDERS) {
            return "has a min_stock of " + space.minUnits() + ", which would take over " + MOST_ORDERS
                    + " orders, since " + tariff.limitOn(article) + " allows " + tariff.mostUnits(article) + " in each";
        }
        return conflict == null ? space.conflictWith(article.packs(), stock) : conflict;
    }

    private static TermTexts texts(TermSource table, BookId book, String item) {
        return term -> requireNonNull(table.find(book, item, term)).value();
    }
}
