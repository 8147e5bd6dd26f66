package dev.brim.topology.store;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a task may use its local copy of the stores. It outlives the tasks, so it knows what it rejected. */
public final class Rebuilds {
    private static final Logger LOG = LoggerFactory.getLogger(Rebuilds.class);

    /** A file in the task's folder. A task can be taken away before it is wiped; this goes only with the wipe. */
    private static final String REJECTED = "brim.rejected";

    /** The fingerprint of the copy that was last rejected. */
    private final Map<TaskId, Long> rejected = new ConcurrentHashMap<>();

    /** This copy is never used again, whatever it holds. */
    public static void reject(TaskId task, File folder, String why) {
        if (Files.exists(marker(folder))) {
            return;
        }
        LOG.warn("Rebuilding the local state of task {} from Kafka, and losing nothing: {}", task, why);
        try {
            Files.createDirectories(folder.toPath());
            Files.writeString(marker(folder), why);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A copy that does not add up is stale, or was written without counts. A rebuild mends the first kind, so if it
     * gives the same copy again, that copy is what the changelogs hold.
     */
    public boolean trusts(ProcessingContext task, Census census) {
        // Only under exactly-once does Streams wipe a copy, and only then is anything promised.
        if (!StreamsConfig.EXACTLY_ONCE_V2.equals(task.appConfigs().get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG))) {
            return true;
        }
        if (Files.exists(marker(task.stateDir()))) {
            return false;
        }
        if (census.addsUp()) {
            rejected.remove(task.taskId());
            return true;
        }
        long fingerprint = census.fingerprint();
        Long before = rejected.get(task.taskId());
        if (before != null && before == fingerprint) {
            return true;
        }
        reject(task.taskId(), task.stateDir(), census.describe());
        rejected.put(task.taskId(), fingerprint);
        return false;
    }

    private static Path marker(File folder) {
        return folder.toPath().resolve(REJECTED);
    }
}
