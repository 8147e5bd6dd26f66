package dev.brim.topology.store;

import dev.brim.engine.BookId;

/** The heap and the stores disagree about a book. Nothing of the open transaction may be committed. */
public final class OutOfStepException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfStepException(BookId book, String detail) {
        super("the heap and the stores disagree about " + book + ": " + detail);
    }
}
