package dev.brim.app.cli.terms;

import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.text.Text;
import dev.brim.avro.SwitchSupplier;
import dev.brim.topology.intake.Control;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "switch",
        header = "Buy an item from another supplier from now on.",
        description = {
            "It becomes the item's source, and gets its open requests, its stock and its sales. What is on its way still comes. Set the new supplier's terms first. Safe to repeat.",
            "Example: brim switch shop flour mill%n"
        })
public final class SwitchCommand extends WritingCommand {
    @Parameters(index = "0", paramLabel = "RETAILER", description = "Exactly as its demand names it.")
    String retailer = "";

    @Parameters(index = "1", paramLabel = "ITEM", description = "What to buy elsewhere.")
    String item = "";

    @Parameters(index = "2", paramLabel = "SUPPLIER", description = "Whom to buy it from.")
    String supplier = "";

    @Override
    public boolean waitsByDefault() {
        return true;
    }

    @Override
    public void run() {
        requireName("the retailer", retailer);
        requireName("the item", item);
        requireName("the supplier", supplier);
        send(
                        "the switch of " + Text.quote(item) + " of " + Text.quote(retailer) + " to "
                                + Text.quote(supplier),
                        RecentNames.warningsOfRetailers(List.of(retailer), recent()),
                        upload -> upload.command(retailer, new Control.Switch(new SwitchSupplier(item, supplier))))
                .ifPresent(this::heedWarnings);
    }
}
