package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.rig.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user gets: the archive, a clone, and the jars. */
@Tag("slow")
class PackagingIT {
    private static final String BACKTEST =
            "backtest examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5";
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path dir;

    private static String run(Path folder, Object... command) {
        return new Child(folder, Map.of(), command).output();
    }

    private static void assertWorks(Path folder, Path launcher) {
        assertThat(run(folder, launcher, "demo")).contains("107 requests became 17 orders");
        assertThat(run(folder, launcher, BACKTEST)).contains("402.17", "The optimum with hindsight is ");
        assertThat(run(folder, launcher, "--version")).matches("brim \\d+\\.\\d+\\.\\d+\\s*");
    }

    @Test
    void theArchiveRunsOutsideTheCheckout() throws IOException {
        Path home = Files.createDirectory(dir.resolve("with a space"));
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            run(
                    home,
                    "tar --strip-components=1 -xzf",
                    built.filter(file -> file.toString().endsWith(".tar.gz"))
                            .findFirst()
                            .orElseThrow()
                            .toAbsolutePath());
        }

        assertWorks(home, home.resolve("bin/brim"));
    }

    @Test
    void aCloneBuildsItselfAndAnotherProjectCanUseItsJars() {
        Path clone = dir.resolve("clone");
        run(dir, "git clone -q", List.of(ROOT.toUri()), clone);
        assertWorks(clone, clone.resolve("brim"));
        assertThat(run(clone, clone.resolve("brim"), "--version"))
                .as("nothing is stale")
                .doesNotContain("Building");

        run(clone, "mvn -B -q install -DskipTests -pl schemas,engine,topology -am");
        for (String module : List.of("schemas", "engine", "topology")) {
            assertThat(clone.resolve(module).resolve("target"))
                    .isDirectoryContaining("glob:**-sources.jar")
                    .isDirectoryContaining("glob:**-javadoc.jar");
        }
        run(dir, "cp -r clone/examples/java example");
        assertThat(run(
                        dir.resolve("example"),
                        "mvn -B test org.apache.maven.plugins:maven-dependency-plugin:3.11.0:list"))
                .contains("Tests run: 1, Failures: 0, Errors: 0", "dev.brim:brim-engine")
                .doesNotContain("kafka_2.13:", "kafka-server:", "ortools-java:", "javalin:", "jetty-server:");
    }
}
