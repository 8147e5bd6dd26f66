package dev.brim.app.cli.buyer;

import dev.brim.app.cli.flags.DemandFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.ServiceFlags;
import dev.brim.app.cli.looking.NextCommand;
import dev.brim.app.cli.writing.AcknowledgementText;
import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.demand.SalesHistory;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.values.Dates;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.avro.StockMode;
import dev.brim.engine.BookId;
import dev.brim.engine.PastSale;
import dev.brim.engine.Request;
import dev.brim.engine.StockReturn;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.stock.Shelf;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "send",
        header = "Send a demand file to the service.",
        description =
                "The whole file is checked first, and goes in together. Sending it twice orders nothing twice. A row without an arrival arrives now.%n")
public final class SendCommand extends WritingCommand {
    private static final int MOST_BOOKS_SHOWN = 10;

    @Mixin
    DemandFlags demand = new DemandFlags();

    @Option(
            names = "--history",
            description =
                    "The file is past sales. They teach --stock ahead, and nothing is ordered for them. Safe to repeat.")
    boolean isHistory;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description =
                    "For trying an old file: move all its dates by whole days, so that this day becomes today. Its ids get today's date, so on another day it is new demand.")
    @Nullable
    String asOf;

    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Override
    public void run() {
        FileKind kind = isHistory ? FileKind.HISTORY : FileKind.DEMAND;
        DemandFile file = demand.read(demand.file, kind, demand.reading(this, kind, Purpose.SEND), this);
        if (!file.prices().isEmpty()) {
            console().note("Prices are not sent with demand; `brim terms` gives them to the service.");
        }
        List<DemandFile.Entry> entries =
                asOf == null ? file.entries() : parse("--as-of", asOf, day -> moved(file.entries(), day));

        if (isHistory) {
            refuseTheFuture(entries);
            boolean hasTimes =
                    entries.stream().anyMatch(entry -> entry.request().deadlineMillis() % Times.DAY_MILLIS != 0);
            teach(SalesHistory.of(entries, request -> request, book -> hasTimes ? zoneOf(book) : ZoneOffset.UTC));
            if (!file.returns().isEmpty()) {
                console().note("Past returns teach nothing, and were not sent.");
            }
        } else {
            refuseTooMany(file.returns());
            request(entries, file.returns());
        }
    }

    @Override
    public void tell(Acknowledgements acknowledgements, long requests) {
        if (requests > 0) {
            AcknowledgementText.sumUp(acknowledgements, requests, console());
        }
    }

    private List<DemandFile.Entry> moved(List<DemandFile.Entry> entries, String day) {
        ZoneId zone = Objects.requireNonNullElse(demand.zone(this), ZoneOffset.UTC);
        long days = LocalDate.now(zone).toEpochDay()
                - LocalDate.ofInstant(Instant.ofEpochMilli(Dates.parseMoment(day, zone)), zone)
                        .toEpochDay();
        LongUnaryOperator later = millis -> Math.max(
                0,
                Math.min(
                        Times.MAX_MILLIS,
                        Instant.ofEpochMilli(millis)
                                .atZone(zone)
                                .plusDays(days)
                                .toInstant()
                                .toEpochMilli()));
        return entries.stream()
                .map(entry -> {
                    Request old = entry.request();
                    return new DemandFile.Entry(
                            entry.row(),
                            new Request(
                                    old.book(),
                                    days == 0 ? old.id() : old.id() + "@" + LocalDate.now(zone),
                                    old.item(),
                                    old.quantity(),
                                    later.applyAsLong(old.arrivalMillis()),
                                    later.applyAsLong(old.deadlineMillis()),
                                    old.revision()),
                            entry.hasArrival(),
                            entry.inStock());
                })
                .toList();
    }

    private void request(List<DemandFile.Entry> entries, List<StockReturn> returns) {
        RecentNames.warnings(
                        Catalogue.itemsOf(
                                entries.stream().map(DemandFile.Entry::request).toList()),
                        recent())
                .forEach(this::slip);
        SendChecks checks = new SendChecks(entries, new ReturnChecks(returns));
        if (guards.isDryRun || guards.isStrict || checks.lacksIds()) {
            checks.lookBack(cluster(), console());
        }
        List<BookId> books = entries.stream()
                .map(entry -> entry.request().book())
                .distinct()
                .sorted()
                .toList();
        String what = Text.count(entries.size(), "request") + " to "
                + cluster().topics().demand()
                + (returns.isEmpty() ? "" : ", and " + Text.count(returns.size(), "return") + " into stock")
                + (guards.isDryRun
                        ? ": "
                                + Text.count(
                                        entries.stream()
                                                .mapToLong(
                                                        entry -> entry.request().quantity())
                                                .sum(),
                                        "unit")
                                + " in " + Text.count(books.size(), "book") + ", with "
                                + Text.count(checks.repeats(), "repeat") + " of what was sent before"
                        : "");
        Optional<Acknowledgements> acknowledgements =
                send(what, checks.warnings(System.currentTimeMillis()), upload -> {
                    returns.forEach(back -> upload.stock(StockMode.ADJUST, back.id(), List.of(back.entry())));
                    entries.forEach(entry -> upload.demand(entry.request(), entry.hasArrival()));
                });
        if (guards.isStrict
                && acknowledgements.filter(AcknowledgementText::hasRemarks).isPresent()) {
            throw new BadInputException(
                    "the file has gone in, but the rows that are named above did not have their effect");
        }
        if (acknowledgements.isPresent() && service.isGiven() && books.size() <= MOST_BOOKS_SHOWN) {
            showNextOrders(books);
        }
    }

    /** The file has gone in, so a failure here must not look as if it had not. */
    private void showNextOrders(List<BookId> books) {
        try {
            NextCommand.table(
                            service.connect(this), books, Objects.requireNonNullElse(demand.zone(this), ZoneOffset.UTC))
                    .text()
                    .forEach(console()::note);
        } catch (FailureException | BadInputException e) {
            console().note("The next orders cannot be shown: " + e.getMessage());
        }
    }

    private void refuseTooMany(List<StockReturn> returns) {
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

    /** Sales are added up by the book's days. Only the service knows its zone for sure. */
    private ZoneId zoneOf(BookId book) {
        ZoneId given = Objects.requireNonNullElse(demand.zone(this), ZoneOffset.UTC);
        try {
            return !service.isGiven() && demand.zone(this) != null
                    ? given
                    : service.connect(this)
                            .find("terms", book, Map.of())
                            .map(answer -> answer.at("/terms/time_zone/value").asText("unset"))
                            .filter(zone -> !zone.isEmpty() && !zone.equalsIgnoreCase("unset"))
                            .map(zone -> ZoneId.of(zone.strip()))
                            .orElse(given);
        } catch (FailureException e) {
            return given;
        }
    }

    private void teach(SalesHistory history) {
        if (history.sales().isEmpty()) {
            throw new BadInputException(demand.file + " has no rows, so it would teach nothing");
        }
        long items = history.sales().stream()
                .map(sale -> List.of(sale.book(), sale.item()))
                .distinct()
                .count();
        long units = history.sales().stream().mapToLong(PastSale::quantity).sum();
        send(
                "the past sales of " + Text.count(items, "item") + ", " + Text.count(units, "unit") + " in all",
                RecentNames.warnings(
                        history.sales().stream()
                                .map(sale -> new Catalogue.Item(sale.book(), sale.item()))
                                .distinct()
                                .toList(),
                        recent()),
                upload -> upload.history(history.sales()));
        console()
                .note(
                        "Nothing is ordered for them; a book begins to order ahead once it knows their stock, or with its next request.");
        if (history.olderRequests() > 0) {
            console()
                    .note("Brim goes by a book's last " + Memory.DAYS + " days, which leaves out "
                            + Text.count(history.olderRequests(), "older request") + ".");
        }
        if (System.currentTimeMillis() - history.lastMillis() > Memory.DAYS * Times.DAY_MILLIS) {
            console()
                    .note("The last sale is of " + Text.time(history.lastMillis())
                            + ". A service on the wall clock learns nothing from sales that old.");
        }
    }
}
