package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.Ports;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.SharedKafka;
import dev.brim.app.rig.Stack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a user gets: the archive, a clone, and the jars. */
@Tag("slow")
@Order(4)
class PackagingIT {
    private static final String BACKTEST =
            "backtest examples/demand.csv --joint-cost 40 --item-cost 10 --holding-cost 1 --backlog-cost 5";
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path dir;

    private static String run(Path folder, Object... command) {
        return new Child(folder, Child.QUICK, command).output();
    }

    private static void assertWorks(Path folder, Path launcher) {
        assertThat(run(folder, launcher, "demo")).contains("107 requests became 17 orders");
        assertThat(run(folder, launcher, BACKTEST)).contains("402.17", "The optimum with hindsight is ");
        assertThat(run(folder, launcher, "--version"))
                .matches("brim \\d+\\.\\d+\\.\\d+ \\(commit \\p{XDigit}{7,}(, with changes)?\\)\\s*");
    }

    /** The demo needs RocksDB's library, and the backtest the solver's. */
    private void assertPlatformArchiveWorks(Path clone) throws IOException {
        String platform = (OS.MAC.isCurrentOs() ? "darwin" : "linux")
                + (System.getProperty("os.arch").equals("aarch64") ? "-aarch64" : "-x86-64");
        run(
                clone,
                "mvn -B -q -pl app -am package -Dmaven.test.skip -Dmaven.javadoc.skip -Dmaven.source.skip",
                "-Dplatform=" + platform);
        Path small = archive(clone.resolve("app"));
        assertThat(small.toString()).endsWith(platform + ".tar.gz");
        assertThat(Files.size(small)).isLessThan(Files.size(archive()) / 2);
        Path home = unpack(small);
        assertWorks(home, home.resolve("brim"));
    }

    private static Path archive() throws IOException {
        return archive(Path.of(""));
    }

    private static Path archive(Path module) throws IOException {
        try (Stream<Path> built = Files.list(module.resolve("target"))) {
            return built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow()
                    .toAbsolutePath();
        }
    }

    private Path unpack(Path archive) throws IOException {
        Path home = Files.createDirectory(dir.resolve("with a space"));
        run(home, "tar --strip-components=1 -xzf", archive);
        return home;
    }

    @Test
    void theArchiveRunsOutsideTheCheckoutAndHasWhatItsDocsName() throws IOException {
        Path home = unpack(archive());
        assertWorks(home, home.resolve("brim"));
        assertThat(run(home, home.resolve("bin/brim"), "--version")).startsWith("brim ");

        Pattern named = Pattern.compile(
                "(?<![\\w/-])(\\./brim|\\.ci/run|(?:deploy|examples|docs|schemas|bench|app|bin)/[\\w./-]*\\w)");
        try (Stream<Path> files = Files.walk(home)) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                String text = Files.readString(page);
                // A page, or a paragraph with what follows it, may say that it is about a checkout.
                Stream.of(text.split("\n(?=#)", -1))
                        .filter(section -> !section.contains("checkout")
                                && !text.lines().limit(5).anyMatch(line -> line.contains("checkout")))
                        .flatMap(section -> named.matcher(section).results())
                        .forEach(path -> assertThat(home.resolve(path.group()))
                                .as(page.toString())
                                .exists());
            }
        }
    }

    @Test
    void theServicesFilesHaveNoSolverOrBrokerAndServe() throws IOException {
        Path fromArchive = dir.resolve("image");
        run(unpack(archive()), "sh deploy/service-files.sh", fromArchive);
        run(ROOT, "sh deploy/service-files.sh", dir.resolve("built"), archive());
        assertThat(fromArchive.resolve("lib").toFile().list())
                .containsExactlyInAnyOrder(dir.resolve("built/lib").toFile().list())
                .noneMatch(jar -> jar.matches(".*(ortools|scala|kafka_|kafka-server).*"));

        Path brim = fromArchive.resolve("bin/brim");
        int port = Ports.free();
        Stack stack = Stack.fresh(SharedKafka.get(), dir);
        try (Instance service = new Instance(
                        new Child(
                                dir,
                                Map.of(),
                                brim,
                                "run",
                                OnLocalKafka.HARD,
                                stack.flags(),
                                "--state-dir state --http-port",
                                port,
                                "--application-id",
                                stack.applicationId()),
                        port)
                .awaitReady()) {
            assertThat(run(ROOT, brim, "send examples/demand.csv --as-of 2026-01-09 --wait", stack.flags()))
                    .contains("5 accepted");
            stack.awaitOrders(1);
            assertThat(run(dir, brim, "open", service.flag())).contains("yeast");
            assertThat(Cli.run("next", service.flag()).ok().out()).contains("sugar");
            stack.stopAndAudit(service);
        }
        for (String command : List.of(
                "demo", "local --data-dir data --kafka-port " + Ports.free() + " --registry-port " + Ports.free())) {
            Child refused = new Child(dir, Map.of(), brim, command);
            assertThat(refused.awaitExit()).isEqualTo(1);
            assertThat(refused.log()).contains("needs the local broker").doesNotContain("\tat ");
        }
    }

    @Test
    void aCloneBuildsItselfAndAnotherProjectCanUseItsJars() throws IOException {
        Path clone = dir.resolve("clone");
        run(dir, "git clone -q", List.of(ROOT.toUri()), clone);
        assertWorks(clone, clone.resolve("brim"));
        assertThat(run(clone, clone.resolve("brim"), "--version"))
                .as("nothing is stale")
                .doesNotContain("Building")
                .contains("(commit " + run(clone, "git rev-parse HEAD").substring(0, 7) + ")");

        assertPlatformArchiveWorks(clone);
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
