package dev.brim.app.files.lists;

import dev.brim.app.files.columns.Fields;
import dev.brim.app.files.columns.Measures;
import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Mangled;
import dev.brim.app.files.table.Table;
import dev.brim.app.files.values.NoValue;
import dev.brim.app.files.values.Numbers;
import dev.brim.app.text.Text;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the quantities and prices of a price list, which may be by the kilo, the case or the hundred, into Brim's units. */
final class RowMeasures {
    private static final int PLACES = 6;
    private static final String PACK = Term.PACK_SIZE.label();
    private static final Pattern PER = Pattern.compile("(?:per|pro|je)?(\\d{1,9})?(\\p{L}*)");
    private static final Pattern PER_IN_HEADER =
            Pattern.compile("(?i)(?:\\bper|\\bpro|_per|/)[ _]*(\\d{1,9}|\\d{0,9} ?\\p{L}+)\\)?$");
    private static final Pattern IN_CENTS = Pattern.compile("(?i)[(\\[ _](pence|p|cents?|ct)[)\\]]?$");
    private static final Pattern OF_ONE = Pattern.compile("unit|each|item|piece|stuck|einzel");
    private static final Pattern WITH_PER =
            Pattern.compile("(.{0,40}\\d)\\h*(?:(?:/|per\\h)\\h*(\\w{1,12})|(each|ea))");
    private static final Pattern BREAK = Pattern.compile("(?<!\\d)(\\d{1,10})\\s*:\\s*([\\d.]+)");

    private final ListFile file;
    private final Table table;
    private final Numbers numbers;
    private final ListUnits units;

    /** In a file that was written for Brim, a unit such as "case" is only the name of what the demand counts. */
    private final boolean isOwn;

    private final String perInHeader;
    private final boolean isInCents;
    private final Set<Table.Row> byPack = new LinkedHashSet<>();
    private final Set<Table.Row> byPiece = new LinkedHashSet<>();
    private final Set<Table.Row> byMany = new LinkedHashSet<>();
    private final Set<Table.Row> described = new LinkedHashSet<>();
    private final Set<Table.Row> onlySized = new LinkedHashSet<>();
    private final Set<Table.Row> rounded = new LinkedHashSet<>();

    RowMeasures(ListFile file, Numbers numbers) {
        this.file = file;
        this.numbers = numbers;
        table = file.table();
        units = new ListUnits(file);
        isOwn = Stream.of(Fields.UNIT, PACK, Fields.PRICE, Term.MIN_QUANTITY.label(), TermCells.PACK_PRICE)
                .allMatch(field -> table.columnOf(field) == null || file.isOwn(field));
        Matcher per = PER_IN_HEADER.matcher(table.headerOf(Fields.PRICE));
        perInHeader = per.find()
                        && (Character.isDigit(per.group(1).charAt(0)) || Measures.isSize(Measures.nameOf(per.group(1))))
                ? per.group(1)
                : Measures.unitIn(table.headerOf(Fields.PRICE), table.options);
        isInCents = IN_CENTS.matcher(table.headerOf(Fields.PRICE)).find();
    }

    /** {@code has} tells whether a field's cell has a value. */
    OfRow of(Table.Row row, String item, Predicate<String> has) {
        return new OfRow(row, item, has.test(PACK) && !row.cell(PACK).text().equalsIgnoreCase("none"));
    }

    void note() {
        note(
                described,
                "the pack is described in words in ",
                ", and is read as the units in it, as 12 for \"12 x 330ml\"");
        note(
                onlySized,
                "the pack is a weight or a volume in ",
                ", which is taken for the size of one unit, since the demand does not count in it; a flag such as --unit kg=1 says that it does");
        note(
                byPack,
                "the unit is a case or the like in ",
                ", so the price and the minimum are read as those of a whole pack; --column unit= reads them as those of a piece");
        note(
                byPiece,
                "the price is read as that of one unit, and not of its pack, in ",
                "; " + Text.flag("--column", TermCells.PACK_PRICE + "=" + table.headerOf(Fields.PRICE))
                        + " reads it as the pack's");
        note(byMany, "the price is for several units, or for another unit, in ", ", and is converted");
        note(rounded, "a quantity has a fraction in ", ", and is rounded to whole units");
        units.note();
    }

