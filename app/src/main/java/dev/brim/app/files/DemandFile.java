package dev.brim.app.files;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Names;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a demand file, and checks all of it before any row is used. */
public final class DemandFile {
    private static final String ID = "request_id";
    private static final String QUANTITY = "quantity";
    private static final String ARRIVAL = "arrival";
    private static final String DEADLINE = "deadline";
    private static final String REVISION = "revision";
    private static final Map<String, List<String>> FIELDS = fields();

    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** A good row. If it states no arrival, its request has the latest possible one, and so sorts last. */
    public record Entry(long row, Request request, boolean hasArrival) {}

    private final Table table;
    private final boolean needsArrival;
    private final Numbers numbers;
    private final Dates arrivals;
    private final Dates deadlines;
    private final Map<String, Integer> twins = new HashMap<>();

    private DemandFile(Table table, boolean needsArrival, ReadOptions options) {
        this.table = table;
        this.needsArrival = needsArrival;
        numbers = new Numbers(table, List.of(QUANTITY), options);
        arrivals = Dates.of(table, ARRIVAL, DEADLINE, options);
        deadlines = Dates.of(table, DEADLINE, ARRIVAL, options);
    }

    private static Map<String, List<String>> fields() {
        Map<String, List<String>> fields = Layout.names();
        fields.put(ID, List.of("id", "request", "request no", "request number", "demand id", "line id"));
        fields.put(
                QUANTITY,
                List.of(
                        "qty",
                        "units",
                        "demand",
                        "order qty",
                        "order quantity",
                        "qty ordered",
                        "quantity ordered",
                        "required qty"));
        fields.put(
                ARRIVAL,
                List.of(
                        "arrival date",
                        "arrival time",
                        "arrived",
                        "order date",
                        "request date",
                        "requested at",
                        "created",
                        "created at",
                        "created on",
                        "known from"));
        fields.put(
                DEADLINE,
                List.of(
                        "due",
                        "due date",
                        "due at",
                        "due by",
                        "deadline date",
                        "needed by",
                        "need by",
                        "need by date",
                        "required by",
                        "required date",
                        "delivery date"));
        fields.put(REVISION, List.of("rev"));
        return fields;
    }

    /** The requests in order of arrival; each row must state one. */
    public static List<Request> requests(Path file, ReadOptions options) {
        return read(file, true, options).stream().map(Entry::request).toList();
    }

    /** The good rows in order of arrival. */
    public static List<Entry> read(Path file, boolean needsArrival, ReadOptions options) {
        for (String field : options.columns().keySet()) {
            if (!FIELDS.containsKey(field)) {
                throw new BadInputException("--column " + Text.quote(field) + " is not a field; choose from "
                        + String.join(", ", FIELDS.keySet()));
            }
        }
        List<String> required = new ArrayList<>(List.of(Layout.RETAILER, Layout.ITEM, QUANTITY, DEADLINE));
        if (needsArrival) {
            required.add(ARRIVAL);
        }
        Table table = TableReader.read(file, new Layout(FIELDS, required, List.of()), options);
        List<String> absent =
                FIELDS.keySet().stream().filter(field -> !table.has(field)).toList();
        for (String header : table.otherHeaders()) {
            Text.closest(Layout.plain(header), absent)
                    .ifPresent(field -> options.notes()
                            .accept(table.name + ": column " + Text.quote(header) + " is ignored; if it is the " + field
                                    + ", add --column " + field + "=" + Text.quote(header)));
        }
        DemandFile reader = new DemandFile(table, needsArrival, options);
        List<Entry> entries = table.map(reader::entry);
        entries.sort(Comparator.comparingLong(entry -> entry.request().arrivalMillis()));
        List<Entry> good = reader.withoutConflicts(entries, options);
        table.settleProblems(good.size(), "; --skip-bad-rows lists them and goes on");
        reader.noteLookalikes(good, Layout.RETAILER, request -> request.book().retailer(), options);
        reader.noteLookalikes(good, Layout.SUPPLIER, request -> request.book().supplier(), options);
        reader.noteLookalikes(good, Layout.ITEM, Request::item, options);
        return good;
    }

    private Entry entry(Table.Row row) {
        BookId book = new BookId(row.name(Layout.RETAILER), row.nameOrEmpty(Layout.SUPPLIER));
        String item = row.name(Layout.ITEM);
        long quantity = row.read(QUANTITY, cell -> numbers.whole(cell, Request.MAX_QUANTITY));
        boolean hasArrival = needsArrival || !row.cell(ARRIVAL).isEmpty();
        long arrival = hasArrival ? row.read(ARRIVAL, arrivals::millis) : Times.MAX_MILLIS;
        long deadline = row.read(DEADLINE, deadlines::millis);
        int revision = row.cell(REVISION).isEmpty()
                ? 0
                : row.read(REVISION, cell -> (int) numbers.whole(cell, Integer.MAX_VALUE));
        if (revision > 0 && !table.has(ID)) {
            throw new Table.BadRow(row.describe(REVISION) + " needs a request_id column, to say what it revises");
        }
        String id = table.has(ID)
                ? row.name(ID)
                : derivedId(String.join(
                        "\0", book.retailer(), book.supplier(), item, "" + quantity, "" + arrival, "" + deadline));
        return new Entry(row.number, new Request(book, id, item, quantity, arrival, deadline, revision), hasArrival);
    }

    /** From the values and not their spelling, so that a file saved again, or sorted, gives the same ids. */
    private String derivedId(String content) {
        String hash = Names.hash(content);
        return hash + "-" + twins.merge(hash, 1, Integer::sum);
    }

    /** Names are never merged, since two that look alike may be two things, but the user should know. */
    private void noteLookalikes(
            List<Entry> entries, String field, Function<Request, String> name, ReadOptions options) {
        Map<String, String> seen = new HashMap<>();
        for (String own : entries.stream()
                .map(entry -> name.apply(entry.request))
                .distinct()
                .toList()) {
            String other = seen.putIfAbsent(
                    SPACES.matcher(Normalizer.normalize(own, Normalizer.Form.NFKC))
                            .replaceAll(" ")
                            .toLowerCase(Locale.ROOT),
                    own);
            if (other != null) {
                options.notes()
                        .accept(table.name + ": " + Text.quote(other) + " and " + Text.quote(own)
                                + " differ only in case, spacing or encoding, and count as two " + field + "s");
                return;
            }
        }
    }

    private List<Entry> withoutConflicts(List<Entry> entries, ReadOptions options) {
        Map<List<String>, Entry> latest = new HashMap<>();
        List<Entry> good = new ArrayList<>(entries.size());
        List<Long> ignored = new ArrayList<>();
        for (Entry entry : entries) {
            List<String> key = List.of(entry.request.book().retailer(), entry.request.id());
            Entry known = latest.get(key);
            Outcome outcome = known == null ? Outcome.ACCEPTED : entry.request.against(known.request);
            if (known != null && outcome instanceof Outcome.Conflict conflict) {
                table.reject(
                        entry.row,
                        table.name + ", row " + entry.row + ", column request_id: " + conflict.detail() + " (see row "
                                + known.row + ")");
                continue;
            }
            if (outcome instanceof Outcome.Accepted) {
                latest.put(key, entry);
            } else {
                ignored.add(entry.row);
            }
            good.add(entry);
        }
        if (!ignored.isEmpty()) {
            options.notes()
                    .accept(table.name + ": a repeat or a lower revision of a request_id adds no demand; "
                            + Text.count(ignored.size(), "such row") + ", first row " + Collections.min(ignored));
        }
        return good;
    }
}
