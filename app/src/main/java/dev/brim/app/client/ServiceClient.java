package dev.brim.app.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks a running service, for the commands. */
public final class ServiceClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    /** Long enough for partitions to move. */
    private static final int ATTEMPTS = 40;

    private static final long RETRY_NANOS = 500_000_000;
    private static final int PAGE = 1_000;

    private final URI base;
    private final @Nullable String token;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();

    /** The address ends in a slash. */
    public ServiceClient(URI base, @Nullable String token) {
        this.base = base;
        this.token = token;
    }

    public static long millis(JsonNode time) {
        return Instant.parse(time.asText()).toEpochMilli();
    }

    /** Why the service cannot order just now, if it cannot. */
    public Optional<String> obstacle() {
        String status = body(call("health/ready", Map.of())).path("status").asText("");
        if (status.isEmpty()) {
            throw notBrim();
        }
        return status.equals("ok") ? Optional.empty() : Optional.of(status);
    }

    /** Empty if the service does not know what is asked for. */
    public Optional<JsonNode> find(String path, Map<String, String> parameters) {
        return find(path, () -> parameters, line -> {});
    }

    /** It waits for as long as the service gets on with its books, and passes that on. */
    private Optional<JsonNode> find(String path, Supplier<Map<String, String>> parameters, Consumer<String> progress) {
        HttpResponse<byte[]> reply = call("api/v1/" + path, parameters.get());
        String said = "";
        for (int attempt = 1; reply.statusCode() == 503 && attempt < ATTEMPTS; attempt++) {
            // A proxy's answer need not be JSON.
            boolean isSurveying = new String(reply.body(), UTF_8).contains("Going through the books");
            String says = isSurveying ? body(reply).path("error").asText().replace("; try again shortly", "") : said;
            if (!says.equals(said)) {
                progress.accept(says);
                said = says;
                attempt = 0;
            }
            LockSupport.parkNanos(RETRY_NANOS);
            reply = call("api/v1/" + path, parameters.get());
        }
        return switch (reply.statusCode()) {
            case 200 -> Optional.of(body(reply));
            case 404 -> Optional.empty();
            case 401 ->
                throw new FailureException("the service at " + base + " asks for its token; set BRIM_HTTP_TOKEN to it");
            default ->
                throw new FailureException("the service at " + base + " says: "
                        + body(reply).path("error").asText());
        };
    }

    public Optional<JsonNode> find(String path, BookId book, Map<String, String> more) {
        return find(path, with(more, Map.of("retailer", book.retailer(), "supplier", book.supplier())));
    }

    /** What has become of a request. */
    public Optional<Fate> request(String retailer, String id) {
        return find("request", Map.of("retailer", retailer, "id", id)).map(Fate::new);
    }

    /** The same once it shows a revision that the service has taken. Its stores show a commit a moment after Kafka does. */
    public Fate await(Request taken) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Optional<Fate> fate = request(taken.book().retailer(), taken.id())
                    .filter(own -> own.request().revision() >= taken.revision());
            if (fate.isPresent()) {
                return fate.get();
            }
            LockSupport.parkNanos(RETRY_NANOS / 4);
        }
        throw new FailureException("a service has taken the request, but the one at " + base
                + " does not show it; check that the Kafka flags are those of that service");
    }

    /** The entries of a book's list, page by page. The list is at a JSON pointer in the answer. */
    public Stream<JsonNode> list(String path, BookId book, Map<String, String> more, String pointer) {
        return IntStream.iterate(0, offset -> offset + PAGE)
                .mapToObj(offset -> find(path, book, with(more, Map.of("offset", "" + offset, "limit", "" + PAGE)))
                        .map(page -> page.at(pointer))
                        .orElseGet(JSON::createArrayNode))
                .takeWhile(entries -> !entries.isEmpty())
                .flatMap(JsonNode::valueStream);
    }

    public Stream<JsonNode> list(String path, BookId book, String pointer) {
        return list(path, book, Map.of(), pointer);
    }

    /** The books of everyone, or of one retailer, perhaps at one supplier. A name that it does not know is an error. */
    public List<BookId> books(@Nullable String retailer, @Nullable String supplier) {
        return books(retailer, supplier, Map.of());
    }

    /** The same with the books that have stock or deliveries, and have had no request yet. */
    public List<BookId> booksWithGoods(@Nullable String retailer, @Nullable String supplier) {
        return books(retailer, supplier, Map.of("with_stock", "1"));
    }

    /** {@code lack} continues "does not ". */
    public FailureException tooOld(String lack) {
        return new FailureException("the service at " + base + " is older than 1.2.0, and does not " + lack);
    }

    private List<BookId> books(@Nullable String retailer, @Nullable String supplier, Map<String, String> more) {
        List<BookId> books = search(retailer == null ? "" : retailer, more).stream()
                .filter(book -> retailer == null || book.retailer().equals(retailer))
                .toList();
        if (retailer != null && books.isEmpty()) {
            throw new BadInputException("the service knows no retailer " + Text.quote(retailer)
                    + Text.didYouMean(
                            retailer,
                            search("", more).stream().map(BookId::retailer).toList()));
        }
        List<BookId> chosen = books.stream()
                .filter(book -> supplier == null || book.supplier().equals(supplier))
                .toList();
        if (supplier != null && chosen.isEmpty()) {
            throw new BadInputException("the service knows no supplier " + Text.quote(supplier)
                    + (retailer == null ? "" : " of " + Text.quote(retailer))
                    + Text.didYouMean(
                            supplier, books.stream().map(BookId::supplier).toList()));
        }
        return chosen;
    }

    /** The proposals that wait, of everyone or of one retailer, by book. */
    public List<JsonNode> proposals(@Nullable String retailer) {
        return currentTasks("proposals", retailer, null, line -> {});
    }

    /** One of the desk's lists, by book, with every change from before this call. Null stands for all. */
    public List<JsonNode> currentTasks(
            String list, @Nullable String retailer, @Nullable String supplier, Consumer<String> progress) {
        long startNanos = System.nanoTime();
        List<JsonNode> all = new ArrayList<>();
        for (int offset = 0; offset == all.size(); offset += PAGE) {
            Map<String, String> page = Map.of(
                    "list",
                    list,
                    "retailer",
                    retailer == null ? "" : retailer,
                    "supplier",
                    supplier == null ? "" : supplier,
                    list + ".sort",
                    "book",
                    list + ".offset",
                    "" + offset,
                    "limit",
                    "" + PAGE);
            find(
                            "today",
                            () -> with(page, Map.of("max_age_ms", "" + (System.nanoTime() - startNanos) / 1_000_000)),
                            progress)
                    .orElseThrow(() -> new FailureException(
                            "the service at " + base + " is older than 1.3.0, and knows no " + list))
                    .at("/lists/" + list + "/tasks")
                    .forEach(all::add);
        }
        return all;
    }

    /** The retailers that have live terms. The empty name stands for the rows that name none. */
    public List<String> retailersWithLiveTerms() {
        return liveTerms("/retailers", Map.of())
                .path("retailers")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    public List<TermsRow> liveTerms(String retailer) {
        List<TermsRow> rows = new ArrayList<>();
        for (int part = 1; part > 0; ) {
            JsonNode page = liveTerms("", Map.of("retailer", retailer, "part", "" + part));
            for (JsonNode row : page.path("rows")) {
                Map<Term, String> values = new EnumMap<>(Term.class);
                row.path("values").forEachEntry((label, value) -> values.put(Term.parse(label), value.asText()));
                rows.add(new TermsRow(
                        retailer,
                        row.path("supplier").asText(),
                        row.path("item").asText(),
                        values,
                        row.path("source").asText()));
            }
            part = page.path("next").asInt(0);
        }
        return rows;
    }

    /** The retailers that have events. The empty name stands for those that name none. */
    public List<String> retailersWithEvents() {
        return find("events/retailers", Map.of())
                .orElseThrow(() -> tooOld("know events"))
                .path("retailers")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    public List<Event> events(String retailer) {
        return listOnce("events", new BookId(retailer, ""), Map.of(), "events")
                .map(row -> new Event(
                        retailer,
                        row.path("supplier").asText(),
                        row.path("item").asText(),
                        LocalDate.parse(row.path("from").asText()),
                        row.path("to").isNull()
                                ? null
                                : LocalDate.parse(row.path("to").asText()),
                        row.path("event").asText(),
                        row.path("factor").isNull() ? null : row.path("factor").asDouble()))
                .toList();
    }

    /** The pages of an answer that states its total, with no call beyond the last. */
    public List<JsonNode> pages(String path, BookId book, Map<String, String> more) {
        List<JsonNode> pages = new ArrayList<>();
        do {
            pages.add(find(path, book, with(more, Map.of("offset", "" + pages.size() * PAGE, "limit", "" + PAGE)))
                    .orElseThrow(() -> tooOld("know " + path)));
        } while (pages.size() * PAGE < pages.get(0).path("total").asInt());
        return pages;
    }

    /** The entries of a list in such pages. */
    public Stream<JsonNode> listOnce(String path, BookId book, Map<String, String> more, String field) {
        return pages(path, book, more).stream().flatMap(page -> page.path(field).valueStream());
    }

    private JsonNode liveTerms(String path, Map<String, String> parameters) {
        return find("live-terms" + path, parameters).orElseThrow(() -> tooOld("list its terms"));
    }

    private static Map<String, String> with(Map<String, String> some, Map<String, String> others) {
        Map<String, String> all = new HashMap<>(some);
        all.putAll(others);
        return all;
    }

    private List<BookId> search(String text, Map<String, String> more) {
        List<BookId> books = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = find("retailers", with(more, Map.of("search", text, "after", after, "limit", "" + PAGE)))
                    .orElseThrow(this::notBrim);
            page.path("retailers")
                    .forEach(entry -> entry.path("suppliers")
                            .forEach(supplier ->
                                    books.add(new BookId(entry.path("retailer").asText(), supplier.asText()))));
            after = page.path("next").textValue();
        }
        return books;
    }

    private HttpResponse<byte[]> call(String path, Map<String, String> parameters) {
        String query = parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining("&", "?", ""));
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path + query)).timeout(TIMEOUT);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                    .join();
        } catch (CompletionException e) {
            throw new FailureException(
                    "no service answers at " + base + "; check --service, or start one with `brim run`", e);
        }
    }

    private JsonNode body(HttpResponse<byte[]> reply) {
        try {
            return JSON.readTree(reply.body());
        } catch (IOException e) {
            throw notBrim();
        }
    }

    private FailureException notBrim() {
        return new FailureException("what answers at " + base + " is not Brim; check --service");
    }
}
