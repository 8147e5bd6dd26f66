package dev.brim.topology.store;

import dev.brim.topology.task.WorkBudget;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A Bloom filter over the keys of the requests store. Nearly every request is new, and asking RocksDB for a key that it
 * lacks costs more than all that the engine does.
 *
 * <p>A wrong "never seen" would order a request twice. So a filter answers only once a scan has given it every stored
 * key, and it is told of every key written since that scan began. A new scan replaces it when it fills, which also
 * drops the ids that have expired.
 */
public final class IdFilter {
    private static final int KEYS_PER_WORD = 4;
    private static final int MIN_WORDS = 1 << 8;
    private static final int KEYS_PER_STEP = 4;

    private final KeyValueStore<Bytes, byte[]> requests;
    private final long maxWords;

    private long @Nullable [] words;
    private long @Nullable [] building;
    private @Nullable Bytes scanFrom;
    private long keys;
    private long keysScanned;
    private long rebuildAtKeys;

    public IdFilter(KeyValueStore<Bytes, byte[]> requests, long maxBytes) {
        this.requests = requests;
        this.maxWords = Math.max(MIN_WORDS, Math.min(maxBytes / Long.BYTES, 1 << 28));
    }

    public boolean mayHold(Bytes key) {
        if (words == null) {
            return true;
        }
        long hash = hash(key);
        return (words[index(hash, words)] & bits(hash)) == bits(hash);
    }

    public void add(Bytes key) {
        keys++;
        add(words, key);
        add(building, key);
    }

    /** Takes the scan further, if one is needed. */
    public void maintain(WorkBudget budget) {
        if (building == null) {
            if (keys < rebuildAtKeys) {
                return;
            }
            building = new long[(int) Math.min(maxWords, Math.max(MIN_WORDS, requests.approximateNumEntries()))];
            scanFrom = null;
            keysScanned = 0;
        }
        try (KeyValueIterator<Bytes, byte[]> stored = requests.range(scanFrom, null)) {
            while (stored.hasNext()) {
                scanFrom = stored.next().key;
                add(building, scanFrom);
                if (++keysScanned % KEYS_PER_STEP == 0 && !budget.take()) {
                    return;
                }
            }
        }
        keys = keysScanned;
        // Each scan is paid for by at least as many new keys as it read.
        rebuildAtKeys = Math.max(2 * keys, (long) KEYS_PER_WORD * building.length);
        words = building;
        building = null;
    }

    private static void add(long @Nullable [] filter, Bytes key) {
        if (filter != null) {
            long hash = hash(key);
            filter[index(hash, filter)] |= bits(hash);
        }
    }

    private static int index(long hash, long[] filter) {
        return (int) (((hash >>> 32) * filter.length) >>> 32);
    }

    /** Four bits of one word, so that a look-up touches memory once. */
    private static long bits(long hash) {
        return (1L << hash) | (1L << (hash >>> 6)) | (1L << (hash >>> 12)) | (1L << (hash >>> 18));
    }

    private static long hash(Bytes key) {
        long hash = 0;
        for (byte next : key.get()) {
            hash = (hash + next) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash * 0xBF58476D1CE4E5B9L ^ (hash >>> 32);
    }
}
