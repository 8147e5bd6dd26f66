package dev.brim.app.cli.goods;

import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.files.lists.StockFile;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.kafka.Messages;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import dev.brim.engine.StockEntry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends a stock file under an id, by which the service knows a repeat. */
abstract class StockFileCommand extends WritingCommand {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "A stock list, as CSV or a workbook. Columns: retailer, supplier, item, quantity. A row with arrives is on its way, and may have an order_id.")
    Path file = Path.of("");

    @Option(
            names = "--id",
            paramLabel = "NAME",
            description = "A name for this change, such as a date. A new one makes the same rows count again.")
    @Nullable
    String id;

    @Mixin
    ZoneFlag zoneFlag = new ZoneFlag();

    @Mixin
    FileFlags fileFlags = new FileFlags();

    final StockFile read(StockFile.Kind kind) {
        if (id != null && id.isBlank()) {
            throw new BadInputException("--id is empty");
        }
        StockFile stock = fileFlags
                .of(this, FileKind.STOCK, Purpose.SEND, zoneFlag.zone(this))
                .read(FileKind.STOCK, options -> StockFile.read(file, kind, options, recent()));
        if (stock.entries().isEmpty()) {
            throw new BadInputException(file + " has no rows, so it would change nothing");
        }
        RecentNames.warnings(stock.items(), recent()).forEach(this::slip);
        return stock;
    }

    /** Without {@code --id}, the rows and the salt make it. */
    final String idOf(List<StockEntry> entries, String salt) {
        String content = entries.stream()
                .map(entry -> String.join(
                        "\0",
                        entry.book().retailer(),
                        entry.book().supplier(),
                        entry.item(),
                        entry.quantity()
                                + entry.lots().stream()
                                        .map(lot -> " " + lot.units() + "@" + lot.expiresMillis())
                                        .collect(Collectors.joining())))
                .sorted()
                .collect(Collectors.joining("\0", salt, ""));
        return Names.hash(id == null ? content : id);
    }

    /** The orders that are on their way go first, so that a count finds them there. */
    final void send(
            String what,
            List<StockEntry> present,
            List<StockEntry> incoming,
            String incomingId,
            Consumer<Messages> content) {
        if (!incoming.isEmpty()) {
            requireAnswer();
        }
        String all = Stream.of(
                        present.isEmpty() ? "" : what + " of " + Text.count(present.size(), "item"),
                        incoming.isEmpty() ? "" : Text.count(incoming.size(), "line") + " on the way")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
        send(all, List.of(), upload -> {
                    upload.incoming(incomingId, incoming);
                    content.accept(upload);
                })
                .ifPresent(this::heedWarnings);
    }
}
