package dev.brim.app.cli.writing;

import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.base.Hosting;
import dev.brim.app.cli.flags.ClusterFlags;
import dev.brim.app.cli.flags.GuardFlags;
import dev.brim.app.files.lists.Catalogue;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Messages;
import dev.brim.app.kafka.TopicAdmin;
import dev.brim.app.kafka.Upload;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.engine.Times;
import dev.brim.topology.output.Acknowledgement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that writes to the service's topics. A service that is down acts on the records when it returns. */
public abstract class WritingCommand extends BrimCommand {
    /** For a user who did not ask to wait. */
    private static final Duration SHORT_PATIENCE = Duration.ofSeconds(10);

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Option(
            names = "--wait",
            negatable = true,
            description =
                    "Wait for the service's answer, and exit with 2 if it refuses anything. The default at a terminal, and for a correction.")
    public @Nullable Boolean waits;

    @Option(
            names = "--timeout",
            paramLabel = "SPAN",
            description =
                    "Stop waiting when the service is silent for this long. Default: 60s with --wait, and else 10s.")
    @Nullable
    String timeout;

    @Option(
            names = "--by",
            paramLabel = "NAME",
            description =
                    "Who gives the command, for the order events. Default: for an answer to a proposal your user name, and else nobody.")
    @Nullable
    String by;

    @Mixin
    public GuardFlags guards = new GuardFlags();

    @Mixin
    ClusterFlags clusterFlags = new ClusterFlags();

    private final List<String> slips = new ArrayList<>();
    private @Nullable Cluster cluster;
    private @Nullable Catalogue recent;

    /** Kept until the records are about to go. */
    @Override
    public final void slip(String warning) {
        slips.add(warning);
    }

    public final Cluster cluster() {
        if (cluster == null) {
            cluster = clusterFlags.connect(this);
        }
        return cluster;
    }

    /** The names in the demand that the service has lately had. A writer over HTTP learns only those of their own retailers. */
    public final Catalogue recent() {
        if (recent == null) {
            Hosting hosting = brim().hosting;
            recent = RecentNames.of(
                    this::cluster,
                    retailer -> hosting == null || hosting.writer().mayWrite(retailer));
        }
        return recent;
    }

    /** Whether it waits for the answer if no flag says. */
    public boolean waitsByDefault() {
        return brim().terminal != null;
    }

    /** Who gives the command if no flag says; may be empty. */
    protected String defaultAuthor() {
        return "";
    }

    /** Says what the service has made of so many requests. Refusals are named in any case. */
    public void tell(Acknowledgements acknowledgements, long requests) {}

    /** Unless the user has said {@code --no-wait}, a missing answer is a failure. */
    public final void requireAnswer() {
        waits = waits == null || waits;
    }

    /**
     * Sends some records together, after any warnings. Throws if the service refuses one.
     *
     * @param what continues "Sent "
     * @return the service's acknowledgements, if it was waited for and has answered
     */
    public final Optional<Acknowledgements> send(String what, List<String> warnings, Consumer<Messages> content) {
        boolean mustHear = Boolean.TRUE.equals(waits);
        Duration patience = timeout == null
                ? (mustHear ? PATIENCE : SHORT_PATIENCE)
                : Duration.ofMillis(parse("--timeout", timeout, Times::parseSpanMillis));
        if (by != null) {
            requireName("--by", by);
        }
        Hosting hosting = brim().hosting;
        Upload upload =
                new Upload(cluster(), hosting != null ? hosting.writer().name() : by == null ? defaultAuthor() : by);
        content.accept(upload);
        if (hosting != null) {
            upload.retailers().forEach(hosting.writer()::require);
        }
        try (TopicAdmin admin = new TopicAdmin(cluster())) {
            MissingTopics missing = new MissingTopics(cluster(), admin, upload.topics());
            guards.confirm(
                    this,
                    Stream.of(missing.warnings(guards.agrees), slips, warnings)
                            .flatMap(List::stream)
                            .toList());
            if (guards.isDryRun) {
                console().note("Would send " + what + ". Nothing was sent.");
                return Optional.empty();
            }
            try (Acknowledgements acknowledgements =
                    (waits == null ? waitsByDefault() : waits) ? listen(upload, mustHear) : null) {
                missing.create();
                CompletableFuture<Boolean> stop = brim().stop.listen();
                upload.send(acknowledgements != null, watcher(stop));
                console().note("Sent " + what + ".");
                if (acknowledgements == null || !hear(acknowledgements, patience, mustHear, stop)) {
                    return Optional.empty();
                }
                tell(acknowledgements, upload.requests());
                boolean hasSaid = AcknowledgementText.relay(acknowledgements, console());
                AcknowledgementText.throwIfRefused(acknowledgements, upload.requests(), console());
                if (upload.requests() == 0 && !hasSaid) {
                    console().note("The service has taken it.");
                }
                return Optional.of(acknowledgements);
            }
        }
    }

    /** For a command whose slips only the service can see. They are told when it has been carried out. */
    protected final void heedWarnings(Acknowledgements acknowledgements) {
        if (guards.isStrict
                && !guards.agrees
                && !acknowledgements.remarks(Acknowledgement.Kind.UNKNOWN).isEmpty()) {
            throw new BadInputException(
                    sourceOf("--strict") + " fails at the service's warning; the command has been carried out");
        }
    }

    private @Nullable Acknowledgements listen(Upload upload, boolean mustHear) {
        String why;
        String topic = cluster().topics().internal();
        try {
            return new Acknowledgements(upload);
        } catch (AuthorizationException e) {
            why = "this user may not read topic " + topic + ", where the service answers";
        } catch (FailureException e) {
            why = "topic " + topic + " does not exist, so no service has run with these topics";
        }
        if (mustHear) {
            throw new FailureException(
                    "cannot wait for the service, as " + why + ". Nothing was sent; --no-wait sends all the same");
        }
        console().note("Not waiting for the service, as " + why + ".");
        return null;
    }

    private boolean hear(
            Acknowledgements acknowledgements, Duration patience, boolean mustHear, CompletableFuture<Boolean> stop) {
        if (acknowledgements.await(patience, () -> {
            console().progress(() -> "Waiting for the service");
            return !stop.isDone();
        })) {
            return true;
        }
        String silence =
                "the service has not answered in full. Kafka keeps the records for it, and `brim dead-letters` will show any that it refuses";
        if (mustHear || stop.isDone()) {
            throw new FailureException(silence);
        }
        console().note("So far, " + silence + ".");
        return false;
    }

    private Upload.Watcher watcher(CompletableFuture<Boolean> stop) {
        return new Upload.Watcher() {
            @Override
            public void note(String message) {
                console().note(message);
            }

            @Override
            public void sent(int records, int of) {
                if (stop.isDone()) {
                    throw new FailureException("stopped before the end");
                }
                if (records > 0) {
                    console().progress(() -> "Sent " + Text.share(records, of, "record"));
                }
            }
        };
    }
}
