package dev.brim.app.api;

import dev.brim.engine.BookId;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.BookTerms;
import dev.brim.topology.StoredBooks;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;

/** The terms of the retailers last asked about. A list can have a row for every item, so it is read once per change. */
final class TermsCache {
    private static final int MOST_RETAILERS = 16;

    private record Entry(String version, TermsTable terms) {}

    private final TermsTable start;

    /** The one least recently asked about comes first. */
    private final Map<String, SoftReference<Entry>> recent = new LinkedHashMap<>();

    TermsCache(TermsTable start) {
        this.start = start;
    }

    BookTerms of(BookId book, Stores stored) {
        return new BookTerms(of(book.retailer(), stored.books()), book);
    }

    /** One at a time, so that many callers cannot fill the heap with copies. */
    synchronized TermsTable of(String retailer, StoredBooks stored) {
        String version = stored.termsVersion(retailer);
        SoftReference<Entry> kept = recent.remove(retailer);
        Entry entry = kept == null ? null : kept.get();
        TermsTable terms =
                entry != null && entry.version().equals(version) ? entry.terms() : stored.terms(start, retailer);
        // If a commit fell in between, this may be half of one list and half of another.
        if (version != null && version.equals(stored.termsVersion(retailer))) {
            recent.put(retailer, new SoftReference<>(new Entry(version, terms)));
        }
        if (recent.size() > MOST_RETAILERS) {
            recent.remove(recent.keySet().iterator().next());
        }
        return terms;
    }
}
