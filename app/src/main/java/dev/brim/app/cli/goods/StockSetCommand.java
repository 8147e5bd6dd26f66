package dev.brim.app.cli.goods;

import dev.brim.app.files.lists.StockFile;
import dev.brim.avro.StockMode;
import dev.brim.engine.StockEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "set",
        header = "Set the stock of some items to what was counted.",
        description =
                "Items that the file does not name keep their stock. Safe to repeat: a file counts once until it is saved anew or another is sent, so what has been drawn meanwhile stays drawn.%n")
final class StockSetCommand extends StockFileCommand {
    @Option(
            names = "--on-shelf",
            description =
                    "The quantities are what a person saw on the shelf, at counted_at if the file has it. Brim adds what is on its way, and takes off what is promised.")
    boolean isOfShelf;

    /** Only the service can tell that a count leaves out what is on its way. */
    @Override
    public boolean waitsByDefault() {
        return true;
    }

    @Override
    public void run() throws IOException {
        long savedMillis =
                Files.isRegularFile(file) ? Files.getLastModifiedTime(file).toMillis() : System.currentTimeMillis();
        if (isOfShelf) {
            countShelf(read(StockFile.Kind.SHELF), savedMillis + " ");
        } else {
            countStock(read(StockFile.Kind.STOCK), savedMillis + " ");
        }
        console().note("`brim stock list --detail` shows the stock.");
    }

    private void countShelf(StockFile count, String salt) {
        ZoneId zone = zoneFlag.zone(this);
        if (count.countedMillis().values().stream()
                .anyMatch(millis ->
                        LocalTime.ofInstant(Instant.ofEpochMilli(millis), zone).equals(LocalTime.MIDNIGHT))) {
            slip(
                    "counted_at has no time of day, so the count is taken to be from before that day's sales and deliveries. If it was later, add the time.");
        }
        requireAnswer();
        List<StockEntry> seen = count.present();
        String times = count.countedMillis().values().stream().sorted().toList().toString();
        send(
                "the shelf count",
                seen,
                count.incoming(),
                idOf(count.asStated().incoming(), ""),
                upload ->
                        upload.shelf(idOf(count.asStated().present(), salt + times), seen, count.countedMillis()::get));
    }

    private void countStock(StockFile count, String salt) {
        if (!count.incoming().isEmpty()) {
            slip(
                    "the rows with arrives count as stock that is here. With --on-shelf they are on their way, and can be received.");
        }
        List<StockEntry> all = count.asStock();
        send(
                "the count",
                all,
                List.of(),
                "",
                upload -> upload.stock(StockMode.COUNT, idOf(count.asStated().asStock(), salt), all));
    }
}
