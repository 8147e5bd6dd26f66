package dev.brim.app.cli.looking;

import com.fasterxml.jackson.databind.JsonNode;
import dev.brim.app.client.ServiceClient;
import dev.brim.app.text.Text;
import dev.brim.app.text.TextTable;
import dev.brim.engine.BookId;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(
        name = "proposals",
        header = "List the orders that wait for approval, a row for each line.",
        description =
                "wait_cost is what the line's late units and lost sales are expected to cost if it is approved a day later. `brim approve` and `brim reject` answer.%n")
public final class ProposalsCommand extends ListingCommand {
    private static final List<String> HEADER = List.of(
            "proposal_id", "retailer", "supplier", "item", "quantity", "reason", "wait_cost", "amount", "proposed_at");

    private int proposals;

    @Override
    TextTable list(ServiceClient client, List<BookId> books, ZoneId zone) {
        TextTable table = new TextTable(HEADER, column -> HEADER.get(column).matches("quantity|wait_cost|amount"));
        Set<BookId> wanted = Set.copyOf(books);
        for (JsonNode proposal : client.proposals(retailer)) {
            BookId book = new BookId(
                    proposal.path("retailer").asText(),
                    proposal.path("supplier").asText());
            if (wanted.contains(book)) {
                proposals++;
                String id = proposal.path("id").asText();
                client.listOnce("order", book, Map.of("id", id), "lines")
                        .forEach(line -> table.add(List.of(
                                id,
                                book.retailer(),
                                book.supplier(),
                                line.path("item").asText(),
                                line.path("quantity").asText(),
                                line.path("why").asText(),
                                line.path("misses_deadline").asBoolean() ? "hard" : money(line.path("wait_cost")),
                                money(line.path("amount")),
                                minute(proposal.path("at"), zone))));
            }
        }
        return table;
    }

    @Override
    String sum(int rows) {
        return Text.count(proposals, "proposal")
                + (proposals == 1 ? " waits" : " wait")
                + (rows == 0 ? "" : ", with " + Text.count(rows, "line"));
    }
}
