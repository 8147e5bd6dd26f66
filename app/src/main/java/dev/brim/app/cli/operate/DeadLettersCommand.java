package dev.brim.app.cli.operate;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.DeadLetter;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.Text;
import dev.brim.engine.Times;
import dev.brim.topology.BrimTopology;
import dev.brim.topology.DeadLetters;
import dev.brim.topology.Topics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dead-letters",
        header = "List the records that the service refused, and send them again.",
        description = "Sending again helps once the cause is mended: a schema is registered, or a limit raised.%n")
public final class DeadLettersCommand extends BrimCommand {
    @Option(names = "--cause", paramLabel = "CAUSE", description = "Only this cause: ${COMPLETION-CANDIDATES}.")
    DeadLetters.@Nullable Cause cause;

    @Option(names = "--retailer", paramLabel = "NAME", description = "Only records with this key.")
    @Nullable
    String retailer;

    @Option(
            names = "--letter",
            paramLabel = "PARTITION:OFFSET",
            description = "Only this letter, by the number that the list shows. May be repeated.")
    List<String> letters = new ArrayList<>();

    @Option(
            names = "--resend",
            description =
                    "Send the listed demand again, byte for byte. A command, a conflict, or a letter older than --retention, must be named with --letter.")
    boolean resend;

    @Option(
            names = "--retention",
            paramLabel = "SPAN",
            description =
                    "As the service has it. An older letter's id may be forgotten, and ordered twice. Default: 30d.")
    String retention = BrimTopology.DEFAULT_RETENTION.toDays() + "d";

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    private int listed;
    private int resent;

    @Override
    public void run() {
        long oldestMillis = System.currentTimeMillis() - parse("--retention", retention, Times::parseSpanMillis);
        Cluster cluster = clusterFlags.connect(this);
        try (Sender sender = new Sender(cluster)) {
            TopicReader.readToEnd(cluster, cluster.topics().deadLetters(), record -> {
                DeadLetter letter = new DeadLetter(record);
                if (isSelected(letter)) {
                    listed++;
                    letter.describe(cluster).forEach(line -> console().out().println(Text.printable(line)));
                    if (resend) {
                        resend(letter, cluster.topics(), oldestMillis, sender);
                    }
                }
            });
            sender.flush();
        }
        console().note(Text.count(listed, "dead letter") + (resend ? ", " + resent + " sent again" : ""));
    }

    private boolean isSelected(DeadLetter letter) {
        return (cause == null || cause.name().equals(letter.header(DeadLetters.CAUSE)))
                && (retailer == null || retailer.equals(letter.key()))
                && (letters.isEmpty() || letters.contains(letter.number()));
    }

    private void resend(DeadLetter letter, Topics topics, long oldestMillis, Sender sender) {
        String origin = letter.header(DeadLetters.TOPIC);
        if (!letter.header(DeadLetters.TRUNCATED).isEmpty()
                || !(origin.equals(topics.demand()) || origin.equals(topics.control()))) {
            console().note("Letter " + letter.number() + " is cut short or from another topic, and is not sent.");
        } else if (letters.isEmpty()
                && (origin.equals(topics.control())
                        || letter.record().timestamp() < oldestMillis
                        // The id that it clashed with may have been forgotten since, and it would then count as new
                        // demand.
                        || letter.header(DeadLetters.CAUSE).equals(DeadLetters.Cause.CONFLICT.name()))) {
            console()
                    .note("Letter " + letter.number()
                            + " is a command, a conflict or old; it is sent only with --letter " + letter.number()
                            + ".");
        } else {
            sender.send(letter.original());
            resent++;
        }
    }
}
