package dev.brim.app.host;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A folder that one process at a time may use, with a small file that gives its format version and some facts. */
public final class DataFolder implements AutoCloseable {
    private static final String FORMAT_VERSION = "1";

    private final Path file;
    private final Properties facts = new Properties();
    private final FileChannel lock;

    /** Opens or creates the folder. One of an unknown format is refused before anything in it is touched. */
    public DataFolder(Path dir, String flag) {
        file = dir.resolve("brim.properties");
        try {
            if (Files.exists(file)) {
                facts.load(new StringReader(Files.readString(file)));
                if (!FORMAT_VERSION.equals(facts.getProperty("format"))) {
                    throw new FailureException(dir + " has format version " + facts.getProperty("format")
                            + ", and this Brim reads only version " + FORMAT_VERSION
                            + "; run the newer Brim that wrote it");
                }
            }
            Files.createDirectories(dir);
            lock = FileChannel.open(dir.resolve("brim.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new FailureException(
                        dir + " is in use by another Brim; stop it, or give this one its own " + flag);
            }
            set("format", FORMAT_VERSION);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(flag + " " + dir + " is not a folder that you can write to ("
                    + e.getClass().getSimpleName() + ")");
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    public synchronized @Nullable String get(String name) {
        return facts.getProperty(name);
    }

    /** Names and values must be plain words. */
    public synchronized void set(String name, String value) {
        if (!value.equals(facts.setProperty(name, value))) {
            replace(
                    file,
                    facts.stringPropertyNames().stream()
                            .sorted()
                            .map(key -> key + "=" + facts.getProperty(key) + "\n")
                            .collect(Collectors.joining()));
        }
    }

    /** Writes a file so that a crash leaves either the old content or the new. */
    public static void replace(Path file, String content) {
        Path next = file.resolveSibling(file.getFileName() + ".next");
        try {
            Files.writeString(
                    next,
                    content,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