    private void note(Set<Table.Row> rows, String before, String after) {
        if (!rows.isEmpty()) {
            table.note(before + Table.count(List.copyOf(rows)) + after);
        }
    }

    /** One row's. An IllegalArgumentException continues a sentence about the cell. */
    final class OfRow {
        private final Table.Row row;
        private final String item;
        private final String unit;
        private final @Nullable BigDecimal pack;
        private @Nullable BigDecimal factor;

        private OfRow(Table.Row row, String item, boolean hasPack) {
            this.row = row;
            this.item = item;
            Cell named = row.cell(Fields.UNIT);
            // A supplier's unit may be a pack by itself, as "Box of 24" is.
            BigDecimal ofUnit =
                    isOwn || NoValue.is(named) || Measures.nameOf(named.text()).equals(Measures.PIECE)
                            ? null
                            : Optional.ofNullable(
                                            PackText.of(named, table.options).count())
                                    .filter(count -> count.text().matches("[1-9]\\d{0,8}"))
                                    .map(count -> new BigDecimal(count.text()))
                                    .orElse(null);
            unit = ofUnit != null ? "pack" : NoValue.is(named) ? "" : Measures.nameOf(named.text());
            factor = ofUnit;
            if (ofUnit != null) {
                byPack.add(row);
            }
            BigDecimal stated = hasPack ? row.read(PACK, this::pack).orElse(null) : null;
            BigDecimal ofCase = ofUnit != null ? ofUnit : Measures.isContainer(unit) ? units.known(item, unit) : null;
            pack = stated != null || ofCase == null || ofCase.compareTo(BigDecimal.ONE) <= 0 ? stated : ofCase;
        }

        Optional<String> pack() {
            if (pack != null && pack.stripTrailingZeros().scale() > 0) {
                throw new IllegalArgumentException(
                        "is not a whole number of the demand's units; a flag such as --unit kg=1000 counts in a smaller one");
            }
            return Optional.ofNullable(pack).map(RowMeasures::text);
        }

        /** For the documents, which count in Brim's units. */
        Optional<String> unit(String stated) {
            BigDecimal own = factor != null ? factor : units.known(item, unit);
            return own == null || own.compareTo(BigDecimal.ONE) == 0
                    ? Optional.of(stated)
                    : Measures.smaller(unit, own);
        }

        long units(String field, RoundingMode rounding, boolean isTerm) {
            Cell cell = row.cell(field);
            String own = units.unitOf(row, field);
            BigDecimal stated = numbers.quantity(Measures.withoutUnit(cell, table.options));
            BigDecimal amount = stated.signum() <= 0
                    ? BigDecimal.ZERO
                    : stated.multiply(own.isEmpty() ? factor() : factorOf(Measures.nameOf(own), true));
            if (isTerm && amount.stripTrailingZeros().scale() > 0) {
                rounded.add(row);
            }
            return amount.min(BigDecimal.valueOf(Request.MAX_QUANTITY + 1))
                    .setScale(0, rounding)
                    .longValueExact();
        }

        /** The cell may say what it is for, as "12.00/case" does. */
        String price(Cell cell) {
            Matcher parts = WITH_PER.matcher(cell.text());
            String per = parts.matches() ? Objects.requireNonNullElse(parts.group(2), parts.group(3)) : "";
            String stated = numbers.plain(per.isEmpty() ? cell : Cell.of(parts.group(1)));
            return isAmount(stated)
                    ? divided(stated, priced(per).multiply(isInCents ? BigDecimal.valueOf(100) : BigDecimal.ONE))
                    : stated;
        }

        /** The least quantity at which a column's prices hold. */
        BigDecimal from(long stated) {
            return BigDecimal.valueOf(stated).multiply(factor()).setScale(0, RoundingMode.CEILING);
        }

        String perUnit(String stated) {
            return isAmount(stated) ? divided(stated, factor()) : stated;
        }

        String priceOfPack(BigDecimal stated) {
            if (pack == null) {
                throw new IllegalArgumentException(
                        "is the price of a pack, and the row has no pack size; --column pack_size=HEADER names its column");
            }
            byMany.add(row);
            return divided(stated.toPlainString(), pack);
        }

        String breaks(String stated) {
            return BREAK.matcher(stated)
                    .replaceAll(one -> from(Long.parseLong(one.group(1))) + ":" + divided(one.group(2), priced("")));
        }

