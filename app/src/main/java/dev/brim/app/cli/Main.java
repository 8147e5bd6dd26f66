package dev.brim.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.brim.app.cli.base.StopSignal;
import dev.brim.app.cli.base.Terminal;
import dev.brim.app.service.StreamsSettings;
import dev.brim.app.text.StandardOutput;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process: its streams, its signals and its exit status. */
public final class Main {
    private static final long GRACE_SECONDS = 40;

    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new StandardOutput();
        PrintWriter err =
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
        StreamsSettings.useFastLocale();
        StopSignal stop = new StopSignal();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // A command that listens ends in its own way and with its own status, where a signal's would be 143.
            if (!status.isDone() && stop.raise()) {
                Runtime.getRuntime()
                        .halt(status.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS)
                                .join());
            }
        }));
        int result = 1;
        try {
            result = Brim.execute(args, System.getenv(), out, err, stop, Terminal.ofThisProcess());
        } catch (Error e) {
            e.printStackTrace(err);
        }
        status.complete(result);
        System.exit(result);
    }
}
