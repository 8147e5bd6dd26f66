package dev.brim.app.cli.goods;

import static java.util.Objects.requireNonNull;

import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.ReceiptFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.files.values.Dates;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.kafka.KnownOrders;
import dev.brim.app.kafka.Messages;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Request;
import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "receive",
        header = "Tell the service what has been delivered, from a file or by hand.",
        description = {
            "Part deliveries add up, and what is missing stays expected. Safe to repeat: a receipt counts once for its id, which is the delivery note's number or is made from the rows.",
            "Example: brim receive --order 20260109-b32731878935a394d7d8 --item flour --quantity 8 --close%n"
        })
public final class ReceiveCommand extends OrderNewsCommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description =
                    "CSV or xlsx. Columns: retailer, item, quantity, and if you like receipt_id, supplier, order_id, received_at, expires, close.")
    @Nullable
    Path file;

    @Option(
            names = "--order",
            paramLabel = "ORDER_ID",
            description = "In place of a file, as `brim deliveries` shows it.")
    @Nullable
    String orderId;

    @Option(
            names = "--quantity",
            paramLabel = "N",
            description = "How many of the item have come this time. Default: all the rest or, with --close, none.")
    @Nullable
    Long quantity;

    @Option(names = "--close", description = "What is still missing will not come, and is planned again.")
    boolean closes;

    @Option(names = "--received-at", paramLabel = "DATE", description = "When it came. Default: now.")
    @Nullable
    String receivedAt;

    @Option(names = "--id", paramLabel = "NAME", description = "The delivery note's number, for rows that have none.")
    @Nullable
    String id;

    @Mixin
    ZoneFlag zoneFlag = new ZoneFlag();

    @Mixin
    FileFlags fileFlags = new FileFlags();

    @Override
    public void run() {
        if ((file == null) == (orderId == null)) {
            throw new BadInputException("give either a file or --order");
        }
        if (id != null) {
            requireName("--id", id);
        }
        Optional<Acknowledgements> answer = file != null ? fromFile(file) : byHand(requireNonNull(orderId));
        if (id == null
                && answer.filter(heard -> heard.repeats() > 0).isPresent()
                && (file != null || quantity != null)) {
            console()
                    .note(
                            "If this is a further delivery with the same figures, give it an id of its own, as with --id.");
        }
    }

    private Optional<Acknowledgements> fromFile(Path from) {
        if (item != null || quantity != null || closes || receivedAt != null) {
            throw new BadInputException(
                    "--item, --quantity, --close and --received-at go with --order; a file has columns for them");
        }
        Map<String, List<Receipt>> receipts = fileFlags
                .of(this, FileKind.RECEIPTS, Purpose.SEND, zoneFlag.zone(this))
                .read(
                        FileKind.RECEIPTS,
                        options -> ReceiptFile.read(from, Objects.requireNonNullElse(id, ""), options, recent()));
        List<Receipt> rows = receipts.values().stream().flatMap(List::stream).toList();
        if (rows.isEmpty()) {
            throw new BadInputException(from + " has no rows, so it would change nothing");
        }
        RecentNames.warnings(
                        receipts.entrySet().stream()
                                .flatMap(own -> own.getValue().stream()
                                        .map(row -> new Catalogue.Item(
                                                new BookId(own.getKey(), row.supplier()), row.item())))
                                .toList(),
                        recent())
                .forEach(this::slip);
        long units =
                rows.stream().mapToLong(row -> requireNonNull(row.quantity())).sum();
        return sendNews(
                "the receipt of " + Text.count(units, "unit") + ", in " + Text.count(rows.size(), "row"),
                upload -> receipts.forEach(upload::receipts));
    }

    private Optional<Acknowledgements> byHand(String order) {
        if (quantity != null && item == null) {
            throw new BadInputException(sourceOf("--quantity") + " needs --item");
        }
        if (quantity != null && (quantity < 0 || quantity > Request.MAX_QUANTITY)) {
            throw new BadInputException(
                    sourceOf("--quantity") + " " + quantity + " is outside 0 to " + Request.MAX_QUANTITY);
        }
        ZoneId zone = zoneFlag.zone(this);
        Long atMillis =
                receivedAt == null ? null : parse("--received-at", receivedAt, text -> Dates.parseMoment(text, zone));
        KnownOrders.Found found = find(order);
        Receipt receipt = new Receipt(
                Objects.requireNonNullElse(id, ""),
                found.book().supplier(),
                order,
                itemOrAll(),
                quantity,
                atMillis,
                Times.NEVER,
                closes);
        String what = (closes && quantity == null ? "the closing" : "the receipt") + " of order " + order;
        Consumer<Messages> news = upload -> upload.receipts(found.book().retailer(), List.of(receipt));
        return closes ? sendShortfall(what, order, found, news) : sendNews(what, news);
    }
}
