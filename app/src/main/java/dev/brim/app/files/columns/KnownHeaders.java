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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a header may mean in one kind of file. The words are in the properties files beside this class. */
public final class KnownHeaders {
    /** The rank of an item's header that may number other things too. */
    static final int ITEM_NUMBER_RANK = 3;
    /** From this rank on, an item's header is that of a name and not of a code. */
    public static final int ITEM_NAME_RANK = 4;
    /** From this rank on, "unit" may be a ward or a department. */
    public static final int DOUBTFUL_UNIT_RANK = 3;

    static final int LOOSE_RANK = 9;

    private static final int LONGEST_HEADER = 80;
    private static final int SHORTEST_MISSPELT = 7;
    private static final Pattern REMARK = Pattern.compile("\\s*[(\\[][^()\\[\\]]*[)\\]]$");
    /** As Power BI puts the name of a table before that of its column. */
    private static final Pattern OF_TABLE = Pattern.compile("[^\\[]*\\S\\[(.+)]");

    public static final KnownHeaders DEMAND = new KnownHeaders(Fields.ALL, "demand");

    private record Entry(boolean isCommon, int rank) {}

    /** A column that could be either of two fields goes to the earlier. */
    public final List<String> fields;

    private final Map<String, Map<String, Entry>> byField = new HashMap<>();
    private final Map<String, Pattern> telling = new HashMap<>();

    /** Of two files that have the same header for a field, the earlier counts. */
    public KnownHeaders(List<String> fields, String... files) {
        this.fields = List.copyOf(fields);
        fields.forEach(field -> byField.put(field, new HashMap<>()));
        Stream.concat(Stream.of(files), Stream.of("names")).forEach(this::load);
        fields.forEach(field -> entries(field).putIfAbsent(Layout.plain(field), new Entry(true, 0)));
    }

    /** For each field that has any, the columns that it could be, best first. */
    public Map<String, List<Candidate>> candidates(List<String> headers) {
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
    public boolean knows(String header) {
        return meanings(0, header).values().stream().anyMatch(candidate -> !candidate.isLoose());
    }

    private Map<String, Candidate> meanings(int column, String header) {
        Map<String, Candidate> meanings = new HashMap<>();
        if (header.length() > LONGEST_HEADER) {
            return meanings;
        }
        String plain = Layout.plain(header);
        Matcher ofTable = OF_TABLE.matcher(header);
        String withoutRemark = Layout.plain(REMARK.matcher(header).replaceFirst(""));
        String withoutTable = ofTable.matches() ? Layout.plain(ofTable.group(1)) : "";
        for (String field : fields) {
            Entry entry = entries(field).get(plain);
            Entry remarked =
                    entries(field).getOrDefault(withoutRemark, entries(field).get(withoutTable));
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
            for (String field : fields) {
                Pattern like = telling.get(field);
                if ((like != null && like.matcher(plain).matches()) || isMisspelling(plain, Layout.plain(field))) {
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

    private Map<String, Entry> entries(String field) {
        return requireNonNull(byField.get(field));
    }

    private void load(String file) {
        Properties lines = new Properties();
        try (Reader in = new InputStreamReader(
                requireNonNull(KnownHeaders.class.getResourceAsStream(file + ".properties")), UTF_8)) {
            lines.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (String key : new TreeSet<>(lines.stringPropertyNames())) {
            String field = key.substring(0, key.indexOf('.'));
            String rank = key.substring(field.length() + 1);
            if (rank.equals("like")) {
                telling.putIfAbsent(field, Pattern.compile(lines.getProperty(key)));
            } else if (fields.contains(field)) {
                for (String header : lines.getProperty(key).split(", ", -1)) {
                    entries(field)
                            .putIfAbsent(
                                    Layout.plain(header), new Entry(header.startsWith("*"), Integer.parseInt(rank)));
                }
            }
        }
    }
}
