package dev.brim.app.files.columns;

import dev.brim.app.files.sheets.Cell;
import dev.brim.app.files.table.Layout;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of measure that Brim knows by name. */
public final class Measures {
    public static final String PIECE = "piece";

    /** A unit's size, in the smallest unit of its kind. */
    private record Measure(String name, String kind, long size) {}

    private static final Set<String> METRIC = Set.of("mass", "volume", "length");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)\\h*(\\p{L}{1,12})\\.?");
    private static final Map<String, Measure> BY_WORD = new HashMap<>();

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
                        "case cases cs",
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

    static boolean isKnown(String text) {
        return BY_WORD.containsKey(Layout.plain(text));
    }

    public static boolean isMetric(String name) {
        Measure known = BY_WORD.get(name);
        return known != null && METRIC.contains(known.kind);
    }

    /** Also if the user has named it. */
    static boolean isKnown(String text, DemandOptions demand) {
        return isKnown(text)
                || demand.units().keySet().stream()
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
    public static String unitIn(Cell cell, DemandOptions demand) {
        Matcher parts = parts(cell, demand);
        return parts == null ? "" : parts.group(2);
    }

    public static Cell withoutUnit(Cell cell, DemandOptions demand) {
        Matcher parts = parts(cell, demand);
        return parts == null ? cell : Cell.of(parts.group(1));
    }

    private static @Nullable Matcher parts(Cell cell, DemandOptions demand) {
        if (cell.isEmpty() || Character.isDigit(cell.text().charAt(cell.text().length() - 1))) {
            return null;
        }
        Matcher parts = WITH_UNIT.matcher(cell.text());
        return parts.matches() && isKnown(parts.group(2), demand) ? parts : null;
    }
}
