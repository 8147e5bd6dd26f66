package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Setting, merging and listing live terms. */
@Tag("slow")
@ParameterizedClass
@ValueSource(strings = {"avro", "json"})
class LiveTermsIT extends OnLocalKafka {
    private static final String HEADER = "retailer,supplier,item,";

    @Parameter
    String format;

    private Instance service;

    private Cli terms(Object... words) {
        return Cli.run("terms", Cli.arguments(words), "--topic-format", format, stack.flags(), service.flag());
    }

    private Path file(String content) throws IOException {
        return Files.writeString(dir.resolve("terms.csv"), content);
    }

    @Test
    void aPriceListErasesNothingWithoutAWord() throws Exception {
        try (Instance started = stack.run("a", Map.of(), HARD, "--partitions 1 --topic-format", format)
                .awaitReady()) {
            service = started;
            terms(
                            "set --wait",
                            file(
                                    HEADER
                                            + "order_times,pack_size,unit_price\nshop,mill,,\"Mon,Thu 11:00\",,\nshop,mill,+C,,12,1\n,,salt,,6,\n"))
                    .ok();
            Path prices = file(HEADER + "unit_price\nshop,mill,+C,2.5\n");

            Cli strict = terms("set --strict", prices);
            strict.refused("nothing was sent");
            assertThat(strict.err())
                    .contains("removes 2 live terms for \"shop\"", "pack_size \"12\" of \"+C\"", "--merge");

            terms("set --merge --strict --wait", prices).ok();
            String listed = terms("list").ok().out();
            assertThat(listed).contains(",,salt,", "\"Mon,Thu 11:00\"", "shop,mill,'+C,12,2.5,");
            terms("set --strict --wait", file(listed)).ok();
            assertThat(terms("list").ok().out()).as("a list reads back").isEqualTo(listed);

            terms(
                            "set --merge --wait",
                            file(IntStream.range(0, 20_000)
                                    .mapToObj(i -> "shop,mill,item" + i + ",3\n")
                                    .collect(Collectors.joining("", HEADER + "unit_price\n", ""))))
                    .ok();
            String large = terms("list").ok().out();
            assertThat(large.lines()).hasSize((int) listed.lines().count() + 20_000);
            forgetCommands();
            Child.until("the service lists the same", () -> terms("list").out().equals(large));

            assertThat(terms("set --wait", file(HEADER + "unit_price\nshop,mill,+C,4\n"))
                            .ok()
                            .err())
                    .contains("Warning: this removes 20,002 live terms");
            assertThat(terms("list shop").ok().out()).isEqualTo(HEADER + "unit_price\nshop,mill,'+C,4\n");
        }
        terms("set --merge", file(HEADER + "unit_price\nother,,x,1\n"))
                .failed(1, "nothing was sent", "Kafka has deleted old records");
    }

    /** As retention does. */
    private void forgetCommands() throws Exception {
        try (Admin admin = stack.cluster().admin()) {
            admin.deleteRecords(
                            Map.of(new TopicPartition(stack.topics().control(), 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
    }
}
