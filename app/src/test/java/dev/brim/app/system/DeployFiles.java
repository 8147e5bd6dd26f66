package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the files in deploy/ and the docs name. */
final class DeployFiles {
    static final Path DEPLOY = Path.of("../deploy");

    private DeployFiles() {}

    static Set<String> matches(String regex, Path... files) throws IOException {
        Set<String> found = new TreeSet<>();
        for (Path file : files) {
            Pattern.compile(regex).matcher(Files.readString(file)).results().forEach(match -> found.add(match.group()));
        }
        assertThat(found).isNotEmpty();
        return found;
    }

    static void assertMetricsExist(String scrape) throws IOException {
        Set<String> served = scrape.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.replaceFirst("[{ ].*", ""))
                .collect(Collectors.toSet());

        assertThat(served)
                .containsAll(matches(
                        "\\b(brim|jvm|kafka)_[a-z_]*[a-z]\\b",
                        DEPLOY.resolve("monitoring/alerts.yaml"),
                        DEPLOY.resolve("monitoring/dashboard.json")));
        assertThat(served.stream().filter(name -> name.startsWith("brim_")))
                .containsExactlyInAnyOrderElementsOf(
                        matches("\\bbrim_[a-z_]+", Path.of("../docs/engineers/operations.md")));
    }
}
