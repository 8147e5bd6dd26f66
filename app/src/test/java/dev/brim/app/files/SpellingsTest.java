package dev.brim.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One table, saved in many ways, each of which must give the clean file's orders. */
class SpellingsTest {
    private static final String CLEAN = """
            request_id,retailer,item,quantity,arrival,deadline
            007,Café,"flour, fine",1200,2026-01-05,2026-01-13
            008,Café,sugar,12,2026-01-05,2026-02-03
            """;

    @TempDir
    Path dir;

    private static Arguments text(String name, String content, String flags) {
        return Arguments.of(name, content.getBytes(UTF_8), flags);
    }

    private static Arguments dates(String arrival, String first, String second, String flags) {
        return text(
                first,
                CLEAN.replace("2026-01-05", '"' + arrival + '"')
                        .replace("2026-01-13", '"' + first + '"')
                        .replace("2026-02-03", '"' + second + '"'),
                flags);
    }

    private static Arguments quantities(String first, String second, String flags) {
        return text(
                first + " and " + second,
                CLEAN.replace(",1200,", ",\"" + first + "\",").replace(",12,", ",\"" + second + "\","),
                flags);
    }

    static Stream<Arguments> spellings() {
        String semicolons = CLEAN.replace(",", ";").replace("\"flour; fine\"", "flour, fine");
        return Stream.of(
                text("semicolons", semicolons, ""),
                text("tabs", semicolons.replace(';', '\t'), ""),
                text("a sep line", "\uFEFFsep=~\r\n" + semicolons.replace(';', '~'), ""),
                text("bare CR", CLEAN.replace('\n', '\r'), ""),
                text(
                        "a title, blank rows and padding",
                        "Demand, week 2\n,,,\n\n"
                                + CLEAN.replace("Café,", " Café\u00a0 , ").replace("\n008", "\n\n , ,\n008"),
                        ""),
                text(
                        "synonyms",
                        CLEAN.replace(
                                "request_id,retailer,item,quantity,arrival,deadline",
                                "Request ID, STORE ,SKU,Qty.,Order Date,due-date"),
                        ""),
                text("a mapped column", CLEAN.replace("item", "Thing"), "--column item=thing"),
                text("protected ids", CLEAN.replace("007", "=\"007\""), ""),
                Arguments.of("UTF-16", CLEAN.getBytes(StandardCharsets.UTF_16), ""),
                Arguments.of("UTF-16 without a mark", CLEAN.getBytes(StandardCharsets.UTF_16LE), ""),
                Arguments.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252")), ""),
                quantities("1,200", "12.0", ""),
                quantities("1.200", "12,00", ""),
                quantities("1 200", "12", ""),
                quantities("1'200.00", "1.2E+1", ""),
                quantities("1,200", "12", "--decimal-mark point"),
                dates("1/5/26", "1/13/26", "2/3/26", ""),
                dates("05/01/2026", "13/01/2026", "03/02/2026", ""),
                dates("05.01.2026 00:00", "13.1.2026", "3.2.2026", ""),
                dates("5-Jan-26", "Tuesday, 13 January 2026", "Feb 3rd, 2026 12:00 AM", ""),
                dates("2026/01/05", "20260113", "46056", ""),
                dates("2026-01-05T02:00:00+02:00", "2026-01-12 19:00:00.000 -0500", "1770076800000", ""),
                dates("2026-01-05 01:00", "2026-01-13 01:00:00", "2026-02-03T00:00Z", "--timezone Europe/Berlin"),
                dates("26-01-05", "26-01-13", "26-02-03", "--date-format ymd"),
                dates("05_01_2026", "13_01_2026", "03_02_2026", "--date-format dd_MM_yyyy"));
    }

    private String plan(Path file, String flags) {
        return Cli.run("plan", file, Cli.COSTS, flags).ok().out();
    }

    private String clean() throws IOException {
        return plan(Files.writeString(dir.resolve("clean.csv"), CLEAN), "");
    }

    @Test
    void theCleanFileIsReadAsWritten() throws IOException {
        // 1,200 units gather 10 in 12 minutes.
        assertThat(clean()).contains(",Café,,2026-01-13T00:12:00.000Z,\"flour, fine\",007,1200,MATURE");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void givesTheCleanFilesResult(String name, byte[] content, String flags) throws IOException {
        assertThat(plan(Files.write(dir.resolve("saved.csv"), content), flags))
                .as(name)
                .isEqualTo(clean());
    }

    @Test
    void aWorkbookWithDemandAndTermsOnTwoSheets() throws IOException {
        Path file = dir.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            Worksheet terms = book.newWorksheet("Terms");
            terms.value(0, 0, "Joint cost");
            terms.value(1, 0, 8.000000000000002);
            Worksheet demand = book.newWorksheet("Demand");
            demand.value(0, 0, "Demand, week 2");
            List<String> header = List.of("Request ID", "Store", "SKU", "Qty", "Arrival", "Due date");
            IntStream.range(0, header.size()).forEach(i -> demand.value(2, i + 1, header.get(i)));
            for (int i = 0; i < 2; i++) {
                demand.value(3 + i, 1, 7 + i);
                demand.style(3 + i, 1).format("000").set();
                demand.value(3 + i, 2, "Café");
                demand.value(3 + i, 3, i == 0 ? "flour, fine" : "sugar");
                demand.value(3 + i, 4, i == 0 ? 1200.0 : 12.0);
                demand.value(3 + i, 5, LocalDate.of(2026, 1, 5));
                demand.value(3 + i, 6, i == 0 ? LocalDate.of(2026, 1, 13) : LocalDate.of(2026, 2, 3));
            }
        }

        assertThat(plan(file, "--joint-cost 999 --terms " + file)).isEqualTo(clean());
    }

    @Test
    void termsTakeTheSameSpellings() throws IOException {
        Path demand = Files.writeString(dir.resolve("demand.csv"), CLEAN);
        Path tidy = Files.writeString(
                dir.resolve("tidy.csv"), "item,joint_cost,backlog_cost,lead_time\n,1200.5,,\nsugar,,0 1.5@2d,1.5d\n");
        Path saved = Files.write(
                dir.resolve("saved.csv"),
                "SKU;Order Cost;BACKLOG COST;Lead time (days)\r\n;1.200,50 €;;\r\nsugar;;0 1,5@2d;1,5\r\n"
                        .getBytes(Charset.forName("windows-1252")));

        assertThat(plan(demand, "--terms " + saved))
                .isEqualTo(plan(demand, "--terms " + tidy))
                .isNotEqualTo(clean());
    }

    @Test
    void rowsWithoutIdsGetTheSameIdsHoweverTheyAreSavedAndTwinsBothCount() throws IOException {
        String first =
                "retailer,item,quantity,arrival,deadline\nshop,x,5,2026-01-05,2026-01-05\nshop,y,1,2026-01-05,2026-01-06\nshop,x,5,2026-01-05,2026-01-05\n";
        String second =
                "deadline;arrival;qty;item;retailer\n6 Jan 2026;5 Jan 2026;1;y;shop\n5 Jan 2026;5 Jan 2026;5,0;x;shop\n5 Jan 2026;5 Jan 2026;5;x;shop\n";

        assertThat(plan(Files.writeString(dir.resolve("1.csv"), first), ""))
                .contains("-1,5,MATURE", "-2,5,MATURE")
                .isEqualTo(plan(Files.writeString(dir.resolve("2.csv"), second), ""));
    }
}
