package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.ReportFlags;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.flags.TermsFlags;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.kafka.Archive;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.backtest.Backtest;
import dev.brim.backtest.DeliveryLog;
import dev.brim.backtest.RealDeliveries;
import dev.brim.backtest.Rebooking;
import dev.brim.backtest.Report;
import dev.brim.backtest.ServedDemand;
import dev.brim.backtest.ShelfBacktest;
import dev.brim.engine.BookId;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "report",
        header = "Show what the service has spent, beside the baselines and the optimum, and the suppliers' record.",
        description = {
            "It is the backtest of the demand that the topics still hold. The terms are those in force at --service; or give the flags that the service was started with, and the live terms are read from the control topic.",
            "Example: brim report --html report.html%n"
        })
public final class ReportCommand extends BrimCommand {
    @Mixin
    ReportFlags output = new ReportFlags();

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Mixin
    TermsFlags termsFlags = new TermsFlags();

    @Mixin
    FileFlags fileFlags = new FileFlags();

    @Override
    public void run() throws IOException {
        output.check(this);
        termsFlags.triesEveryPolicy = true;
        TermsTable given = termsFlags.areGiven()
                ? termsFlags.forAll(this, fileFlags.of(this, FileKind.TERMS, Purpose.SEND, ZoneOffset.UTC))
                : null;
        Cluster cluster = clusterFlags.connect(this);
        Archive archive = Archive.read(cluster, line -> console().progress(() -> line));
        Rebooking work =
                Rebooking.toServingBook(archive.requests(), new Plan(archive.orders(), 0, 0, archive.movements()));
        ServedDemand demand = new ServedDemand(
                work.requests(), work.plan().orders(), work.plan().movements());
        Plan actual = demand.actual();
        if (actual.orders().isEmpty()) {
            throw new BadInputException(
                    "there is nothing to report yet: " + cluster.topics().orders() + " has no order for the demand in "
                            + cluster.topics().demand());
        }
        DemandHistory history = demand.history();
        List<Map.Entry<BookId, String>> items = itemsOf(history.requests().stream());
        // The report on a shop's shelves also has the requests that are still open.
        TermsTable terms = given == null
                ? inForce(itemsOf(Stream.concat(history.requests().stream(), work.requests().stream())))
                : given.with(archive.liveTerms());
        items.forEach(item -> terms.resolve(item.getKey(), item.getValue())
                .fault()
                .ifPresent(fault -> {
                    throw new BadInputException("under these terms, item " + Text.quote(item.getValue()) + " of "
                            + Text.quote(item.getKey().retailer()) + " " + fault);
                }));

        RealDeliveries deliveries = new RealDeliveries(
                new DeliveryLog(archive.events(), archive.nowMillis()),
                archive.requests(),
                archive.orders(),
                archive.movements());
        if (ShelfBacktest.isNeeded(history.requests(), terms)) {
            output.show(
                    ShelfBacktest.ofService(
                            work.requests(),
                            work.plan(),
                            deliveries,
                            terms,
                            line -> console().progress(() -> line)),
                    "Report on " + cluster.topics().orders(),
                    List.of(),
                    console());
            return;
        }
        Report report = Backtest.run(
                history,
                actual,
                deliveries,
                terms,
                output.timeLeft(),
                line -> console().progress(() -> line));
        output.show(report, "Report on " + cluster.topics().orders(), notes(archive, demand, terms, report), console());
    }

    private static List<Map.Entry<BookId, String>> itemsOf(Stream<Request> requests) {
        return requests.map(request -> Map.entry(request.book(), request.item()))
                .distinct()
                .toList();
    }

    private TermsTable inForce(List<Map.Entry<BookId, String>> items) {
        ServiceClient client = service.connect(this);
        List<TermsRow> rows = new ArrayList<>();
        Stream.concat(items.stream().map(item -> Map.entry(item.getKey(), "")).distinct(), items.stream())
                .forEach(item -> {
                    BookId book = item.getKey();
                    console().progress(() -> "Reading the terms of " + book.retailer());
                    JsonNode answer = client.find("terms", book, Map.of("item", item.getValue()))
                            .orElseThrow();
                    Map<Term, String> values = new EnumMap<>(Term.class);
                    for (Term term : Term.values()) {
                        JsonNode found = answer.path("terms").path(term.label());
                        if (found.has("value")
                                && term != Term.SOURCE
                                && (item.getValue().isEmpty() || !term.isPerBook())) {
                            values.put(term, found.path("value").asText());
                        }
                    }
                    rows.add(new TermsRow(book.retailer(), book.supplier(), item.getValue(), values, "the service"));
                });
        return TermsTable.of(rows);
    }

    private static List<String> notes(Archive archive, ServedDemand demand, TermsTable terms, Report report) {
        List<String> notes = new ArrayList<>();
        notes.add(
                report.suppliers().isEmpty()
                        ? "No delivery has been received or missed yet, so all count as on time, and the suppliers have no record."
                        : "The actual row is late until the goods really came. The other rows have suppliers who keep their terms.");
        if (demand.openUnits() > 0) {
            notes.add("Still open, and so left out of every row with any backlog that they have gathered: "
                    + Text.count(demand.openUnits(), "unit") + ".");
        }
        if (archive.hasLostRecords() || demand.unknownUnits() > 0) {
            notes.add("The topics no longer hold all of the past. Ordered for demand that is gone, and left out: "
                    + Text.count(demand.unknownUnits(), "unit") + ".");
        }
        if (demand.reopenedUnits() > 0) {
            notes.add("Reopened and ordered again, and left out with what those orders cost: "
                    + Text.count(demand.reopenedUnits(), "unit") + ".");
        }
        if (archive.wasTaught()) {
            notes.add(
                    "The service was sent past sales, and the other rows begin without them. That favours the actual row in its first weeks.");
        }
        if (demand.lostUnits() > 0) {
            notes.add(
                    "Stock that was counted away, written off or never came, which only the actual row had to replace: "
                            + Text.count(demand.lostUnits(), "unit") + ".");
        }
        if (demand.actual().orders().stream()
                .anyMatch(order -> order.costs()
                                .joint()
                                .subtract(order.fee())
                                .compareTo(terms.resolve(order.book(), "").jointCost())
                        != 0)) {
            notes.add(
                    "Some orders were placed under another joint cost. Every row is priced by the terms of this report.");
        }
        return notes;
    }
}
