package dev.brim.app.cli;

import dev.brim.app.files.DemandFile;
import dev.brim.app.files.DemandOptions;
import dev.brim.app.files.SalesHistory;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.StockMode;
import dev.brim.engine.PastSale;
import dev.brim.engine.StockReturn;
import dev.brim.engine.Times;
import dev.brim.engine.stock.Sales;
import dev.brim.engine.stock.Shelf;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "send",
        header = "Send a demand file to the service.",
        description =
                "The whole file is checked first. Sending it twice orders nothing twice. A row without an arrival arrives now.%n")
final class SendCommand extends ControlCommand {
    @Mixin
    DemandFlags demand = new DemandFlags();

    @Option(
            names = "--history",
            description =
                    "The file is past sales. They teach --stock ahead, and nothing is ordered for them. Safe to repeat.")
    boolean isHistory;

    @Override
    void run() {
        DemandFile file = demand.read(this, DemandOptions.Purpose.SEND);
        if (!file.prices().isEmpty()) {
            console().note("Prices are not sent with demand; `brim terms` gives them to the service.");
        }
        if (isHistory) {
            refuseTheFuture(file.entries());
            teach(SalesHistory.of(file.entries()));
            if (!file.returns().isEmpty()) {
                console().note("Past returns teach nothing, and were not sent.");
            }
        } else {
            takeBack(file.returns());
            request(file.entries());
        }
    }

    /** Before the requests, which they may cover. */
    private void takeBack(List<StockReturn> returns) {
        returns.stream()
                .collect(Collectors.groupingBy(
                        back -> List.of(back.entry().book(), back.entry().item())))
                .values()
                .stream()
                .filter(own -> own.size() > Shelf.REMEMBERED_ADJUSTMENTS)
                .findFirst()
                .ifPresent(own -> {
                    throw new BadInputException(demand.file + " has " + Text.count(own.size(), "return") + " of "
                            + Text.quote(own.get(0).entry().item())
                            + ", and the service knows a repeat only among an item's last "
                            + Shelf.REMEMBERED_ADJUSTMENTS
                            + "; add them up, as `brim stock add` does; nothing was sent");
                });
        if (!returns.isEmpty()) {
            send(sender -> returns.forEach(back -> sender.stock(StockMode.ADJUST, back.id(), List.of(back.entry()))));
            console().note("Sent " + Text.count(returns.size(), "return") + " into stock");
        }
    }

    /** One mistyped year would push all the real days out. A time zone can explain less than a day. */
    private void refuseTheFuture(List<DemandFile.Entry> entries) {
        for (DemandFile.Entry entry : entries) {
            long millis = entry.hasArrival()
                    ? entry.request().arrivalMillis()
                    : entry.request().deadlineMillis();
            if (millis > System.currentTimeMillis() + Times.DAY_MILLIS) {
                throw new BadInputException(demand.file + ", row " + entry.row() + ": a past sale cannot be dated "
                        + Text.time(millis) + "; nothing was sent");
            }
        }
    }

    private void teach(SalesHistory history) {
        if (history.sales().isEmpty()) {
            throw new BadInputException(demand.file + " has no rows, so it would teach nothing");
        }

        send(sender -> sender.history(history.sales()));
        console()
                .note("Sent the past sales of "
                        + Text.count(
                                history.sales().stream()
                                        .map(sale -> List.of(sale.book(), sale.item()))
                                        .distinct()
                                        .count(),
                                "item")
                        + ", "
                        + Text.count(
                                history.sales().stream()
                                        .mapToLong(PastSale::quantity)
                                        .sum(),
                                "unit")
                        + " in all. Nothing is ordered for them; a book begins to order ahead with its next request.");
        if (history.olderRequests() > 0) {
            console()
                    .note("Brim goes by a book's last " + Sales.DAYS + " days, which leaves out "
                            + Text.count(history.olderRequests(), "older request") + ".");
        }
        if (System.currentTimeMillis() - history.lastMillis() > Sales.DAYS * Times.DAY_MILLIS) {
            console()
                    .note("The last sale is of " + Text.time(history.lastMillis())
                            + ". A service on the wall clock learns nothing from sales that old.");
        }
    }

    private void request(List<DemandFile.Entry> entries) {
        Cluster cluster = clusterFlags.connect(this);
        try (TopicAdmin admin = new TopicAdmin(cluster)) {
            admin.ensure(cluster.topics().demand(), Cluster.DEFAULT_PARTITIONS);
        }
        try (Sender sender = new Sender(cluster)) {
            for (int i = 0; i < entries.size(); i++) {
                int sent = i;
                sender.demand(entries.get(i).request(), entries.get(i).hasArrival());
                console().progress(() -> "Sent " + Text.share(sent, entries.size(), "request"));
            }
            sender.flush();
        }
        console()
                .note("Sent " + Text.count(entries.size(), "request") + " to "
                        + cluster.topics().demand());
    }
}
