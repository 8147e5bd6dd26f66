package dev.brim.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An unchangeable list of rows that takes little more heap than their text, with the index that a {@link TermsTable}
 * searches. It is for lists with a row for every item; a table and the engine use it without making a copy.
 */
@SuppressWarnings("EnumOrdinal") // The bytes never leave the process.
public final class TermsRows extends AbstractList<TermsRow> implements RandomAccess {
    /** Rows lie in blocks, so that a long list never needs one large array, or a copy of one while it grows. */
    private static final int BLOCK_ROWS = 256;

    /** A row's start, its link, and up to four places in each of the two hash tables. */
    private static final int INDEX_BYTES_PER_ROW = 40;

    private static final int LIST_BYTES = 400;
    private static final int NONE = -1;
    private static final Term[] TERMS = Term.values();

    private final List<byte[]> blocks;
    private final int[] starts;
    private final long heapBytes;
    private final int hash;
    private final int hashFactor;
    private final Set<Term> termsSet;
    private final Set<Term> termsSetForItems;

    // Open addressing; a place holds a row's number, or NONE. Rows with one selector are linked, the latest first.
    private final int[] bySelector;
    private final int[] byItem;
    private final int[] earlier;

    /** Takes rows one by one, so that they need never all be objects at once. */
    public static final class Builder {
        private final List<byte[]> blocks = new ArrayList<>();
        private byte[] block = new byte[64];
        private int length;
        private int[] starts = new int[4];
        private int size;
        private long blockBytes;
        private int hash;
        private int hashFactor = 1;
        private final Set<Term> termsSet = EnumSet.noneOf(Term.class);
        private final Set<Term> termsSetForItems = EnumSet.noneOf(Term.class);

        public Builder add(TermsRow row) {
            if (size == starts.length) {
                starts = Arrays.copyOf(starts, 2 * size);
            }
            starts[size++] = length;
            text(row.item());
            text(row.supplier());
            text(row.retailer());
            number(row.values().size());
            row.values().forEach((term, value) -> {
                number(term.ordinal());
                text(value);
                (row.item().isEmpty() ? termsSet : termsSetForItems).add(term);
                hash = 31 * hash + Objects.hash(row.retailer(), row.supplier(), row.item(), term.label(), value);
                hashFactor *= 31;
            });
            text(row.source());
            if (size % BLOCK_ROWS == 0) {
                blocks.add(Arrays.copyOf(block, length));
                blockBytes += length;
                length = 0;
            }
            return this;
        }

        /** What the list would take, as far as it has come. */
        public long heapBytes() {
            return size == 0 ? 0 : LIST_BYTES + blockBytes + length + (long) INDEX_BYTES_PER_ROW * size;
        }

        public TermsRows build() {
            return new TermsRows(this);
        }

        private void text(String text) {
            byte[] bytes = text.getBytes(UTF_8);
            number(bytes.length);
            for (byte next : bytes) {
                write(next);
            }
        }

        private void number(int number) {
            int rest = number;
            for (; rest > 0x7f; rest >>>= 7) {
                write(rest | 0x80);
            }
            write(rest);
        }

        private void write(int next) {
            if (length == block.length) {
                block = Arrays.copyOf(block, 2 * length);
            }
            block[length++] = (byte) next;
        }
    }

    private TermsRows(Builder built) {
        blocks = new ArrayList<>(built.blocks);
        blocks.add(Arrays.copyOf(built.block, built.length));
        starts = Arrays.copyOf(built.starts, built.size);
        heapBytes = built.heapBytes();
        hash = built.hash;
        hashFactor = built.hashFactor;
        termsSet = EnumSet.copyOf(built.termsSet);
        termsSetForItems = EnumSet.copyOf(built.termsSetForItems);
        bySelector = new int[Integer.highestOneBit(Math.max(1, 4 * size() - 1))];
        Arrays.fill(bySelector, NONE);
        byItem = bySelector.clone();
        earlier = new int[size()];
        for (int row = 0; row < size(); row++) {
            Cursor in = new Cursor(row);
            String item = in.text();
            int place = selectorPlace(item, in.text(), in.text());
            earlier[row] = bySelector[place];
            bySelector[place] = row;
            if (!item.isEmpty()) {
                byItem[itemPlace(item)] = row;
            }
        }
    }

