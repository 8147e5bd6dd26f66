package dev.brim.app.files.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.brim.app.files.table.Layout;
import dev.brim.app.files.table.Spelling;
import dev.brim.app.text.Text;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a header may mean. The words are in {@code headers.properties}. */
public final class KnownHeaders {
    /** The rank of an item's header that may number other things too. */
    static final int ITEM_NUMBER_RANK = 3;
    /** From this rank on, an item's header is that of a name and not of a code. */
    static final int ITEM_NAME_RANK = 4;
    /** From this rank on, "unit" may be a ward or a department. */
    static final int DOUBTFUL_UNIT_RANK = 3;

    static final int LOOSE_RANK = 9;

    private static final int LONGEST_HEADER = 80;
    private static final int SHORTEST_MISSPELT = 7;
    private static final Pattern REMARK = Pattern.compile("\\s*[(\\[][^()\\[\\]]*[)\\]]$");
    private static final String DUE = "due|deadline|need|required|deliv|liefer|entrega|livraison";

    /** For headers without case or punctuation. Each has the words that tell for the field, after those against it. */
    private static final Map<String, Pattern> TELLING = Map.of(
            Fields.ITEM,
                    Pattern.compile(
                            "(item|product|article|material|artikel|producto|produit|produto)(desc|title|text|label|ref|key|num|nr)[a-z]*"),
            Fields.QUANTITY,
                    Pattern.compile(
                            "(?!.*(hand|stock|avail|receiv|ship|deliver|invoic|min|max|pack|per|return|cancel|price|bestand))"
                                    + ".*(qty|quant|menge|cantidad|qte|qtd|howmany|pieces|unitssold|anzahl).*"
                                    + "|count|sold|ordered|requested|needed|verkauft|bestellt|vendid[oa]s?|vendue?s?|kgs?|kilos"),
            Fields.DEADLINE, Pattern.compile("(?!.*(actual|receiv|delivered|record|pay|invoic)).*(" + DUE + ").*"),
            Fields.ARRIVAL,
                    Pattern.compile(
                            "(?!.*(" + DUE
                                    + "|ship|cancel|recei)).*(order|creat|request|requisit|bestell|pedido|commande).*|time|day"),
            Fields.STATUS,
                    Pattern.compile(
                            ".*(status|statut|estado|cancel|delet|void|storn|losch|annul|anula|situac).*|loe?kz|delind"));

    private record Entry(String header, boolean isCommon, int rank) {}

    private static final Map<String, Map<String, Entry>> BY_FIELD = load();

    private KnownHeaders() {}

    /** A field's synonyms in plain English. */
    public static List<String> common(String field) {
        return entries(field).values().stream()
                .filter(Entry::isCommon)
                .map(Entry::header)
                .toList();
    }

    /** For each field that has any, the columns that it could be, best first. */
    public static Map<String, List<Candidate>> candidates(List<String> headers) {
        Map<String, List<Candidate>> found = new HashMap<>();
        for (int column = 0; column < headers.size(); column++) {
            meanings(column, headers.get(column))
                    .forEach((field, candidate) -> found.computeIfAbsent(field, none -> new ArrayList<>())
                            .add(candidate));
        }
        found.values().forEach(candidates -> candidates.sort(Candidate.BEST_FIRST));
        return found;
    }

    /** Whether a header is in the list, and not merely like one. */
    public static boolean knows(String header) {
        return meanings(0, header).values().stream().anyMatch(candidate -> !candidate.isLoose());
    }

    private static Map<String, Candidate> meanings(int column, String header) {
        Map<String, Candidate> meanings = new HashMap<>();
        if (header.length() > LONGEST_HEADER) {
            return meanings;
        }
        String plain = Layout.plain(header);
        String withoutRemark = Layout.plain(REMARK.matcher(header).replaceFirst(""));
        for (String field : Fields.ALL) {
            Entry entry = entries(field).get(plain);
            Entry remarked = entries(field).get(withoutRemark);
            if (entry != null) {
                Candidate.Kind kind = plain.equals(Layout.plain(field))
                        ? Candidate.Kind.OWN
                        : entry.isCommon ? Candidate.Kind.COMMON : Candidate.Kind.FOREIGN;
                meanings.put(field, new Candidate(column, kind, entry.rank));
            } else if (remarked != null) {
                meanings.put(field, new Candidate(column, Candidate.Kind.FOREIGN, remarked.rank));
            }
        }
        // "Time" may also be a whole date.
        if (meanings.isEmpty() || plain.equals(Fields.TIME)) {
            for (String field : Fields.ALL) {
                Pattern telling = TELLING.get(field);
                if ((telling != null && telling.matcher(plain).matches())
                        || isMisspelling(plain, Layout.plain(field))) {
                    meanings.putIfAbsent(field, new Candidate(column, Candidate.Kind.LOOSE, LOOSE_RANK));
                }
            }
        }
        return meanings;
    }

    /** One slip, and not in the first letter: "Division" and "Headline" are words of their own. */
    private static boolean isMisspelling(String header, String field) {
        return header.length() >= SHORTEST_MISSPELT
                && header.charAt(0) == field.charAt(0)
                && (Text.distance(header, field) == 1
                        || (Text.distance(header, field) == 2 && Spelling.isShuffled(header, field)));
    }

    private static Map<String, Entry> entries(String field) {
        return requireNonNull(BY_FIELD.get(field));
    }

    private static Map<String, Map<String, Entry>> load() {
        Properties lines = new Properties();
        try (Reader in = new InputStreamReader(
                requireNonNull(KnownHeaders.class.getResourceAsStream("headers.properties")), UTF_8)) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, Map<String, Entry>> byField = new HashMap<>();
        for (String key : new TreeSet<>(lines.stringPropertyNames())) {
            int dot = key.indexOf('.');
            Map<String, Entry> own = byField.computeIfAbsent(key.substring(0, dot), field -> new HashMap<>());
            for (String header : lines.getProperty(key).split(", ", -1)) {
                own.putIfAbsent(
                        Layout.plain(header),
                        new Entry(
                                header.replace("*", ""),
                                header.startsWith("*"),
                                Integer.parseInt(key.substring(dot + 1))));
            }
        }
        return byField;
    }
}