        /** The pieces in a case are not counted in cases. */
        private Optional<BigDecimal> pack(Cell cell) {
            String inHeader = Numbers.isNumber(cell) ? Measures.nameOf(units.unitOf(row, PACK)) : "";
            PackText text =
                    Measures.isSize(inHeader) ? new PackText(null, cell, inHeader) : PackText.of(cell, table.options);
            Mangled.refuseDate(cell);
            if (text.count() != null && !Numbers.isNumber(text.count())) {
                throw new IllegalArgumentException(
                        "does not tell how many of the demand's units a pack holds; write that number, or do without the column by --column pack_size=");
            }
            BigDecimal count = text.count() == null ? BigDecimal.ONE : numbers.quantity(text.count());
            BigDecimal ofSize =
                    text.size() == null || !Measures.isSize(text.unit()) ? null : units.known(item, text.unit());
            if (text.size() != null && ofSize == null && Measures.isSize(unit)) {
                BigDecimal ratio = text.unit().equals(unit) ? BigDecimal.ONE : Measures.ratio(text.unit(), unit);
                ofSize = ratio == null ? null : ratio.multiply(factor());
            }
            if (text.count() == null && ofSize == null) {
                onlySized.add(row);
                return Optional.empty();
            }
            if (!cell.equals(text.count())) {
                described.add(row);
            }
            if (text.size() != null && ofSize != null) {
                return Optional.of(count.multiply(numbers.quantity(text.size())).multiply(ofSize));
            }
            return Optional.of(Measures.isContainer(unit) ? count : count.multiply(factor()));
        }

        /** How many of Brim's units the price is for. */
        private BigDecimal priced(String inCell) {
            Cell stated = !inCell.isEmpty()
                    ? Cell.of(inCell)
                    : NoValue.is(row.cell(Fields.PRICE_PER)) ? Cell.of(perInHeader) : row.cell(Fields.PRICE_PER);
            String per = stated.text();
            if (per.isEmpty()) {
                if (unit.isEmpty()
                        && pack != null
                        && pack.compareTo(BigDecimal.ONE) > 0
                        && !OF_ONE.matcher(Layout.plain(table.headerOf(Fields.PRICE)))
                                .find()) {
                    byPiece.add(row);
                }
                return factor();
            }
            Matcher parts = PER.matcher(per.toLowerCase(Locale.ROOT).replaceAll("[\\h/]|\\.$", ""));
            BigDecimal many;
            if (Numbers.isNumber(stated)) {
                BigDecimal count = numbers.quantity(stated);
                many = count.signum() > 0 ? count.multiply(factor()) : factor();
            } else if (parts.matches()
                    && (parts.group(2).isEmpty() || Measures.isKnown(parts.group(2), table.options))) {
                many = new BigDecimal(Objects.requireNonNullElse(parts.group(1), "1"))
                        .max(BigDecimal.ONE)
                        .multiply(
                                parts.group(2).isEmpty() ? factor() : factorOf(Measures.nameOf(parts.group(2)), true));
            } else {
                throw new IllegalArgumentException(
                        "is for " + Text.quote(per) + ", which is neither a number nor a unit that Brim knows");
            }
            if (many.compareTo(BigDecimal.ONE) != 0) {
                byMany.add(row);
            }
            return many;
        }

        private BigDecimal factor() {
            if (factor == null) {
                factor = factorOf(unit, !isOwn || file.demand().unitOf(item) != null);
            }
            return factor;
        }

        /** A unit that is no measure, but only a name, is converted only if a flag says how. */
        private BigDecimal factorOf(String name, boolean isMeasure) {
            if (!isMeasure && units.known(item, name) == null) {
                return BigDecimal.ONE;
            }
            if (Measures.isContainer(name)
                    && units.known(item, name) == null
                    && pack != null
                    && pack.compareTo(BigDecimal.ONE) > 0) {
                byPack.add(row);
                return pack;
            }
            return units.factor(row, item, name);
        }
    }

    private static boolean isAmount(String text) {
        return text.matches("[\\d.]+");
    }

    /** An amount that needs no conversion keeps its spelling, and its faults. */
    private static String divided(String amount, BigDecimal by) {
        return by.compareTo(BigDecimal.ONE) == 0
                ? amount
                : text(new BigDecimal(amount).divide(by, PLACES, RoundingMode.HALF_UP));
    }

    private static String text(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
