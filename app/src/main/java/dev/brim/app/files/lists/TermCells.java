package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.sheets.Sheet;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.CsvText;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.terms.Declarations;
import dev.brim.engine.terms.Syntax;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the terms in a row, whatever a spreadsheet, a language or a supplier has made of their spelling. */
final class TermCells {
    static final String PACK_PRICE = "pack_price";
    static final String FROM_QUANTITY = "from_quantity";
    static final String VALID_FROM = "valid_from";
    static final String VALID_TO = "valid_to";

    private static final Map<String, String> CURRENCY_SIGNS = Map.of("€", "EUR", "£", "GBP");
    private static final Pattern TIER =
            Pattern.compile("(?i)(?:(?:unit )?(?:price|cost|qty)\\h*)?\\(?(\\d{1,9})\\h*(?:\\+|-\\h*\\d{1,9})\\)?");
    private static final Pattern SPAN =
            Pattern.compile("(?:[\\d.]+\\h*(?:-|–|to)\\h*)?([\\d.]+)\\h*(\\p{L}[\\p{L} ]*)?");
    private static final Pattern WORKING_DAYS =
            Pattern.compile(".*((working|business|work)days?|(werk|arbeits)tagen?)");
    private static final Pattern DAYS = Pattern.compile(".*(days?|tagen?|dias?|jours?)");
    private static final Pattern WEEKS = Pattern.compile(".*(weeks?|wks?|wochen?|semanas?|semaines?)");
    private static final Set<Term> SPANS = EnumSet.of(
            Term.LEAD_TIME, Term.MAX_LATE, Term.MAX_EARLY, Term.MAX_COVER, Term.SHELF_LIFE, Term.APPROVE_AFTER);

    /** An export has a zero for these where it has nothing. */
    private static final Set<Term> NEVER_ZERO = EnumSet.of(Term.PACK_SIZE, Term.MAX_QUANTITY, Term.SHELF_LIFE);

    private final Table table;
    private final Numbers numbers;
    private final Dates starts;
    private final Dates ends;
    private final UnaryOperator<String> retailer;
    private final RowMeasures measures;
    private final List<Term> terms;
    private final SortedMap<Long, String> tiers;
    private final Set<Term> takenAsDays = EnumSet.noneOf(Term.class);
    private final Map<String, List<Table.Row>> gaps = new LinkedHashMap<>();

    TermCells(ListFile file, SortedMap<Long, String> tiers) {
        this.tiers = tiers;
        table = file.table();
        terms = Arrays.stream(Term.values())
                .filter(term -> table.has(term.label()))
                .toList();
        numbers = new Numbers(
                table,
                table.cells(Stream.concat(file.kind().numbers().stream(), tiers.values().stream())
                        .toList()));
        starts = Dates.of(table, VALID_FROM, VALID_TO);
        ends = Dates.of(table, VALID_TO, VALID_FROM);
        retailer = file.retailerNames();
        measures = new RowMeasures(file, numbers);
    }

    static boolean hasNumbers(Term term) {
        return kindOf(term) == Syntax.Kind.NUMBERS || kindOf(term) == Syntax.Kind.UNITS;
    }

    ListedTerms read(Table.Row row) {
        Catalogue.Item selector = new Catalogue.Item(
                new BookId(retailer.apply(row.nameOrEmpty(Layout.RETAILER)), row.nameOrEmpty(Layout.SUPPLIER)),
                row.nameOrEmpty(Layout.ITEM));
        RowMeasures.OfRow measure = measures.of(row, selector.name(), field -> has(row, field));
        Map<Term, String> values = new EnumMap<>(Term.class);
        for (Term term : terms) {
            if (has(row, term.label())) {
                Optional<String> value = row.read(term.label(), cell -> value(term, cell, measure));
                value.ifPresent(own -> values.put(term, own));
            }
        }
        if (!values.containsKey(Term.UNIT_PRICE) && has(row, PACK_PRICE)) {
            values.put(
                    Term.UNIT_PRICE,
                    row.read(PACK_PRICE, cell -> checked(Term.UNIT_PRICE, measure.priceOfPack(numbers.amount(cell)))));
        }
        addTiers(row, measure, values);
        if (!values.containsKey(Term.PACK_SIZE)) {
            measure.pack().ifPresent(units -> values.put(Term.PACK_SIZE, units));
        }
        String from = table.has(FROM_QUANTITY) ? FROM_QUANTITY : Term.MIN_QUANTITY.label();
        return new ListedTerms(
                row,
                selector,
                values,
                Numbers.isNumber(Measures.withoutUnit(row.cell(from), table.options))
                        ? row.read(from, cell -> measure.units(from, RoundingMode.CEILING, false))
                        : 0,
                day(row, VALID_FROM, starts, LocalDate.MIN),
                day(row, VALID_TO, ends, LocalDate.MAX));
    }

    /** Binds the columns such as "Price 50+" or "10-49", and returns their fields by the quantity from which each holds. */
    static SortedMap<Long, String> bindTiers(Table table) {
        SortedMap<Long, String> tiers = new TreeMap<>();
        for (int column : table.header.columns().toArray()) {
            Matcher parts = TIER.matcher(table.header.names().get(column));
            if (parts.matches()
                    && !table.has(Term.PRICE_BREAKS.label())
                    && !table.options.mapping().settles(Term.PRICE_BREAKS.label())) {
                table.bind("tier " + column, column);
                tiers.put(Long.valueOf(parts.group(1)), "tier " + column);
            }
        }
        return tiers;
    }

