package dev.brim.app.cli.looking;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FormatFlag;
import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.documents.Addresses;
import dev.brim.app.documents.Document;
import dev.brim.app.documents.DocumentFolder;
import dev.brim.app.files.lists.AddressFile;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.OrderFormat;
import dev.brim.engine.Order;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "orders",
        header = "Print the committed orders, from the beginning to the present end.",
        description =
                "They come in order of time, as plan prints them; with --follow, as they are read. With --format pdf or ubl, each becomes a file for its supplier, and the files are listed.%n")
public final class OrdersCommand extends BrimCommand {
    @Option(names = "--follow", description = "Keep printing new orders until stopped.")
    boolean follow;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "For --format text and the dates in documents, such as Europe/Berlin. Default: UTC.")
    String timezone = "UTC";

    /** The formats that are printed, and those of documents. */
    enum Format {
        CSV,
        LINES,
        TEXT,
        JSON,
        PDF,
        UBL
    }

    @Option(
            names = "--format",
            paramLabel = "csv|lines|text|json|pdf|ubl",
            description = FormatFlag.HELP + " pdf and ubl are documents, and need --output.")
    Format format = Format.CSV;

    @Option(
            names = "--output",
            paramLabel = "FOLDER",
            description = "Where the documents go, each named by its order's id.")
    @Nullable
    Path output;

    @Option(
            names = "--addresses",
            paramLabel = "FILE",
            description =
                    "For the documents. Columns: retailer, supplier, name, street, postcode, city, country, email, phone, tax_id, account.")
    @Nullable
    Path addresses;

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Override
    public void run() {
        ZoneId zone = parse("--timezone", timezone, ZoneFlag::parse);
        PrintWriter out = console().out();
        DocumentFolder folder = folder(zone);
        Cluster cluster = clusterFlags.connect(this);
        List<Order> orders = follow ? List.of() : OrderReader.readAll(cluster);
        CompletableFuture<Boolean> stop = follow ? brim().stop.listen() : null;
        Consumer<Order> visitor;
        if (folder == null) {
            OrderFormat printed = OrderFormat.valueOf(format.name());
            printed.begin(out);
            visitor = order -> printed.print(order, zone, out);
        } else {
            visitor = order -> out.println(folder.write(order));
        }
        if (stop == null) {
            orders.forEach(visitor);
            console().note(OrderFormat.summary(orders));
        } else {
            TopicReader.follow(
                    cluster,
                    cluster.topics().orders(),
                    new OrderReader(cluster, visitor),
                    () -> !out.checkError() && !stop.isDone());
        }
    }

    /** Null for a format that is printed. */
    private @Nullable DocumentFolder folder(ZoneId zone) {
        if (format != Format.PDF && format != Format.UBL) {
            // A settings file may have it for the times that documents are wanted.
            if (output != null && sourceOf("--output").equals("--output")) {
                throw new BadInputException("--output is for --format pdf or ubl; the other formats are printed");
            }
            return null;
        }
        if (output == null) {
            throw new BadInputException("documents need a folder; add --output FOLDER");
        }
        Addresses parties = addresses == null ? Addresses.NONE : AddressFile.read(addresses, FileFlags.none(this));
        return new DocumentFolder(output, Document.valueOf(format.name()), parties, zone, this::slip);
    }
}
