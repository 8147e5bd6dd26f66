package dev.brim.engine.book;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The books that have copies of their sold items in the heap. When room is short they drop them, and read from the ledger
 * what each sale or review needs. So the heap bounds the items of one book, and not those of all.
 */
final class Copies {
    private final Set<Book> holders = new LinkedHashSet<>();
    private BooleanSupplier isShort = () -> false;

    void shedWhile(BooleanSupplier roomIsShort) {
        isShort = roomIsShort;
        makeRoom();
    }

    /** The book that was just used sheds first. Books are reviewed in turn, so it is the last to be needed again. */
    void used(Book book) {
        if (book.copiesBytes() > 0) {
            if (isShort.getAsBoolean()) {
                book.shed();
                holders.remove(book);
            } else {
                holders.add(book);
            }
        }
        makeRoom();
    }

    void closed(Book book) {
        holders.remove(book);
    }

    void makeRoom() {
        while (!holders.isEmpty() && isShort.getAsBoolean()) {
            Book first = holders.iterator().next();
            holders.remove(first);
            first.shed();
        }
    }
}
