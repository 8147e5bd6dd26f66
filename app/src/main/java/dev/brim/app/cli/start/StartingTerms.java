package dev.brim.app.cli.start;

import static java.util.Objects.requireNonNull;

import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The terms that a shop has given, with a guess for each that it has not. */
final class StartingTerms {
    private static final String JOINT_COST = "25";
    private static final String LEAD_TIME = "2d";
    private static final String HOLDING_COST = "25%/y";

    /** Each of these is a share of the unit's price. */
    private static final BigDecimal DAILY_HOLDING = new BigDecimal("0.000685");

    private static final BigDecimal DAILY_BACKLOG = new BigDecimal("0.02");
    private static final BigDecimal MARGIN = new BigDecimal("0.5");
    private static final BigDecimal LEAST = new BigDecimal("0.000001");
    private static final Catalogue.Item ALL = new Catalogue.Item(new BookId("", ""), "");

    private final Map<Catalogue.Item, Map<Term, String>> values = new LinkedHashMap<>();
    private final Map<Catalogue.Item, Set<Term>> guessed = new HashMap<>();

    /** A later row beats an earlier one for the same names. */
    StartingTerms(List<TermsRow> given, Shop shop) {
        values.put(ALL, new EnumMap<>(Term.class));
        given.forEach(row -> of(new Catalogue.Item(new BookId(row.retailer(), row.supplier()), row.item()))
                .putAll(row.values()));
        Set<Term> stated =
                given.stream().flatMap(row -> row.values().keySet().stream()).collect(Collectors.toSet());
        of(ALL).putIfAbsent(Term.POLICY, PolicyName.LOOKAHEAD.label());
        boolean losesSales = shop.sellsFromShelf()
                && PolicyName.parse(requireNonNull(of(ALL).get(Term.POLICY))) == PolicyName.LOOKAHEAD
                && of(ALL).computeIfAbsent(Term.STOCK, term -> "ahead").equalsIgnoreCase("ahead");
        Map<String, BigDecimal> sold = shop.prices();
        List<BigDecimal> prices = new ArrayList<>();
        for (Catalogue.Item item : List.copyOf(values.keySet())) {
            String text = of(item).getOrDefault(Term.UNIT_PRICE, "none");
            if (!item.name().isEmpty() && text.matches("[\\d.]*[1-9][\\d.]*")) {
                BigDecimal price = new BigDecimal(text);
                prices.add(price);
                BigDecimal margin =
                        sold.getOrDefault(item.name(), BigDecimal.ZERO).subtract(price);
                if (losesSales && margin.signum() > 0 && !stated.contains(Term.LOST_SALE_COST)) {
                    of(item).put(
                                    Term.LOST_SALE_COST,
                                    margin.stripTrailingZeros().toPlainString());
                }
                guessCosts(
                        item,
                        price,
                        HOLDING_COST,
                        term -> !stated.contains(term) && (losesSales || term != Term.LOST_SALE_COST));
            }
        }
        List<BigDecimal> known = (prices.isEmpty() ? sold.values() : prices)
                .stream().filter(price -> price.signum() > 0).sorted().toList();
        BigDecimal usual = known.isEmpty() ? BigDecimal.TEN : known.get(known.size() / 2);
        guess(ALL, Term.JOINT_COST, JOINT_COST);
        guess(ALL, Term.LEAD_TIME, LEAD_TIME);
        guessCosts(ALL, usual, share(usual, DAILY_HOLDING), term -> losesSales || term != Term.LOST_SALE_COST);
    }

    private void guessCosts(Catalogue.Item item, BigDecimal price, String holding, Predicate<Term> isWanted) {
        Map.of(
                        Term.HOLDING_COST,
                        holding,
                        Term.BACKLOG_COST,
                        share(price, DAILY_BACKLOG),
                        Term.LOST_SALE_COST,
                        share(price, MARGIN))
                .forEach((term, value) -> {
                    if (isWanted.test(term)) {
                        guess(item, term, value);
                    }
                });
    }

    private void guess(Catalogue.Item item, Term term, String value) {
        if (of(item).putIfAbsent(term, value) == null) {
            guessed.computeIfAbsent(item, first -> EnumSet.noneOf(Term.class)).add(term);
        }
    }

    private static String share(BigDecimal price, BigDecimal share) {
        return price.multiply(share)
                .round(new MathContext(2))
                .setScale(LEAST.scale(), RoundingMode.HALF_UP)
                .max(LEAST)
                .stripTrailingZeros()
                .toPlainString();
    }

    private Map<Term, String> of(Catalogue.Item item) {
        return values.computeIfAbsent(item, first -> new EnumMap<>(Term.class));
    }

    /** The guesses that hold for whatever has no terms of its own. */
    Map<Term, String> guessesForAll() {
        Map<Term, String> guesses = new EnumMap<>(of(ALL));
        guesses.keySet().retainAll(guessed.getOrDefault(ALL, Set.of()));
        return guesses;
    }

    TermsTable table() {
        return TermsTable.of(values.entrySet().stream()
                .map(own -> new TermsRow(
                        own.getKey().book().retailer(),
                        own.getKey().book().supplier(),
                        own.getKey().name(),
                        own.getValue(),
                        "the terms"))
                .toList());
    }

    /** An item's source is written in its supplier's row, where it has one. */
    List<String> csv() {
        Map<Catalogue.Item, Map<Term, String>> rows = new LinkedHashMap<>();
        values.forEach((item, own) -> {
            Catalogue.Item atSource = new Catalogue.Item(
                    new BookId(item.book().retailer(), own.getOrDefault(Term.SOURCE, "")), item.name());
            boolean joins =
                    !item.name().isEmpty() && own.keySet().equals(Set.of(Term.SOURCE)) && values.containsKey(atSource);
            rows.computeIfAbsent(joins ? atSource : item, first -> new EnumMap<>(Term.class))
                    .putAll(own);
        });
        List<Term> terms = rows.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        TextTable table = new TextTable(
                Stream.of(
                                Stream.of("retailer", "supplier", "item"),
                                terms.stream().map(Term::label),
                                Stream.of(TermsFile.GUESSED))
                        .flatMap(part -> part)
                        .toList(),
                column -> false);
        rows.forEach((item, own) -> table.add(Stream.of(
                        Stream.of(item.book().retailer(), item.book().supplier(), item.name()),
                        terms.stream().map(term -> own.getOrDefault(term, "")),
                        Stream.of(guessed.getOrDefault(item, Set.of()).stream()
                                .map(Term::label)
                                .collect(Collectors.joining(" "))))
                .flatMap(part -> part)
                .toList()));
        return List.copyOf(table.csv());
    }
}
