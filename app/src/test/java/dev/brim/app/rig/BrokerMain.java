package dev.brim.app.rig;

import dev.brim.app.local.LocalBroker;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** One node of a cluster in a process of its own. Arguments: its settings file and the cluster's id. */
public final class BrokerMain {
    private BrokerMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Properties settings = new Properties();
        settings.load(new StringReader(Files.readString(Path.of(args[0]))));
        LocalBroker broker = new LocalBroker(settings, args[1]);
        System.out.println("ready");
        Thread.currentThread().join();
        broker.close();
    }
}
