package dev.brim.app.files.lists;

import dev.brim.app.text.Text;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Where the demand names no supplier and a price list has the item from one, that one is its source. */
public final class ImpliedSources {
    private ImpliedSources() {}

    /** Only for items that have no source yet. */
    public static List<TermsRow> of(List<TermsRow> listed, TermsTable terms, Catalogue demand, Consumer<String> notes) {
        Map<String, Map<String, TermsRow>> suppliers = new LinkedHashMap<>();
        for (TermsRow row : listed) {
            if (!row.supplier().isEmpty()
                    && !row.item().isEmpty()
                    && demand.booksOf(row.item()).stream()
                            .anyMatch(book ->
                                    terms.sourced(book, row.item()).supplier().isEmpty()
                                            && (row.retailer().isEmpty()
                                                    || row.retailer().equals(book.retailer())))) {
                suppliers.computeIfAbsent(row.item(), item -> new TreeMap<>()).putIfAbsent(row.supplier(), row);
            }
        }
        List<TermsRow> sources = suppliers.values().stream()
                .filter(own -> own.size() == 1)
                .map(own -> own.values().iterator().next())
                .map(row -> new TermsRow("", "", row.item(), Map.of(Term.SOURCE, row.supplier()), row.source()))
                .toList();
        if (!sources.isEmpty()) {
            notes.accept(
                    sources.get(0).source() + ": the demand names no supplier for " + Text.count(sources.size(), "item")
                            + ", so each is bought from the one that this file has for it (a service needs the column source for this, which `brim check` writes)");
        }
        suppliers.entrySet().stream()
                .filter(own -> own.getValue().size() > 1)
                .findFirst()
                .ifPresent(own ->
                        notes.accept(own.getValue().values().iterator().next().source() + ": "
                                + Text.count(suppliers.size() - sources.size(), "item") + ", such as "
                                + Text.quote(own.getKey())
                                + ", can come from several suppliers ("
                                + Text.some(
                                        own.getValue().keySet().stream()
                                                .map(Text::quote)
                                                .toList(),
                                        3)
                                + "), and Brim does not choose; their terms count once the item has a source"));
        return sources;
    }
}
