package dev.brim.engine;

/** One term's value for a book or item, and the source of the row that set it. */
public record TermInForce(Term term, String value, String source) {}
