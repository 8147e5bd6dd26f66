package dev.brim.app.cli;

import dev.brim.app.files.StockFile;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.StockMode;
import dev.brim.engine.Names;
import dev.brim.engine.StockEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stock",
        header = "Tell a running service of stock, or list what it has.",
        description = "Stock is what is on the shelf or on its way, less what has been drawn for requests.%n",
        subcommands = {StockCommand.SetCommand.class, StockCommand.AddCommand.class, StockListCommand.class})
final class StockCommand {
    private StockCommand() {}

    /** Sends a stock file under an id, by which the service knows a repeat. */
    abstract static class FileCommand extends WritingCommand {
        @Parameters(paramLabel = "FILE", description = "CSV or xlsx. Columns: retailer, supplier, item, quantity.")
        Path file = Path.of("");

        @Option(
                names = "--id",
                paramLabel = "NAME",
                description = "A name for this change, such as a date. A new one makes the same rows count again.")
        @Nullable
        String id;

        @Mixin
        SpellingFlags spelling = new SpellingFlags();

        /** Without {@code --id}, the rows and the salt make the id. */
        final void send(StockMode mode, String salt, String what) {
            if (id != null && id.isBlank()) {
                throw new BadInputException("--id is empty");
            }
            List<StockEntry> entries = StockFile.read(file, mode == StockMode.ADJUST, spelling.options(this));
            if (entries.isEmpty()) {
                throw new BadInputException(file + " has no rows, so it would change nothing");
            }
            String content = entries.stream()
                    .map(entry -> String.join(
                            "\0",
                            entry.book().retailer(),
                            entry.book().supplier(),
                            entry.item(),
                            "" + entry.quantity()))
                    .sorted()
                    .collect(Collectors.joining("\0", salt, ""));
            send(
                    what + " of " + Text.count(entries.size(), "item"),
                    List.of(),
                    upload -> upload.stock(mode, Names.hash(id == null ? content : id), entries));
        }
    }

    @Command(
            name = "set",
            header = "Set the stock of some items to what was counted.",
            description =
                    "Items that the file does not name keep their stock. Safe to repeat: a file counts once until it is saved anew or another is sent, so what has been drawn meanwhile stays drawn.%n")
    static final class SetCommand extends FileCommand {
        @Override
        void run() throws IOException {
            long savedMillis =
                    Files.isRegularFile(file) ? Files.getLastModifiedTime(file).toMillis() : System.currentTimeMillis();
            send(StockMode.COUNT, savedMillis + " ", "the count");
            console().note("`brim stock list` shows the stock.");
        }
    }

    @Command(
            name = "add",
            header = "Add returns to the stock, or take waste from it with a negative quantity.",
            description =
                    "Stock never falls below zero. Safe to repeat: the same rows count once, unless --id differs.%n")
    static final class AddCommand extends FileCommand {
        @Override
        void run() {
            send(StockMode.ADJUST, "", "the change");
            console().note("The same rows count once; for a new change with the same figures, give a new --id.");
        }
    }
}
