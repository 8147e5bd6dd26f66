package dev.brim.app.files.lists;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.table.Layout;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far the names in a list differ from those of the demand.
 *
 * @param unmatched of the list's {@code all}
 * @param absent the demand's items that the list does not have, of its {@code known}
 * @param hint ends a sentence with a name that is nearly right, if there is one
 */
public record Mismatch(List<Catalogue.Item> unmatched, int all, List<String> absent, int known, String hint) {
    private static final int SHOWN = 3;

    /** For stock or sales, where an empty supplier is one of its own. */
    public static Mismatch ofItems(Collection<Catalogue.Item> items, Catalogue demand) {
        return of(items, demand, demand::has);
    }

    /** For terms or events, where an empty name selects any. */
    public static Mismatch ofSelectors(Collection<Catalogue.Item> selectors, Catalogue demand) {
        Set<BookId> books = demand.items().stream()
                .flatMap(item -> demand.booksOf(item).stream())
                .collect(Collectors.toSet());
        BiPredicate<String, String> selects = (selector, name) -> selector.isEmpty() || selector.equals(name);
        return of(
                selectors,
                demand,
                own -> (own.name().isEmpty() ? books : demand.booksOf(own.name()))
                        .stream()
                                .anyMatch(book -> selects.test(own.book().retailer(), book.retailer())
                                        && selects.test(own.book().supplier(), book.supplier())));
    }

    private static Mismatch of(Collection<Catalogue.Item> items, Catalogue demand, Predicate<Catalogue.Item> matches) {
        Map<Boolean, List<Catalogue.Item>> parts =
                items.stream().distinct().collect(Collectors.partitioningBy(matches));
        List<Catalogue.Item> unmatched = requireNonNull(parts.get(false));
        List<Catalogue.Item> matched = requireNonNull(parts.get(true));
        Set<String> found = matched.stream().map(Catalogue.Item::name).collect(Collectors.toSet());
        return new Mismatch(
                unmatched,
                unmatched.size() + matched.size(),
                demand.items().stream().filter(item -> !found.contains(item)).toList(),
                demand.items().size(),
                nearMiss(unmatched, demand).map(miss -> "; " + miss).orElse(""));
    }

    /** For the first name that differs from a known one only in case, accents, spacing or punctuation. */
    public static Optional<String> nearMiss(Collection<Catalogue.Item> items, Catalogue demand) {
        return items.isEmpty()
                ? Optional.empty()
                : nearMiss(
                                Layout.RETAILER,
                                items.stream().map(item -> item.book().retailer()),
                                demand.retailers())
                        .or(() -> nearMiss(
                                Layout.SUPPLIER,
                                items.stream().map(item -> item.book().supplier()),
                                demand.suppliers()))
                        .or(() -> nearMiss(Layout.ITEM, items.stream().map(Catalogue.Item::name), demand.items()));
    }

    private static Optional<String> nearMiss(String field, Stream<String> names, Set<String> known) {
        // A spreadsheet drops the zeros before a code.
        UnaryOperator<String> form = name -> Text.bare(name).replaceFirst("^0+(?=\\d+$)", "");
        Map<String, String> byForm =
                known.stream().collect(Collectors.toMap(form, name -> name, (first, other) -> first));
        return names.distinct()
                .filter(name -> !name.isEmpty() && !known.contains(name) && byForm.containsKey(form.apply(name)))
                .findFirst()
                .map(name -> "names must be exact: for " + field + " " + Text.quote(name) + ", did you mean "
                        + Text.quote(requireNonNull(byForm.get(form.apply(name)))) + "?");
    }

    /** A supplier's whole list has much that a shop does not sell, so the shop's items must mostly be missing too. */
    public boolean isMostly() {
        return 2 * unmatched.size() > all && 2 * absent.size() > known;
    }

    /** Only if some are unmatched. */
    public String describe(String noun) {
        return "the demand has nothing with the retailer, supplier and item of "
                + Text.share(unmatched.size(), all, noun) + "; " + first();
    }

    public String first() {
        Catalogue.Item first = unmatched.get(0);
        return "the first is " + Text.quote(first.book().retailer()) + ", "
                + Text.quote(first.book().supplier()) + ", " + Text.quote(first.name()) + hint;
    }

    public String someAbsent() {
        return Text.some(absent.stream().map(Text::quote).toList(), SHOWN);
    }
}
