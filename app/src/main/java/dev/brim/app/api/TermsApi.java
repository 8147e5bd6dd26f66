package dev.brim.app.api;

import static java.util.Objects.requireNonNull;

import dev.brim.app.api.answers.TermsAnswers;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermInForce;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import dev.brim.engine.terms.Declarations;
import dev.brim.topology.intake.LiveTerms;
import dev.brim.topology.store.StoredTerms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The answers about terms: those in force, and the live ones as they are stored. */
record TermsApi(TermsCache terms) {
    TermsAnswers.Terms inForce(Query query, Stores stored) {
        BookId book = query.book();
        String item = query.text("item");
        TermsTable table = terms.of(book.retailer(), stored.books());
        String switchedTo = stored.lines().switchedTo(book.retailer(), item);
        Map<String, TermsAnswers.InForce> all = new LinkedHashMap<>();
        for (Term term : Term.values()) {
            TermInForce found = term == Term.SOURCE && switchedTo != null
                    ? new TermInForce(term, switchedTo, "brim switch")
                    : requireNonNull(table.find(book, item, term));
            all.put(term.label(), new TermsAnswers.InForce(found.value(), found.source()));
        }
        return new TermsAnswers.Terms(book.retailer(), book.supplier(), item, all);
    }

    static TermsAnswers.LiveTerms live(Query query, Stores stored) {
        String retailer = query.text("retailer");
        int part = (int) query.number("part", 1, 1, LiveTerms.MAX_PARTS);
        return new TermsAnswers.LiveTerms(
                retailer,
                StoredTerms.part(stored.booksStore(), retailer, part + 1) == null ? null : part + 1,
                Objects.requireNonNullElse(StoredTerms.part(stored.booksStore(), retailer, part), List.<TermsRow>of())
                        .stream()
                        .map(TermsApi::row)
                        .toList());
    }

    static TermsAnswers.Glossary glossary() {
        return new TermsAnswers.Glossary(Stream.of(Term.values())
                .map(term -> new TermsAnswers.Entry(
                        term.label(), term.isPerBook(), Declarations.of(term).help()))
                .toList());
    }

    private static TermsAnswers.Row row(TermsRow row) {
        Map<String, String> values = new LinkedHashMap<>();
        row.values().forEach((term, value) -> values.put(term.label(), value));
        return new TermsAnswers.Row(row.supplier(), row.item(), row.source(), values);
    }
}
