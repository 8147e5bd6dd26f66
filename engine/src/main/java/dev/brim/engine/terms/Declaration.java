package dev.brim.engine.terms;

import dev.brim.engine.Term;
import org.jspecify.annotations.Nullable;

/**
 * All that there is to say of one term. Its flag, its column, its checks and its stored form follow from this.
 *
 * @param fallback the value where no row sets one; null for a term that must be set
 * @param help for the flag, with its default
 */
public record Declaration<T>(
        Term term, Scope scope, Since since, @Nullable String fallback, Syntax<T> syntax, String help) {
    /** What can have a value of its own. */
    public enum Scope {
        BOOK,
        ITEM
    }

    /** The terms that came together, oldest first. Stored terms are marked by these, so that a release that lacks one stops. */
    public enum Since {
        COSTS,
        SUPPLIERS,
        GATHER,
        DELIVERIES,
        SHELF,
        TARIFF,
        APPROVAL
    }

    public T parse(String text) {
        return syntax.parser().apply(text);
    }
}
