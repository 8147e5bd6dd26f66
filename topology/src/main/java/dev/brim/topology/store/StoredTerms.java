package dev.brim.topology.store;

import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsRows;
import dev.brim.topology.store.codec.TermsCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads the live terms in the books store. */
public final class StoredTerms {
    private StoredTerms() {}

    /** A retailer's live rows; those for every retailer are under the empty name. */
    public static TermsRows of(ReadOnlyKeyValueStore<Bytes, byte[]> books, String retailer) {
        TermsRows.Builder rows = new TermsRows.Builder();
        Keys.scan(
                books,
                Keys.terms(retailer, false).toKey(),
                (key, part) -> TermsCodec.read(retailer, part).forEach(rows::add));
        return rows.build();
    }

    /** One part of a retailer's list, from 1; null if it has no such part. */
    public static @Nullable List<TermsRow> part(
            ReadOnlyKeyValueStore<Bytes, byte[]> books, String retailer, int number) {
        byte[] part = books.get(Keys.terms(retailer, false).position(number).toKey());
        return part == null ? null : TermsCodec.read(retailer, part);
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
