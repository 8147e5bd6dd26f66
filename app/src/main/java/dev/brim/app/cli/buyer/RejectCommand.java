package dev.brim.app.cli.buyer;

import dev.brim.app.cli.flags.ZoneFlag;
import dev.brim.app.files.values.Dates;
import dev.brim.avro.RejectProposal;
import dev.brim.topology.intake.Control;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reject",
        header = "Drop a proposal, and leave its units open.",
        description = {
            "Its book proposes nothing for a while, whatever falls due. Safe to repeat.",
            "Example: brim reject 20260109-b32731878935a394d7d8-1 --until 2026-01-14%n"
        })
public final class RejectCommand extends AnswerCommand {
    @Option(
            names = "--until",
            paramLabel = "DATE",
            description =
                    "When it may propose again. A date alone is its midnight. Default: the next order time, or else in a day.")
    @Nullable
    String until;

    @Mixin
    ZoneFlag zoneFlag = new ZoneFlag();

    @Override
    public void run() {
        ZoneId zone = zoneFlag.zone(this);
        Instant moment = until == null
                ? null
                : Instant.ofEpochMilli(parse("--until", until, text -> Dates.parseMoment(text, zone)));
        answer("rejection", new Control.Reject(new RejectProposal(id, moment)));
    }
}
