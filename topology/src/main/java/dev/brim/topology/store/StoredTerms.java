package dev.brim.topology.store;

import dev.brim.engine.TermsRows;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Reads the live terms in the books store. */
public final class StoredTerms {
    private StoredTerms() {}

    /** A retailer's live rows; those for every retailer are under the empty name. */
    public static TermsRows of(ReadOnlyKeyValueStore<Bytes, byte[]> books, String retailer) {
        TermsRows.Builder rows = new TermsRows.Builder();
        Keys.scan(
                books,
                Keys.terms(retailer, false).toKey(),
                (key, part) -> Values.terms(retailer, part).forEach(rows::add));
        return rows.build();
    }

    public static Set<String> retailers(ReadOnlyKeyValueStore<Bytes, byte[]> books) {
        Set<String> retailers = new LinkedHashSet<>();
        Keys.scan(
                books,
                Keys.ALL_TERMS,
                (key, part) -> retailers.add(Unpacker.key(key, 1).name()));
        return retailers;
    }
}
