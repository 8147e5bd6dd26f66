package dev.brim.app.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;

class CsvTextTest {
    private static final List<String> PIECES = List.of(
            "a", "'", "=", "+", "-", "@", ";", ",", "\"", " ", "\t", "\n", "\u00a0", "\u202e", "\\", "u0009", "u005c",
            "u0041");

    @Test
    void everyNameIsSafeToOpenAndReadsBack() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String name = random.ints(1 + random.nextInt(6), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            String cell = CSVParser.parse(CsvText.cell(name), CSVFormat.DEFAULT)
                    .getRecords()
                    .get(0)
                    .get(0);

            assertThat(cell).doesNotContainPattern("(^|;)\\s*[-=+@]").doesNotContainPattern("\\p{Cntrl}");
            assertThat(CsvText.read(cell.strip())).isEqualTo(name);
        }
    }

    @Test
    void whatBrimDidNotWriteStaysAsItIs() {
        List<String> names = List.of("'t Hoekje", "C:\\users", "\\u0041", "+Vitamin C");

        assertThat(names).map(CsvText::read).isEqualTo(names);
    }
}
