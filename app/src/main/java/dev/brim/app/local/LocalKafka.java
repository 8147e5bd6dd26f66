package dev.brim.app.local;

import dev.brim.app.host.DataFolder;
import dev.brim.app.host.Ports;
import dev.brim.app.text.BadInputException;
import java.nio.file.Path;

/** The broker and the registry on one data folder. */
public final class LocalKafka implements AutoCloseable {
    private final DataFolder folder;
    private final LocalRegistry registry;
    private final LocalBroker broker;
    private final int kafkaPort;

    /** Port 0 takes any free port. */
    public LocalKafka(Path dir, int kafkaPort, int registryPort) {
        folder = new DataFolder(dir, "--data-dir");
        this.kafkaPort = Ports.claim(Ports.LOOPBACK, kafkaPort, "--kafka-port");
        if (kafkaPort != 0 && kafkaPort == registryPort) {
            throw new BadInputException("--kafka-port and --registry-port are both " + kafkaPort);
        }
        registry = new LocalRegistry(dir.resolve("schemas.json"), registryPort);
        try {
            broker = LocalBroker.alone(dir.resolve("kafka"), this.kafkaPort);
        } catch (RuntimeException e) {
            registry.close();
            folder.close();
            throw e;
        }
    }

    public String bootstrapServer() {
        return Ports.address(kafkaPort);
    }

    public String registryUrl() {
        return registry.url();
    }

    @Override
    public void close() {
        broker.close();
        registry.close();
        folder.close();
    }
}
