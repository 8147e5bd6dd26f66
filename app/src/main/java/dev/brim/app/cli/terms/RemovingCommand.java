package dev.brim.app.cli.terms;

import dev.brim.app.cli.writing.RecentNames;
import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.kafka.Messages;
import dev.brim.app.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Parameters;

/** Removes one kind of rows: some retailers' own or, with none named, those that name no retailer. */
abstract class RemovingCommand extends WritingCommand {
    @Parameters(
            paramLabel = "RETAILER",
            arity = "0..*",
            description =
                    "Whose own rows to remove. Without one, the rows that name no retailer are removed, and no others.")
    List<String> retailers = new ArrayList<>();

    private final String kind;

    RemovingCommand(String kind) {
        this.kind = kind;
    }

    /** The retailer is empty for the rows that name none. */
    abstract void remove(Messages upload, String retailer);

    @Override
    public void run() {
        retailers.forEach(retailer -> requireName("the retailer", retailer));
        send(
                "the removal of the " + kind
                        + (retailers.isEmpty()
                                ? " that name no retailer; a retailer's own rows stay"
                                : retailers.stream().map(Text::quote).collect(Collectors.joining(", ", " of ", ""))),
                RecentNames.warningsOfRetailers(retailers, recent()),
                upload ->
                        (retailers.isEmpty() ? List.of("") : retailers).forEach(retailer -> remove(upload, retailer)));
    }
}