    /** The same list if it is one of these already. */
    public static TermsRows of(List<TermsRow> rows) {
        if (rows instanceof TermsRows packed) {
            return packed;
        }
        Builder builder = new Builder();
        rows.forEach(builder::add);
        return builder.build();
    }

    /** An estimate, on the high side. */
    public long heapBytes() {
        return heapBytes;
    }

    @Override
    public int size() {
        return starts.length;
    }

    @Override
    public TermsRow get(int index) {
        Cursor in = new Cursor(index);
        String item = in.text();
        String supplier = in.text();
        return new TermsRow(in.text(), supplier, item, in.values(), in.text());
    }

    /** As {@link #equals}, without unpacking a row. */
    boolean isSameAs(TermsRows other) {
        return Arrays.deepEquals(blocks.toArray(), other.blocks.toArray());
    }

    boolean sets(Term term) {
        return termsSet.contains(term) || termsSetForItems.contains(term);
    }

    boolean setsForItems(Term term) {
        return termsSetForItems.contains(term);
    }

    boolean names(String item) {
        return byItem[itemPlace(item)] != NONE;
    }

    /** The value in the last row that has exactly this selector and sets the term. */
    @Nullable
    TermInForce find(String retailer, String supplier, String item, Term term) {
        if (!(item.isEmpty() ? termsSet : termsSetForItems).contains(term)) {
            return null;
        }
        for (int row = bySelector[selectorPlace(item, supplier, retailer)]; row != NONE; row = earlier[row]) {
            Cursor in = new Cursor(row).skip().skip().skip();
            String found = null;
            for (int left = in.number(); left > 0; left--) {
                if (in.number() == term.ordinal()) {
                    found = in.text();
                } else {
                    in.skip();
                }
            }
            if (found != null) {
                return new TermInForce(term, found, in.text());
            }
        }
        return null;
    }

    /** The fingerprint of a table that has these rows after those of another. */
    int fingerprintAfter(int beneath) {
        return beneath * hashFactor + hash;
    }

    private int selectorPlace(String item, String supplier, String retailer) {
        return place(bySelector, (item.hashCode() * 61 + supplier.hashCode()) * 61 + retailer.hashCode(), row -> {
            Cursor in = new Cursor(row);
            return in.text().equals(item)
                    && in.text().equals(supplier)
                    && in.text().equals(retailer);
        });
    }

    private int itemPlace(String item) {
        return place(byItem, item.hashCode(), row -> new Cursor(row).text().equals(item));
    }

    /** The place of the row that matches, or the free place where it belongs. */
    private static int place(int[] table, int hash, IntPredicate matches) {
        int place = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
        while (table[place] != NONE && !matches.test(table[place])) {
            place = (place + 1) & (table.length - 1);
        }
        return place;
    }

    private final class Cursor {
        private final byte[] block;
        private int position;

        Cursor(int row) {
            position = starts[row];
            block = blocks.get(row / BLOCK_ROWS);
        }

        int number() {
            int number = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = block[position++];
                number |= (next & 0x7f) << shift;
                if (next >= 0) {
                    return number;
                }
            }
        }

        String text() {
            int length = number();
            position += length;
            return new String(block, position - length, length, UTF_8);
        }

        Cursor skip() {
            int length = number();
            position += length;
            return this;
        }

        Map<Term, String> values() {
            Map<Term, String> values = new EnumMap<>(Term.class);
            for (int left = number(); left > 0; left--) {
                values.put(TERMS[number()], text());
            }
            return values;
        }
    }
}
