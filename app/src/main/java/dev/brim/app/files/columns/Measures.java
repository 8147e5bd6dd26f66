package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.HeaderRow;
import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.ReadOptions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of measure that Brim knows by name. */
public final class Measures {
    public static final String PIECE = "piece";

    /** A unit of measure by its one name, and how many of Brim's units it is. */
    public record Unit(String name, BigDecimal factor) {}

    /** A unit's size, in the smallest unit of its kind. */
    private record Measure(String name, String kind, long size) {}

    private static final Set<String> METRIC = Set.of("mass", "volume", "length");
    private static final Set<String> CONTAINERS = Set.of(
            "box", "case", "pack", "carton", "tray", "outer", "crate", "dozen", "caja", "caixa", "kiste", "packung",
            "colis", "fardo");
    private static final Pattern IN_HEADER =
            Pattern.compile("(?i)(?:([(\\[](?:in |per )?|[ _]in[ _])|[ _])(\\p{L}{1,12})[)\\]]?$");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)\\h*(\\p{L}{1,12})\\.?");
    private static final Map<String, Measure> BY_WORD = new HashMap<>();

    /** Their values may spell units, as the sizes M and L do, but not those of the quantity. */
    private static final Pattern NO_UNIT_OF_QUANTITY = Pattern.compile(
            "size|gro(ss|ß)e|taille|talla|tamanho|weight|gewicht|poids|peso|volum|length|dimension|pri[cx]|pre[ic]|cost|country|land|pays|pais");

    static {
        add(
                PIECE,
                1,
                "piece pieces pc pcs pce ea each unit units un und unid u st stk stuck pz pza pieza piezas unidad unidades unite unites unidade ud uds peca pecas item items nos");
        add("mass", 1, "mg");
        add("mass", 1_000, "g gr grm gram grams gramm gramme grammes gramo gramos grama gramas");
        add("mass", 1_000_000, "kg kgs kgm kilo kilos kilogram kilograms kilogramm");
        add("mass", 1_000_000_000, "t tonne tonnes");
        add("volume", 1, "ml");
        add("volume", 10, "cl");
        add("volume", 1_000, "l lt ltr litre litres liter liters litro litros");
        add("length", 1, "mm");
        add("length", 10, "cm");
        add("length", 1_000, "m mtr metre metres meter meters metro metros");
        Stream.of(
                        "lb lbs",
                        "oz",
                        "gal",
                        "ft",
                        "box boxes bx",
                        "case cases cs cse",
                        "pack packs pk pkg pak",
                        "carton cartons ctn karton kar",
                        "pallet pallets pal plt palette",
                        "sack sacks",
                        "bag bags",
                        "bottle bottles btl",
                        "can cans",
                        "roll rolls",
                        "dozen dozens doz dz",
                        "pair pairs",
                        "set sets",
                        "tray trays",
                        "outer outers",
                        "crate crates",
                        "caja cajas",
                        "caixa caixas cx",
                        "boite boites",
                        "saco sacos",
                        "sac sacs",
                        "kiste kisten",
                        "flasche flaschen",
                        "beutel",
                        "dose dosen",
                        "packung packungen",
                        "bolsa bolsas",
                        "botella botellas",
                        "bouteille bouteilles",
                        "colis",
                        "pacote pacotes pct",
                        "fardo fardos")
                .forEach(words -> add(words, 1, words));
    }

    private Measures() {}

    private static void add(String kind, long size, String words) {
        String[] each = words.split(" ", -1);
        Stream.of(each).forEach(word -> BY_WORD.put(word, new Measure(each[0], kind, size)));
    }

    /** One name for all the spellings of a unit. */
    public static String nameOf(String text) {
        String word = Layout.plain(text);
        Measure known = BY_WORD.get(word);
        return known == null ? word : known.name;
    }

    public static boolean isKnown(String text) {
        return BY_WORD.containsKey(Layout.plain(text));
    }

    public static boolean isMetric(String name) {
        Measure known = BY_WORD.get(name);
        return known != null && METRIC.contains(known.kind);
    }

    /** The unit of which another holds so many, as g for kg and 1000. */
    public static Optional<String> smaller(String name, BigDecimal many) {
        return BY_WORD.values().stream()
                .map(Measure::name)
                .filter(other -> {
                    BigDecimal ratio = ratio(name, other);
                    return ratio != null && ratio.compareTo(many) == 0;
                })
                .findFirst();
    }

    /** Whether it is a weight, a volume or a length, and no count of things. */
    public static boolean isSize(String name) {
        return isMetric(name) || Set.of("lb", "oz", "gal", "ft").contains(name);
    }

    /** Whether it is a thing that holds pieces, as a case does. */
    public static boolean isContainer(String name) {
        return CONTAINERS.contains(name);
    }

    /** Also if the user has named it. */
    public static boolean isKnown(String text, ReadOptions options) {
        return isKnown(text)
                || options.units().keySet().stream()
                        .anyMatch(unit -> nameOf(unit).equals(nameOf(text)));
    }

    /** How many of one unit another is, as 1000 for kg in g; null unless they measure the same. */
    public static @Nullable BigDecimal ratio(String name, String inName) {
        Measure one = BY_WORD.get(name);
        Measure other = BY_WORD.get(inName);
        return one == null || other == null || !one.kind.equals(other.kind)
                ? null
                : BigDecimal.valueOf(one.size).divide(BigDecimal.valueOf(other.size), MathContext.DECIMAL64);
    }

    /** The unit in a quantity such as "2.5 kg", or empty. */
    public static String unitIn(Cell cell, ReadOptions options) {
        Matcher parts = parts(cell, options);
        return parts == null ? "" : parts.group(2);
    }

    /** The unit in a header such as "Stock (kg)", "Qty in g" or "MOQ cases", or empty. */
    public static String unitIn(String header, ReadOptions options) {
        Matcher parts = IN_HEADER.matcher(header);
        return parts.find()
                        && isKnown(parts.group(2), options)
                        && (parts.group(1) != null || parts.group(2).equalsIgnoreCase("cases"))
                        && !nameOf(parts.group(2)).equals(PIECE)
                ? parts.group(2)
                : "";
    }

    public static Cell withoutUnit(Cell cell, ReadOptions options) {
        Matcher parts = parts(cell, options);
        return parts == null ? cell : Cell.of(parts.group(1));
    }

    private static @Nullable Matcher parts(Cell cell, ReadOptions options) {
        if (cell.isEmpty() || Character.isDigit(cell.text().charAt(cell.text().length() - 1))) {
            return null;
        }
        Matcher parts = WITH_UNIT.matcher(cell.text());
        return parts.matches() && isKnown(parts.group(2), options) ? parts : null;
    }

    /** The first column that begins with units of measure, under a header that is not known. */
    static OptionalInt columnOf(HeaderRow header, KnownHeaders known) {
        return IntStream.range(0, header.names().size())
                .filter(column -> ColumnValues.most(header.sample(column), cell -> isKnown(cell.text()))
                        && header.sample(column).stream()
                                .anyMatch(cell -> cell.text().length() > 1 && isKnown(cell.text()))
                        && !known.knows(header.names().get(column))
                        && !NO_UNIT_OF_QUANTITY
                                .matcher(Layout.plain(header.names().get(column)))
                                .find())
                .findFirst();
    }
}
