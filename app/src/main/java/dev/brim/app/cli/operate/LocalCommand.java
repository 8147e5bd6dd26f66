package dev.brim.app.cli.operate;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.host.Logs;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Subjects;
import dev.brim.app.local.LocalKafka;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "local",
        header = "Run a Kafka broker and a schema registry on loopback, for development.",
        description = "Prints `ready`, and runs until it is stopped. There is one copy of the data, and no login.%n")
public final class LocalCommand extends BrimCommand {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            required = true,
            description = "Keeps the topics, the schemas and the broker's log between runs.")
    Path dataDir = Path.of("");

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "Default: " + ClusterFlags.LOCAL_KAFKA_PORT + ".")
    int kafkaPort = ClusterFlags.LOCAL_KAFKA_PORT;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            description = "Default: " + ClusterFlags.LOCAL_REGISTRY_PORT + ".")
    int registryPort = ClusterFlags.LOCAL_REGISTRY_PORT;

    @Override
    public void run() {
        CompletableFuture<Boolean> stop = brim().stop.listen();
        try (LocalKafka kafka = new LocalKafka(dataDir, kafkaPort, registryPort)) {
            Logs.toFile(dataDir.resolve("broker.log"));
            Cluster cluster = Cluster.plain(kafka.bootstrapServer(), kafka.registryUrl());
            Subjects.demand(cluster);
            Subjects.orders(cluster);
            Subjects.control(cluster);
            console()
                    .note("Kafka is at " + kafka.bootstrapServer() + " and the schema registry at "
                            + kafka.registryUrl() + ". Ctrl-C stops both.");
            console().out().println("ready");
            console().flush();
            stop.join();
        }
    }
}