    /** The first price of a row is its unit price, and the others are its breaks. */
    private void addTiers(Table.Row row, RowMeasures.OfRow measure, Map<Term, String> values) {
        tiers.forEach((from, field) -> {
            if (has(row, field)) {
                row.read(field, cell -> {
                    String price = measure.price(cell);
                    return values.putIfAbsent(Term.UNIT_PRICE, checked(Term.UNIT_PRICE, price)) == null || from <= 1
                            ? price
                            : checked(
                                    Term.PRICE_BREAKS,
                                    values.merge(
                                            Term.PRICE_BREAKS,
                                            measure.from(from) + ":" + price,
                                            (earlier, next) -> earlier + "; " + next));
                });
            }
        });
    }

    /** Says which cells had no value to read. */
    void note() {
        gaps.forEach((field, rows) -> table.note("column " + Text.quote(table.headerOf(field)) + " has "
                + Text.quote(rows.get(0).cell(field).text()) + " or the like in " + Table.count(rows)
                + ", read as if it were blank"));
        takenAsDays.forEach(term -> table.slip("column " + Text.quote(table.headerOf(term.label()))
                + " has numbers with no unit, which are taken for days; if they are not, write them as 2w or 3wd."));
        measures.note();
    }

    private boolean has(Table.Row row, String field) {
        Cell cell = row.cell(field);
        if (cell.isEmpty()) {
            return false;
        }
        Term term = TermsFile.LABELS.contains(field) ? Term.parse(field) : Term.UNIT_PRICE;
        boolean isOfList = term == Term.UNIT_PRICE || kindOf(term) == Syntax.Kind.UNITS;
        boolean isGap = hasNumbers(term)
                ? NoValue.is(cell)
                        || (isOfList && cell.text().matches("-[\\d.,]+"))
                        || (NEVER_ZERO.contains(term) && cell.text().matches("0+([.,]0*)?"))
                : cell.text().matches("(?i)-+|n/a");
        List<Table.Row> rows = isGap ? gaps.computeIfAbsent(field, first -> new ArrayList<>()) : null;
        if (rows != null && (rows.isEmpty() || !rows.get(rows.size() - 1).equals(row))) {
            rows.add(row);
        }
        return !isGap;
    }

    private Optional<String> value(Term term, Cell cell, RowMeasures.OfRow measure) {
        if (hasNumbers(term) && cell.text().equalsIgnoreCase("none")) {
            return Optional.of(checked(term, cell.text()));
        }
        Optional<String> value =
                switch (term) {
                    case PACK_SIZE -> measure.pack();
                    case UNIT -> measure.unit(CsvText.read(cell.text()));
                    case UNIT_PRICE -> Optional.of(measure.price(cell));
                    case UNIT_LOAD -> Optional.of(measure.perUnit(numbers.plain(cell)));
                    case PRICE_BREAKS -> Optional.of(measure.breaks(numbers.plain(cell)));
                    case CURRENCY -> Optional.of(CURRENCY_SIGNS.getOrDefault(cell.text(), words(cell)));
                    default ->
                        Optional.of(
                                switch (kindOf(term)) {
                                    case NUMBERS -> SPANS.contains(term) ? span(term, cell) : numbers.plain(cell);
                                    case UNITS ->
                                        String.valueOf(measure.units(
                                                term.label(),
                                                term == Term.MAX_QUANTITY || term == Term.MAX_STOCK
                                                        ? RoundingMode.FLOOR
                                                        : RoundingMode.CEILING,
                                                true));
                                    case DATES -> cell.isNumber() ? dayOfSerial(cell) : words(cell);
                                    case WORDS -> words(cell);
                                    case NAME -> CsvText.read(cell.text());
                                });
                };
        return value.map(own -> checked(term, own));
    }

    private static String checked(Term term, String value) {
        term.check(value);
        return value;
    }

    /** Its unit is in the cell or in the header. Of "3-5 days", the longer is taken for a lead time. */
    private String span(Term term, Cell cell) {
        boolean isRange = cell.text().matches("\\d+\\h*[-–]\\h*\\d+") && !cell.isShownAsDate();
        String text = isRange ? cell.text() : numbers.plain(cell);
        Matcher parts = SPAN.matcher(text);
        if (!parts.matches() || (parts.start(1) > 0 && term != Term.LEAD_TIME)) {
            return text;
        }
        String unit = Layout.plain(Objects.requireNonNullElse(parts.group(2), table.headerOf(term.label())));
        return WORKING_DAYS.matcher(unit).matches()
                ? parts.group(1) + "wd"
                : DAYS.matcher(unit).matches()
                        ? parts.group(1) + "d"
                        : WEEKS.matcher(unit).matches()
                                ? parts.group(1) + "w"
                                : parts.group(2) == null
                                                && parts.group(1).matches(".*[1-9].*")
                                                && !table.headerOf(term.label()).equals(term.label())
                                        ? inDays(term, parts.group(1))
                                        : text;
    }

    private String inDays(Term term, String number) {
        takenAsDays.add(term);
        return number + "d";
    }

    private LocalDate day(Table.Row row, String field, Dates dates, LocalDate otherwise) {
        return NoValue.is(row.cell(field))
                ? otherwise
                : LocalDate.ofInstant(Instant.ofEpochMilli(row.read(field, dates::millis)), table.options.zone());
    }

    private static Syntax.Kind kindOf(Term term) {
        return Declarations.of(term).syntax().kind();
    }

    /** Text that was pasted from a letter often has spaces that do not break. */
    private static String words(Cell cell) {
        return CsvText.read(cell.text()).replaceAll("\\h", " ");
    }

    /** A spreadsheet stores a lone date as a number. */
    private String dayOfSerial(Cell cell) {
        return cell.text().matches("\\d{5}")
                ? Sheet.serialEpoch(table.header.sheet().countsFrom1904())
                        .plusDays(Integer.parseInt(cell.text()))
                        .toString()
                : cell.text();
    }
}
