package dev.brim.app.cli.buyer;

import dev.brim.app.cli.writing.WritingCommand;
import dev.brim.app.kafka.EventReader;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Text;
import dev.brim.topology.intake.Control;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that answers a proposal. It waits for what the service makes of it. */
abstract class AnswerCommand extends WritingCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The proposal, as `brim proposals` shows it.")
    String id = "";

    @Option(
            names = "--retailer",
            paramLabel = "NAME",
            description = "Whose it is. Needed only if the events topic cannot tell.")
    @Nullable
    String retailer;

    @Override
    protected final String defaultAuthor() {
        return System.getProperty("user.name", "");
    }

    /** {@code what} is a noun for the answer. */
    final void answer(String what, Control answer) {
        requireName("the proposal's id", id);
        requireAnswer();
        String owner = retailer == null ? findRetailer() : retailer;
        requireName("--retailer", owner);
        send("the " + what + " of " + id, List.of(), upload -> upload.command(owner, answer))
                .ifPresent(this::heedWarnings);
    }

    private String findRetailer() {
        Set<String> owners = new HashSet<>();
        EventReader.forEachOfProposals(cluster(), event -> {
            if (event.proposalId().equals(id)) {
                owners.add(event.book().retailer());
            }
        });
        return owners.stream()
                .findAny()
                .orElseThrow(
                        () -> new BadInputException(
                                "topic " + cluster().eventsTopic() + " has no proposal " + Text.quote(id)
                                        + ", and nothing was sent; `brim proposals` lists those that wait. If the id is right, add --retailer"));
    }
}
