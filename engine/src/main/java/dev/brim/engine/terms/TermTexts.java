package dev.brim.engine.terms;

import dev.brim.engine.Term;

/** The text of each term for one book or item. */
@FunctionalInterface
interface TermTexts {
    String of(Term term);

    default <T> T read(Declaration<T> declared) {
        return declared.parse(of(declared.term()));
    }
}
