package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Mapping;
import dev.brim.app.files.values.Dates;
import dev.brim.app.files.values.NamedDates;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells from a header, and the rows just below it, whether a table has a column for each day, item or shop. */
public final class Spreads {
    /** What {@code --across} calls the field of days, weeks and months. */
    static final String DATE = "date";

    private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}]+");
    private static final Pattern OF_QUANTITY = Pattern.compile(
            "^(current quantity|qty|quantity|inventory|stock|on hand|available|sales|units|sold)[ :_-]+\\(?(.+?)\\)?$",
            Pattern.CASE_INSENSITIVE);
    private static final String CALENDAR =
            "year|quarter|month|week|weekday|day|dow|hour|time|date|season|jahr|monat|woche|wochentag|tag|kw";
    private static final String REMARKS = "notes?|comments?|remarks?|weather|holiday|event";

    /** A header that ends so is no name of an item or a shop. */
    private static final Pattern LAST_WORD = Pattern.compile(
            CALENDAR + "|" + REMARKS
                    + "|totals?|sum|summe|gesamt|id|no|nr|number|code|index|unnamed|price|cost|value|tax|vat|discount|margin|profit|temp|temperature"
                    + "|rain|rainfall|promo|promotion|flag|open|closed|customers?|visitors|transactions?|min|max|minimum|maximum|mean|average|avg|level|point|reserved|committed|allocated|damaged|blocked|incoming|till|table|receipt|ticket"
                    + "|invoice|orders?|line|register|cashier|staff|zip|phone|age|rating|size|pack|rate|share|percent|takings|turnover|income|cash|card|length|width|height|barcode");

    private static final Pattern FIRST_WORD =
            Pattern.compile("total|promo|price|cost|is|has|normali[sz]ed|reorder|restock|min|max|new");

    /** One such column is more likely the quantity of each row than the others are items or shops. */
    private static final Pattern ONE_QUANTITY =
            Pattern.compile("sales|amount|volume|weight|usage|consumption|revenue|qty|quantity|units|count|sold");

    /** Their cells are words, so over numbers a header such as "Bun" is not theirs. */
    private static final Set<String> OF_WORDS = Set.of(Fields.UNIT, Fields.STATUS);

    /** With fewer columns of numbers, a column of words beside them is more likely the item. */
    private static final int MANY = 4;

    private static final double MOSTLY_DISTINCT = 0.9;

    private final HeaderRow header;
    private final KnownLayout layout;
    private final Mapping mapping;
    private final Map<String, List<Candidate>> found;

    public Spreads(HeaderRow header, KnownLayout layout) {
        this.header = header;
        this.layout = layout;
        mapping = layout.options.mapping();
        found = layout.known.candidates(header.names());
    }

    @Nullable
    Spread ofDemand(List<Integer> allDated, @Nullable LocalDate start) {
        List<Integer> periods = periods();
        List<Integer> dated =
                allDated.stream().filter(column -> !periods.contains(column)).toList();
        if (!mapping.across().isEmpty()) {
            return named(List.of(DATE, Fields.ITEM, Fields.RETAILER), dated, start);
        }
        if (mapping.settles(Fields.QUANTITY) || (has(Fields.QUANTITY) && !dated.isEmpty())) {
            return null;
        }
        // Beside a column of dates, a header of five digits is an item's code.
        if (!periods.isEmpty()
                && !mapping.settles(Fields.DEADLINE)
                && !(has(Fields.QUANTITY) && mapping.settles(Fields.ARRIVAL))
                && (dated.isEmpty() || !Numbers.isNumber(Cell.of(header.names().get(periods.get(0)))))) {
            return new Spread(Fields.DEADLINE, names(periods, false), has(Fields.QUANTITY), dated, start);
        }
        List<Integer> columns = nameless(allDated);
        if (dated.isEmpty() || columns.size() < 2 || hasOneQuantity() || !areDistinct(columns)) {
            return null;
        }
        if (!has(Fields.ITEM)) {
            return columns.size() < MANY && hasOtherWords(dated)
                    ? null
                    : new Spread(Fields.ITEM, names(columns, true), true, dated, null);
        }
        return has(Fields.RETAILER) ? null : new Spread(Fields.RETAILER, names(columns, true), true, dated, null);
    }

    /** The shops that are known are asked for only where there is no column of quantities. */
    public @Nullable Spread ofStock(Supplier<Set<String>> shops) {
        if (!mapping.across().isEmpty()) {
            return named(List.of(Fields.RETAILER), List.of(), null);
        }
        List<Integer> columns = has(Fields.QUANTITY)
                        || found.containsKey(Fields.RETAILER)
                        || layout.isNamed(Fields.RETAILER, header.names())
                ? List.of()
                : nameless(List.of());
        if (columns.isEmpty()) {
            return null;
        }
        List<Integer> prefixed = columns.stream()
                .filter(column ->
                        OF_QUANTITY.matcher(header.names().get(column)).matches())
                .toList();
        SortedMap<Integer, String> names = names(prefixed.isEmpty() ? columns : prefixed, true);
        Set<String> known = shops.get();
        names.replaceAll((column, name) -> known.contains(name)
                ? name
                : Text.sameButForSpelling(name, known).orElse(name));
        boolean isKnown = names.values().stream().anyMatch(known::contains);
        return isKnown || (names.size() > 1 && !hasOneQuantity())
                ? new Spread(Fields.RETAILER, names, !isKnown, List.of(), null)
                : null;
    }

    /** The columns of days, weeks or months that have quantities under them, and not more dates. */
    List<Integer> periods() {
        List<Integer> columns =
                List.copyOf(Periods.columns(header.names(), layout.options).keySet());
        boolean areSerials =
                !columns.isEmpty() && Numbers.isNumber(Cell.of(header.names().get(columns.get(0))));
        List<Cell> cells = columns.stream()
                .flatMap(column -> header.sample(column).stream())
                .filter(cell -> !NoValue.is(cell))
                .toList();
        return ColumnValues.most(cells, cell -> isQuantity(cell) && !(areSerials && Dates.isDate(cell, layout.options)))
                ? columns
                : List.of();
    }

    private Spread named(List<String> fields, List<Integer> dated, @Nullable LocalDate start) {
        String field = mapping.across().get(0).getKey();
        if (!fields.contains(field)
                || mapping.across().stream().anyMatch(run -> !run.getKey().equals(field))) {
            throw new BadInputException(
                    "--across takes one field for all its columns; choose from " + String.join(", ", fields));
        }
        Set<Integer> columns = new TreeSet<>();
        for (Map.Entry<String, String> run : mapping.across()) {
            String[] ends = header.names().contains(run.getValue())
                    ? new String[] {run.getValue()}
                    : run.getValue().split("\\.\\.(?!\\.)", 2);
            int first = column(ends[0], 0);
            int last = column(ends[ends.length - 1], header.names().size() - 1);
            IntStream.rangeClosed(Math.min(first, last), Math.max(first, last)).forEach(columns::add);
        }
        return new Spread(
                field.equals(DATE) ? Fields.DEADLINE : field,
                names(List.copyOf(columns), !field.equals(DATE)),
                false,
                dated.stream().filter(column -> !columns.contains(column)).toList(),
                start);
    }

    private int column(String name, int ifOpen) {
        List<Integer> columns = name.isEmpty() ? List.of(ifOpen) : HeaderRow.columnsNamed(name, header.names());
        if (columns.size() != 1) {
            throw new BadInputException("--across names " + Text.quote(name)
                    + ", which is not the header of one column; " + header.listing());
        }
        return columns.get(0);
    }

    /** A word such as "Qty" before every one of them is no part of the names. */
    private SortedMap<Integer, String> names(List<Integer> columns, boolean mayHavePrefix) {
        boolean arePrefixed = mayHavePrefix
                && columns.stream()
                        .allMatch(column ->
                                OF_QUANTITY.matcher(header.names().get(column)).matches());
        SortedMap<Integer, String> names = new TreeMap<>();
        for (int column : columns) {
            String name = header.names().get(column);
            names.put(column, arePrefixed ? OF_QUANTITY.matcher(name).replaceFirst("$2") : name);
        }
        return names;
    }

    /** The columns of numbers whose headers say nothing that Brim knows. */
    private List<Integer> nameless(List<Integer> dated) {
        List<Integer> columns = header.columns()
                .boxed()
                .filter(column -> !dated.contains(column)
                        && isFree(column)
                        && !isWord(column, -1, LAST_WORD)
                        && !isWord(column, -1, ONE_QUANTITY)
                        && !isWord(column, 0, FIRST_WORD)
                        && !header.plain(column).contains("alert")
                        && (header.sample(column).isEmpty()
                                || ColumnValues.most(
                                        header.sample(column), cell -> NoValue.is(cell) || isQuantity(cell))))
                .toList();
        return columns.stream().allMatch(column -> header.sample(column).isEmpty()) ? List.of() : columns;
    }

    private boolean hasOneQuantity() {
        return header.columns()
                .anyMatch(column -> isWord(column, -1, ONE_QUANTITY)
                        && !isWord(column, 0, FIRST_WORD)
                        && ColumnValues.most(header.sample(column), this::isQuantity));
    }

    private boolean hasOtherWords(List<Integer> dated) {
        return header.columns()
                .anyMatch(column -> !dated.contains(column)
                        && isFree(column)
                        && !layout.known.knows(header.names().get(column))
                        && !isWord(column, -1, LAST_WORD)
                        && header.sample(column).stream()
                                        .filter(cell -> !isQuantity(cell) && !isOfCalendar(cell))
                                        .distinct()
                                        .count()
                                > 1);
    }

    /** Whether the rows differ in something other than these columns, as they do if each has all of a day. */
    private boolean areDistinct(List<Integer> columns) {
        return header.below().stream()
                        .map(row -> IntStream.range(0, row.size())
                                .filter(column -> !columns.contains(column))
                                .mapToObj(row::get)
                                .toList())
                        .distinct()
                        .count()
                >= MOSTLY_DISTINCT * header.below().size();
    }

    /** The name of a weekday or a month. */
    public static boolean isOfCalendar(Cell cell) {
        return NamedDates.weekday(cell.text()) != null || NamedDates.month(cell.text()) != null;
    }

    private boolean isFree(int column) {
        String name = header.names().get(column);
        return !name.isEmpty()
                && found.entrySet().stream()
                        .noneMatch(field -> !OF_WORDS.contains(field.getKey())
                                && field.getValue().stream().anyMatch(own -> own.column() == column && !own.isLoose()))
                && !mapping.columns().containsValue(name)
                && !name.equalsIgnoreCase("in_stock");
    }

    private boolean isQuantity(Cell cell) {
        return Numbers.isNumber(cell) && !cell.isShownAsDate();
    }

    /** The first word of a header is 0, and the last -1. */
    private boolean isWord(int column, int position, Pattern words) {
        List<String> all = NO_LETTERS
                .splitAsStream(header.names().get(column))
                .filter(word -> !word.isEmpty())
                .toList();
        return !all.isEmpty()
                && words.matcher(Layout.plain(all.get(Math.floorMod(position, all.size()))))
                        .matches();
    }

    private boolean has(String field) {
        return mapping.settles(field)
                || found.getOrDefault(field, List.of()).stream()
                        .anyMatch(own -> !own.isLoose() || field.equals(Fields.ITEM));
    }
}
