package dev.brim.app.cli.buyer;

import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.files.values.Dates;
import dev.brim.app.text.BadInputException;
import dev.brim.engine.Request;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "amend",
        header = "Change a request's quantity or deadline.",
        description = {
            "Units that have been ordered stay ordered; if they exceed the new quantity, the exit status is 2. Safe to repeat.",
            "Example: brim amend shop b --quantity 15 --deadline 2027-03-09%n"
        })
public final class AmendCommand extends RevisingCommand {
    @Option(
            names = "--quantity",
            paramLabel = "N",
            description = "The new total, with any units that have been ordered.")
    @Nullable
    Long quantity;

    @Option(
            names = "--deadline",
            paramLabel = "DATE",
            description = "When the goods are needed. A date alone is its midnight.")
    @Nullable
    String deadline;

    @Mixin
    ZoneFlag zoneFlag = new ZoneFlag();

    @Override
    public void run() {
        if (quantity == null && deadline == null) {
            throw new BadInputException("give --quantity, --deadline, or both");
        }
        if (quantity != null && (quantity < 0 || quantity > Request.MAX_QUANTITY)) {
            throw new BadInputException(
                    sourceOf("--quantity") + " " + quantity + " is outside 0 to " + Request.MAX_QUANTITY);
        }
        ZoneId zone = zoneFlag.zone(this);
        Long deadlineMillis =
                deadline == null ? null : parse("--deadline", deadline, text -> Dates.parseMoment(text, zone));
        revise(
                old -> Objects.requireNonNullElse(quantity, old.quantity()),
                old -> Objects.requireNonNullElse(deadlineMillis, old.deadlineMillis()),
                zone);
    }
}
