package dev.brim.app;

import dev.brim.app.files.demand.DemandFile;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.files.lists.EventsFile;
import dev.brim.app.files.lists.ReceiptFile;
import dev.brim.app.files.lists.StockFile;
import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Subjects;
import dev.brim.app.text.BadInputException;
import dev.brim.serde.AvroDeserializer;
import dev.brim.serde.BadRecordException;
import dev.brim.serde.RegistrySettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;

/** Targets for Jazzer, which docs/engineers/development.md shows how to run. Anything thrown is a finding. */
public final class Fuzz {
    private static final Deserializer<SpecificRecord> RECORDS = new AvroDeserializer<>();
    private static final ReadOptions OPTIONS = ReadOptions.quiet(true);
    private static final Path FILE = Path.of(
            System.getProperty("java.io.tmpdir"),
            "brim-fuzz-" + ProcessHandle.current().pid());

    static {
        Cluster cluster = Cluster.plain("unused", "mock://fuzz");
        Subjects.demand(cluster);
        Subjects.control(cluster);
        Subjects.orders(cluster);
        RECORDS.configure(Map.of(RegistrySettings.URL, "mock://fuzz"), false);
        FILE.toFile().deleteOnExit();
    }

    private Fuzz() {}

    /** Input that begins with a zero byte is a record; any other is a file. */
    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length > 0 && data[0] == 0) {
            refusing(BadRecordException.class, () -> RECORDS.deserialize("t", data));
        } else {
            Files.write(FILE, data);
            refusing(BadInputException.class, () -> DemandFile.read(FILE, false, OPTIONS));
            refusing(BadInputException.class, () -> TermsFile.read(FILE, OPTIONS));
            refusing(
                    BadInputException.class, () -> StockFile.read(FILE, StockFile.Kind.SHELF, OPTIONS, Catalogue.NONE));
            refusing(BadInputException.class, () -> ReceiptFile.read(FILE, "", OPTIONS, Catalogue.NONE));
            refusing(BadInputException.class, () -> EventsFile.read(FILE, OPTIONS, Catalogue.NONE));
        }
    }

    private static void refusing(Class<? extends RuntimeException> refusal, Runnable read) {
        try {
            read.run();
        } catch (RuntimeException e) {
            if (!refusal.isInstance(e)) {
                throw e;
            }
        }
    }
}
