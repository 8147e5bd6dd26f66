package dev.brim.app.cli.buyer;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.avro.ApproveProposal;
import dev.brim.engine.Request;
import dev.brim.topology.intake.Control;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "approve",
        header = "Place a proposal, as it is or with other quantities.",
        description = {
            "The order keeps the proposal's id. What you cut is not proposed again before the next order time, or else a day, and what you add becomes stock. Safe to repeat.",
            "Example: brim approve 20260109-b32731878935a394d7d8-1 --set flour=50 --set salt=0%n"
        })
public final class ApproveCommand extends AnswerCommand {
    @Option(
            names = "--set",
            paramLabel = "ITEM=N",
            description = "Order so many units of an item. N may be 0, and the item may be new.")
    List<String> changes = new ArrayList<>();

    @Option(names = "--force", description = "Place it even against the supplier's terms.")
    boolean forces;

    @Override
    public void run() {
        Map<String, Long> quantities = new LinkedHashMap<>();
        // A settings file may have this flag for the columns of a demand file.
        for (String change : sourceOf("--set").equals("--set") ? changes : List.<String>of()) {
            String item = change.substring(0, Math.max(0, change.lastIndexOf('=')));
            String units = change.substring(change.lastIndexOf('=') + 1);
            if (item.isEmpty() || !units.matches("\\d{1,10}") || Long.parseLong(units) > Request.MAX_QUANTITY) {
                throw new BadInputException("--set " + Text.quote(change)
                        + " is not ITEM=N, with a whole number from 0 to " + Request.MAX_QUANTITY);
            }
            requireName("the item of --set", item);
            if (quantities.put(item, Long.valueOf(units)) != null) {
                throw new BadInputException("--set names " + Text.quote(item) + " twice");
            }
        }
        answer("approval", new Control.Approve(new ApproveProposal(id, quantities, forces)));
    }
}
