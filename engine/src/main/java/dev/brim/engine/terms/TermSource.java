package dev.brim.engine.terms;

import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Where the terms of a book are looked up. */
public interface TermSource {
    /** The value that wins for an item, or for the book when the item is empty. Null if a cost is set nowhere. */
    @Nullable
    TermInForce find(BookId book, String item, Term term);

    /** Whether any row names this item. If none does, the item has its book's terms. */
    boolean names(String item);

    /** Whether any row sets a term. */
    boolean sets(Term term);

    /** For a book that sets no {@code time_zone}. */
    ZoneId defaultZone();
}
