package dev.brim.app.cli.operate;

import dev.brim.app.api.HttpOptions;
import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.FileFlags;
import dev.brim.app.cli.flags.FileKind;
import dev.brim.app.cli.flags.HttpFlags;
import dev.brim.app.cli.flags.TermsFlags;
import dev.brim.app.files.table.Purpose;
import dev.brim.app.host.Logs;
import dev.brim.app.http.Desk;
import dev.brim.app.http.WebServer;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.service.Service;
import dev.brim.app.service.ServiceOptions;
import dev.brim.app.service.SharedRocksDbMemory;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.engine.ClockType;
import dev.brim.engine.Limits;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import dev.brim.topology.BrimTopology;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        header = "Run the service: demand in, orders out.",
        description = {
            "Creates the topics that are missing, and runs until it is stopped.",
            "Example: brim run --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5%n"
        })
public final class RunCommand extends BrimCommand {
    /** The levels of the libraries' logs. */
    enum LogLevel {
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    @Mixin
    TermsFlags terms = new TermsFlags();

    @Option(
            names = "--clock",
            paramLabel = "wall|event",
            description = "wall (the default) orders in real time; event lets the arrivals move time.")
    ClockType clock = ClockType.WALL;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "This instance's copy of the state, which Kafka can rebuild. Default: ~/.brim/state.")
    Path stateDir = Path.of(System.getProperty("user.home"), ".brim", "state");

    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            description = "Instances with the same id share the work and the state. Default: brim.")
    String applicationId = "brim";

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "For a demand topic that has to be created. It cannot change later. Default: "
                    + Cluster.DEFAULT_PARTITIONS + ".")
    @Nullable
    Integer partitions;

    @Option(
            names = "--retention",
            paramLabel = "SPAN",
            description = "How long closed request ids and placed orders are remembered. Default: 30d.")
    String retention = BrimTopology.DEFAULT_RETENTION.toDays() + "d";

    @Option(
            names = "--max-open-per-book",
            paramLabel = "N",
            description = "Refuse requests beyond this many open in one book. Default: "
                    + Limits.DEFAULT_MAX_OPEN_PER_BOOK + ".")
    int maxOpenPerBook = Limits.DEFAULT_MAX_OPEN_PER_BOOK;

    @Option(
            names = "--max-open",
            paramLabel = "N",
            description = "The same for this instance. Default: as many as fit in half the heap.")
    long maxOpen = Long.MAX_VALUE;

    @Option(
            names = "--store-memory",
            paramLabel = "MB",
            description = "Native memory for all state stores together. Default: "
                    + SharedRocksDbMemory.DEFAULT_MEGABYTES + ".")
    int storeMemory = SharedRocksDbMemory.DEFAULT_MEGABYTES;

    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            description = "For Kafka's own logs: error, warn (the default), info or debug.")
    LogLevel logLevel = LogLevel.WARN;

    @Mixin
    HttpFlags http = new HttpFlags();

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    @Mixin
    FileFlags fileFlags = new FileFlags();

    @Override
    public void run() {
        requirePositive("--partitions", partitions);
        requirePositive("--max-open-per-book", maxOpenPerBook);
        requirePositive("--max-open", maxOpen);
        requirePositive("--store-memory", storeMemory);
        if (!applicationId.matches("[\\w.-]{1,200}")) {
            throw new BadInputException(sourceOf("--application-id") + " " + Text.quote(applicationId)
                    + " may hold only letters, digits, '.', '_' and '-'");
        }
        TermsTable table = terms.forAll(this, fileFlags.of(this, FileKind.TERMS, Purpose.SEND, ZoneOffset.UTC));
        TermsFlags.noteDefaultPolicy(table, this);
        Duration remembered = Duration.ofMillis(parse("--retention", retention, Times::parseSpanMillis));
        HttpOptions web = http.options(this);
        ServiceOptions options = new ServiceOptions(
                table,
                clock,
                applicationId,
                stateDir,
                partitions,
                remembered,
                maxOpenPerBook,
                maxOpen,
                web.advertised());
        brim().settings.kafka().put(SharedRocksDbMemory.MEGABYTES, String.valueOf(storeMemory));
        Cluster cluster = clusterFlags.connect(this);
        Desk desk = http.desk(this, cluster, web);
        Logs.toStandardError(logLevel.name(), brim().settings.secrets()::redact);
        CompletableFuture<Boolean> stop = brim().stop.listen();
        try (Service service = new Service(cluster, options);
                WebServer server = new WebServer(service, web, desk)) {
            console().note("Connecting to Kafka at " + cluster.bootstrapServers() + ". The desk is at " + server.url());
            service.start();
            CompletableFuture.anyOf(stop, service.failure()).join();
            service.throwIfFailed();
        }
        console().note("Stopped.");
    }
}
