package dev.brim.app.rig;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.utils.Utils;

/** An earlier release, which is built from the history when a test first needs it. */
public enum Release {
    FIRST("e214966"),
    SECOND("35093a5"),
    THIRD("3fc8c82");

    private static final Set<Release> BUILT = EnumSet.noneOf(Release.class);

    private final String commit;

    Release(String commit) {
        this.commit = commit;
    }

    /** Its checkout. */
    public Path root() {
        Path root = Path.of("target", "release-" + commit).toAbsolutePath();
        synchronized (BUILT) {
            if (!BUILT.contains(this)) {
                build(root);
                BUILT.add(this);
            }
        }
        return root;
    }

    public Child brim(Object... arguments) {
        return new Child(root(), Child.QUICK, root().resolve("brim"), Cli.arguments(arguments));
    }

    /** As {@link Stack#run} does for the present code. */
    public Instance run(Stack stack, String folder, Object... flags) {
        int port = Ports.free();
        return new Instance(
                brim(
                        "run",
                        stack.earlierFlags(),
                        "--application-id",
                        stack.applicationId(),
                        "--http-port",
                        port,
                        "--state-dir",
                        stack.dir().resolve(folder),
                        Cli.arguments(flags)),
                port);
    }

    private void build(Path root) {
        try {
            Utils.delete(root.toFile());
            Files.createDirectories(root);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        new Child(Path.of(".."), Map.of(), "git archive -o", root.resolve("source.tar"), commit).output();
        new Child(root, Map.of(), "tar -xf source.tar").output();
        new Child(root, Child.QUICK, root.resolve("brim"), "--version").output();
    }
}
