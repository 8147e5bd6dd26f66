package dev.brim.app.cli.buyer;

import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.DemandReader;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.Console;
import dev.brim.app.text.Text;
import dev.brim.engine.Outcome;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.topology.task.UploadMark;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.Headers;

/** Looks for the slips that make a demand file cost money. */
public final class SendChecks {
    /** Demand that has been overdue for longer is more likely history than a need. */
    private static final long STALE_MILLIS = 30 * Times.DAY_MILLIS;

    private static final Pattern MADE_UP_ID = Pattern.compile("[0-9a-f]{20}-\\d+");

    /** The latest revision of a request that was sent before, and the upload that it first came in, if that is known. */
    private record Earlier(Request request, String upload) {}

    private final List<DemandFile.Entry> entries;
    private final Map<List<String>, Earlier> earlier = new HashMap<>();
    private final ReturnChecks returns;

    public SendChecks(List<DemandFile.Entry> entries, ReturnChecks returns) {
        this.entries = entries;
        this.returns = returns;
    }

    /** Whether an edited row would go unnoticed by the service. */
    boolean lacksIds() {
        return !returns.isEmpty() || entries.stream().anyMatch(entry -> isMadeUp(entry.request()));
    }

    /** Reads what was lately sent for the file's retailers. */
    void lookBack(Cluster cluster, Console console) {
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            Set<String> retailers = entries.stream()
                    .map(entry -> entry.request().book().retailer())
                    .collect(Collectors.toSet());
            admin.partitions(cluster.topics().demand())
                    .ifPresent(partitions -> DemandReader.forRecent(
                            cluster,
                            retailers,
                            partitions,
                            (request, headers) -> sentBefore(request, uploadIn(headers))));
            if (!returns.isEmpty()
                    && admin.partitions(cluster.topics().control()).isPresent()) {
                returns.lookBack(cluster);
            }
        } catch (AuthorizationException e) {
            console.note(
                    "The file cannot be compared with what was sent before, as this user may not read the topics that it goes to.");
        }
    }

    public void sentBefore(Request request, String upload) {
        earlier.merge(
                key(request),
                new Earlier(request, upload),
                (known, next) -> request.against(inBookOf(request, known.request())) instanceof Outcome.Accepted
                        ? new Earlier(request.completedBy(known.request()), known.upload())
                        : known);
    }

    public List<String> warnings(long nowMillis) {
        return Stream.of(stale(nowMillis), edited(nowMillis), returns.edited(copiedUploads()), conflicts())
                .flatMap(Optional::stream)
                .toList();
    }

    /** How many rows the service should know already. */
    long repeats() {
        return entries.stream()
                .filter(entry -> outcome(entry) instanceof Outcome.Ignored)
                .count();
    }

    private Optional<String> stale(long nowMillis) {
        List<DemandFile.Entry> old = entries.stream()
                .filter(entry ->
                        entry.request().quantity() > 0 && entry.request().deadlineMillis() < nowMillis - STALE_MILLIS)
                .toList();
        return old.stream()
                .min(Comparator.comparingLong(entry -> entry.request().deadlineMillis()))
                .map(
                        oldest -> "the deadline is over " + Times.describeSpan(STALE_MILLIS) + " past in "
                                + Text.share(old.size(), entries.size(), "row")
                                + ", back to " + Text.day(oldest.request().deadlineMillis(), ZoneOffset.UTC)
                                + " in row " + oldest.row()
                                + ". On the wall clock they are ordered at once. For past sales use --history, and to try an old file, --as-of DATE or `brim plan`.");
    }

    /** A new row that resembles one which was sent before, and which this file no longer has. */
    private Optional<String> edited(long nowMillis) {
        Set<List<String>> here =
                entries.stream().map(entry -> key(entry.request())).collect(Collectors.toSet());
        Set<String> copied = copiedUploads();
        Map<List<Object>, Request> gone = new HashMap<>();
        earlier.forEach((key, sent) -> {
            if (!here.contains(key)
                    && isMadeUp(sent.request())
                    && sent.request().quantity() > 0) {
                // Next week's file has the same items too, and an export drops the rows that are past.
                int kinds = !copied.contains(sent.upload()) ? 2 : sent.request().deadlineMillis() < nowMillis ? 3 : 4;
                likenesses(sent.request()).limit(kinds).forEach(likeness -> gone.put(likeness, sent.request()));
            }
        });
        List<Map.Entry<DemandFile.Entry, Request>> edits = entries.stream()
                .filter(entry -> isMadeUp(entry.request()) && !earlier.containsKey(key(entry.request())))
                .flatMap(entry -> likenesses(entry.request())
                        .map(gone::get)
                        .filter(Objects::nonNull)
                        .limit(1)
                        .map(old -> Map.entry(entry, old)))
                .toList();
        return edits.stream().findFirst().map(first -> {
            Request old = first.getValue();
            return "the file has no request ids, and " + Text.count(edits.size(), "row")
                    + " may have been edited since it was sent. An edited row is ordered on top of the old one: row "
                    + first.getKey().row() + " has " + describe(first.getKey().request()) + ", and " + describe(old)
                    + " was sent before. To change that request, use `brim amend "
                    + Text.shellWord(old.book().retailer()) + " " + old.id() + "`; or give the rows ids and revisions.";
        });
    }

    /** The earlier uploads of which this file repeats a row. */
    private Set<String> copiedUploads() {
        return Stream.concat(
                        entries.stream()
                                .map(entry -> earlier.get(key(entry.request())))
                                .filter(Objects::nonNull)
                                .map(Earlier::upload),
                        returns.copiedUploads())
                .collect(Collectors.toSet());
    }

    static String uploadIn(Headers headers) {
        UploadMark mark = UploadMark.in(headers);
        return mark == null ? "" : mark.upload().toString();
    }

    private Optional<String> conflicts() {
        List<String> details = entries.stream()
                .flatMap(entry -> outcome(entry) instanceof Outcome.Conflict conflict
                        ? Stream.of("row " + entry.row() + ": " + conflict.detail())
                        : Stream.empty())
                .toList();
        return details.stream()
                .findFirst()
                .map(first -> "the service will refuse " + Text.count(details.size(), "row") + "; " + first + ".");
    }

    private Outcome outcome(DemandFile.Entry entry) {
        Earlier known = earlier.get(key(entry.request()));
        return known == null ? Outcome.ACCEPTED : entry.request().against(inBookOf(entry.request(), known.request()));
    }

    /** Only the service knows the supplier of a request that names none. */
    private static Request inBookOf(Request request, Request known) {
        return request.book().supplier().isEmpty() || known.book().supplier().isEmpty()
                ? known.in(request.book())
                : known;
    }

    /** What stays the same when the quantity, the supplier, the date, or more is edited. */
    private static Stream<List<Object>> likenesses(Request request) {
        return Stream.of(
                List.of(request.book(), request.item(), "deadline", request.deadlineMillis()),
                List.of(request.book().retailer(), request.item(), request.quantity(), request.deadlineMillis()),
                List.of(request.book(), request.item(), "quantity", request.quantity()),
                List.of(request.book(), request.item()));
    }

    private static String describe(Request request) {
        return request.quantity() + " of " + Text.quote(request.item()) + " for "
                + Text.day(request.deadlineMillis(), ZoneOffset.UTC);
    }

    private static boolean isMadeUp(Request request) {
        return MADE_UP_ID.matcher(request.id()).matches();
    }

    private static List<String> key(Request request) {
        return List.of(request.book().retailer(), request.id());
    }
}
