package dev.brim.app.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.host.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of the first release's folders. The fixtures are never regenerated. */
class DataFolderTest {
    @TempDir
    Path dir;

    private Path copy(String name) throws IOException {
        return Files.copy(Path.of("src/test/resources/format-1", name), dir.resolve(name));
    }

    @Test
    void theRegistrysFileOpensAndKeepsItsIds() throws IOException {
        Path file = copy("schemas.json");
        assertThat(new SchemaFile(file).register("a-value", "\"int\"")).isEqualTo(3);

        assertThat(new SchemaFile(file).versions("a-value")).containsExactly(2, 1, 3);
        assertThat(new SchemaFile(file).schemas()).containsExactly("\"string\"", "\"long\"", "\"int\"");
    }

    @Test
    void theFoldersFactsOpen() throws IOException {
        copy("brim.properties");
        try (DataFolder folder = new DataFolder(dir, "--state-dir")) {
            assertThat(folder.get("instance")).isEqualTo("2377f476-c690-4446-a37e-ec445761ff53");
        }
    }

    @Test
    void aNewerFolderIsRefusedUntouched() throws IOException {
        Files.writeString(dir.resolve("brim.properties"), "format=2\n");
        Cli.run("local --data-dir", dir).failed(1, "format version 2");

        assertThat(dir.toFile().list()).containsExactly("brim.properties");
    }
}
