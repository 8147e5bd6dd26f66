package dev.brim.topology.store;

import dev.brim.engine.BookId;
import dev.brim.engine.Ledger.Remainder;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Order;
import dev.brim.engine.StockMovement;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.PageCodec;
import dev.brim.topology.store.codec.StateCodec;
import dev.brim.topology.store.codec.Unpacker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The open requests in the cups store, and each book's count of pages for the {@link Census}. Whatever is taken out
 * is first read from the store itself and compared, so that a heap that has gone wrong cannot order it a second time.
 */
public final class CupPages {
    /** In place of a revision: no request was closed. */
    static final int STILL_OPEN = -1;

    private static final int KEPT_COUNTS = 2_000;

    private final BufferedStore pages;
    private final KeyValueStore<Bytes, byte[]> books;
    private final Map<BookId, PageCount> counts;

    public CupPages(BufferedStore pages, KeyValueStore<Bytes, byte[]> books, Map<BookId, PageCount> counts) {
        this.pages = pages;
        this.books = books;
        this.counts = counts;
    }

    /** Visits the open requests a few at a time, book by book. */
    public static void forEach(
            ReadOnlyKeyValueStore<Bytes, byte[]> store, BiConsumer<BookId, List<OpenRequest>> visitor) {
        Keys.scan(
                store,
                Keys.ALL,
                (key, page) -> visitor.accept(Keys.book(Unpacker.key(key, 0)), PageCodec.readOpen(page)));
    }

    /** Writes a book's state with its count of pages. */
    void save(BookId book, Packer state) {
        PageCount count = count(book);
        books.put(Keys.state(book), count.appendTo(state));
        // A shop is saved with each sale, and has no pages. Reading its count again would cost more than the write.
        if (count.isEmpty() && counts.size() > KEPT_COUNTS) {
            counts.remove(book);
        }
    }

    /** Brings the count in a book's saved state up to date. */
    void saveCount(BookId book) {
        byte[] state = books.get(Keys.state(book));
        if (state != null) {
            save(book, Packer.key().raw(StateCodec.pastState(state).read()));
        }
    }

    void add(BookId book, OpenRequest open) {
        Bytes key = Keys.cupsPage(book, open.slot());
        // No slot above this one is filled, so the first slot of a page finds it empty.
        byte[] page = open.slot() % Keys.PAGE_SIZE == 0 ? null : pages.get(key);
        pages.putAtHand(key, PageCodec.append(Packer.value(), open).after(page));
        if (page == null && count(book).add(open.slot() / Keys.PAGE_SIZE)) {
            saveCount(book);
        }
    }

    /** The book must be saved afterwards. */
    void withdraw(BookId book, long slot) {
        Page page = new Page(book, slot);
        page.leave(page.filled(slot), 0);
        page.write();
    }

    /**
     * Takes out an order's units, and returns for each allocation the revision of the request that it closes, or
     * {@link #STILL_OPEN}. The book must be saved afterwards.
     */
    int[] take(Order order, List<Remainder> remainders) {
        int[] lineEnds = order.lines().stream()
                .mapToInt(line -> line.allocations().size())
                .toArray();
        Arrays.parallelPrefix(lineEnds, Integer::sum);
        int[] closed = new int[remainders.size()];
        Page page = null;
        for (long entry : byPage(remainders)) {
            int index = (int) entry;
            int line = Math.abs(Arrays.binarySearch(lineEnds, index) + 1);
            Order.Line ordered = order.lines().get(line);
            Order.Allocation taken = ordered.allocations().get(index - (line == 0 ? 0 : lineEnds[line - 1]));
            Remainder left = remainders.get(index);
            if (left.slot() == Remainder.NO_SLOT) {
                closed[index] = STILL_OPEN;
                continue;
            }
            if (page == null || !page.covers(left.slot())) {
                write(page);
                page = new Page(order.book(), left.slot());
            }
            OpenRequest open = page.take(taken.requestId(), ordered.item(), taken.quantity(), left);
            closed[index] = left.units() == 0 ? open.revision() : STILL_OPEN;
        }
        write(page);
        return closed;
    }

    /** The book must be saved afterwards. */
    void draw(StockMovement drawn, Remainder left) {
        Page page = new Page(drawn.book(), left.slot());
        page.take(drawn.requestId(), drawn.item(), -drawn.units(), left);
        page.write();
    }

    private PageCount count(BookId book) {
        return counts.computeIfAbsent(book, unused -> new PageCount(books.get(Keys.state(book))));
    }

    /** The indexes, in the low halves, sorted so that each page is rewritten once. An order can have millions. */
    private static long[] byPage(List<Remainder> remainders) {
        long[] entries = new long[remainders.size()];
        Arrays.setAll(entries, index -> (remainders.get(index).slot() / Keys.PAGE_SIZE) << Integer.SIZE | index);
        Arrays.sort(entries);
        return entries;
    }

    private static void write(@Nullable Page page) {
        if (page != null) {
            page.write();
        }
    }

    /** One page while it is changed. */
    private final class Page {
        private final BookId book;
        private final long number;
        private final Bytes key;
        private final @Nullable OpenRequest[] slots = new OpenRequest[Keys.PAGE_SIZE];

        Page(BookId book, long slot) {
            this.book = book;
            number = slot / Keys.PAGE_SIZE;
            key = Keys.cupsPage(book, slot);
            PageCodec.readOpen(pages.getAnew(key)).forEach(open -> slots[place(open.slot())] = open);
        }

        boolean covers(long slot) {
            return slot / Keys.PAGE_SIZE == number;
        }

        OpenRequest filled(long slot) {
            OpenRequest open = slots[place(slot)];
            if (open == null) {
                throw new OutOfStepException(book, "slot " + slot + " is open in the heap but not in the store");
            }
            return open;
        }

        OpenRequest take(String id, String item, long units, Remainder left) {
            OpenRequest open = filled(left.slot());
            if (!open.id().equals(id) || !open.item().equals(item) || open.units() != units + left.units()) {
                throw new OutOfStepException(
                        book,
                        "the heap has " + (units + left.units()) + " of " + item + " open for " + id
                                + ", and the store has " + open);
            }
            leave(open, left.units());
            return open;
        }

        void leave(OpenRequest open, long units) {
            slots[place(open.slot())] = units == 0
                    ? null
                    : new OpenRequest(
                            open.slot(),
                            open.id(),
                            open.item(),
                            open.revision(),
                            units,
                            open.arrivalMillis(),
                            open.deadlineMillis());
        }

        void write() {
            Packer kept = null;
            for (OpenRequest open : slots) {
                if (open != null) {
                    kept = PageCodec.append(kept == null ? Packer.value() : kept, open);
                }
            }
            pages.put(key, kept == null ? null : kept.toArray());
            if (kept == null) {
                count(book).remove();
            }
        }

        private static int place(long slot) {
            return (int) (slot % Keys.PAGE_SIZE);
        }
    }
}
