package dev.brim.app.service;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/**
 * One allowance of native memory for all the stores of all the partitions in this process. Left alone, each store
 * takes up to about 100 MB of its own.
 */
public final class SharedRocksDbMemory implements RocksDBConfigSetter {
    /** The Streams setting that carries the allowance. */
    public static final String MEGABYTES = "brim.store.memory.mb";

    public static final int DEFAULT_MEGABYTES = 256;

    private record Shared(Cache cache, WriteBufferManager memtables) {}

    private static @Nullable Shared shared;

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> settings) {
        Shared memory = shared(Long.parseLong(
                        settings.getOrDefault(MEGABYTES, DEFAULT_MEGABYTES).toString())
                << 20);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(memory.cache());
        table.setCacheIndexAndFilterBlocks(true);
        table.setCacheIndexAndFilterBlocksWithHighPriority(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(memory.memtables());
        options.setWriteBufferSize(8 << 20);
        options.setArenaBlockSize(256 << 10);
        // Most reads are of keys that were not written lately. Without a filter, each would search every memtable.
        options.setMemtablePrefixBloomSizeRatio(0.02);
        options.setMemtableWholeKeyFiltering(true);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
    }

    /** The shared objects live as long as the process. */
    @Override
    public void close(String storeName, Options options) {}

    /** What the caches and memtables of all stores take now. */
    public static synchronized long usedBytes() {
        return shared == null ? 0 : shared.cache().getUsage();
    }

    private static synchronized Shared shared(long bytes) {
        if (shared == null) {
            Cache cache = new LRUCache(bytes, 2, false, 0.5);
            shared = new Shared(cache, new WriteBufferManager(bytes / 2, cache));
        }
        return shared;
    }
}
