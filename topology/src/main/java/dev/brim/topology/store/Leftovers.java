package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Engine;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Memory;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.Unpacker;
import dev.brim.topology.task.WorkBudget;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.zip.CRC32C;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Deletes the history of books that have been empty for two years beyond the retention, and lists of terms whose last part never came.
 * Neither carries a wall-clock time, so a sweep marks each with the time and a checksum, and a later sweep deletes
 * those that have not changed.
 */
public final class Leftovers {
    /** A supplier that is used once a year has most need of its history. */
    private static final long HISTORY_MILLIS = Memory.DAYS * Times.DAY_MILLIS;

    private final ProcessingContext context;
    private final KeyValueStore<Bytes, byte[]> books;

    private final Engine engine;

    /** The kinds of entry that the sweep has yet to finish, and where it goes on in the first. */
    private final Queue<Bytes> kinds = new ArrayDeque<>();

    private @Nullable Bytes cursor;

    public Leftovers(ProcessingContext context, TaskStores stores, Engine engine) {
        this.context = context;
        this.books = stores.books;

        this.engine = engine;
    }

    /** Deletes the entries under a prefix, and their mark. */
    public static void delete(KeyValueStore<Bytes, byte[]> books, Bytes prefix) {
        Keys.deleteAll(books, prefix);
        if (books.get(Keys.mark(prefix)) != null) {
            books.put(Keys.mark(prefix), null);
        }
    }

    public void begin() {
        kinds.addAll(List.of(Keys.ALL_HISTORIES, Keys.ALL_STAGED, Keys.ALL_MARKS));
    }

    /** Returns whether the sweep has ended. */
    public boolean sweep(long cutoffMillis, WorkBudget budget) {
        while (!kinds.isEmpty()) {
            Bytes kind = kinds.element();
            try (KeyValueIterator<Bytes, byte[]> entries =
                    books.range(cursor == null ? kind : cursor, Keys.end(kind))) {
                while (entries.hasNext()) {
                    if (!budget.take()) {
                        return false;
                    }
                    cursor = Keys.end(
                            kind.equals(Keys.ALL_MARKS)
                                    ? visitMark(entries.next(), cutoffMillis)
                                    : visit(entries, kind.equals(Keys.ALL_HISTORIES), cutoffMillis));
                }
            }
            kinds.remove();
            cursor = null;
        }
        return true;
    }

    /** An old mark that is still here is of a book that has opened again, or of what only a stale copy had. */
    private Bytes visitMark(KeyValue<Bytes, byte[]> mark, long cutoffMillis) {
        boolean isOfHistory = mark.key.get()[1] == Keys.ALL_HISTORIES.get()[0];
        if (Mark.read(mark.value).sinceMillis() <= cutoffMillis - (isOfHistory ? HISTORY_MILLIS : 0)) {
            books.put(mark.key, null);
        }
        return mark.key;
    }

    /** Reads the next history or list, and returns its prefix. */
    private Bytes visit(KeyValueIterator<Bytes, byte[]> entries, boolean isHistory, long cutoffMillis) {
        Bytes prefix = Keys.withoutPosition(entries.peekNextKey());
        CRC32C sum = new CRC32C();
        while (entries.hasNext() && Keys.withoutPosition(entries.peekNextKey()).equals(prefix)) {
            KeyValue<Bytes, byte[]> entry = entries.next();
            sum.update(entry.value);
        }
        if (isHistory) {
            BookId book = Keys.book(Unpacker.key(prefix, 1));
            if (engine.isOpen(book)) {
                return prefix;
            }
            sum.update(books.get(Keys.state(book)));
        }
        byte[] stored = books.get(Keys.mark(prefix));
        Mark mark = stored == null ? null : Mark.read(stored);
        if (mark == null || mark.checksum() != sum.getValue()) {
            books.put(Keys.mark(prefix), new Mark(sum.getValue(), context.currentSystemTimeMs()).write());
        } else if (mark.sinceMillis() <= cutoffMillis - (isHistory ? HISTORY_MILLIS : 0)) {
            delete(books, prefix);
        }
        return prefix;
    }

    /** Since when some entries have had this content. */
    private record Mark(long checksum, long sinceMillis) {
        static Mark read(byte[] value) {
            Unpacker in = Unpacker.value(value);
            return new Mark(in.number(), in.number());
        }

        byte[] write() {
            return Packer.value().number(checksum).number(sinceMillis).toArray();
        }
    }
}
