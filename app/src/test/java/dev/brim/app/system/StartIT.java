package dev.brim.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import dev.brim.app.rig.Child;
import dev.brim.app.rig.Instance;
import dev.brim.app.rig.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The manual's first page, from a shop's exports to an approved order, and the days after. */
@Tag("slow")
class StartIT extends OnLocalKafka {
    private List<String> commands;

    private String command(String start) {
        return commands.stream()
                .filter(words -> words.startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    private Cli send(String command, String name, String content, Object... flags) throws IOException {
        return Cli.run(
                command, Files.writeString(dir.resolve(name), content), "--wait", stack.flags(), Cli.arguments(flags));
    }

    @Test
    void itLeadsToAnOrderAndTheShopsOwnFilesKeepTheStockTrue() throws IOException {
        commands = Manual.start(dir);
        Cli.run(command("check")).ok();
        String settings = command("run").substring("run ".length());
        try (Instance service = stack.run("a", Map.of(), settings).awaitReady()) {
            Cli.run(command("send"), "--wait --strict", stack.flags()).ok();
            Cli.run(command("stock set"), "--strict", stack.flags()).ok();
            Child.until(
                    "a proposal for each supplier",
                    () -> Cli.run(command("proposals"), service.flag()).err().contains("2 proposals wait"));
            String milk = Cli.run("proposals --csv", service.flag())
                    .out()
                    .lines()
                    .filter(row -> row.contains("M-300"))
                    .findFirst()
                    .orElseThrow();
            String id = milk.substring(0, milk.indexOf(','));
            assertThat(stack.orders()).isEmpty();
            Cli.run(command("approve").replace("PROPOSAL_ID", id), "--set M-300=96", settings, stack.flags())
                    .ok();
            stack.awaitOrders(1);
            Cli.run(command("orders"), stack.flags()).ok();
            assertThat(dir.resolve("outbox/" + id + ".pdf")).exists();

            String now = Instant.now().toString();
            send("send", "till.csv", "Date,SKU,Product Name,Qty,Price\n" + now + ",M-300,Whole milk,6,1.30\n", settings)
                    .ok();
            assertThat(send(
                                    "receive",
                                    "note.csv",
                                    "Artikel;Menge;Liefermenge;Einheit\nM-300;8;7;Kiste\n",
                                    "--unit kiste=12")
                            .ok()
                            .err())
                    .contains("all rows are for \"shop\", the only one in the recent demand", "84 units");
            send("stock add --strict", "waste.csv", "retailer,item,quantity\nshop,m-300,-1\n")
                    .refused("nothing was sent");
            Child.until(
                    "the shelf has 26, less 6 sold, and 84 received",
                    () -> Cli.run("stock list --detail", service.flag()).out().contains("shop,Dairy,M-300,104,12,"));
        }
    }
}
