package dev.brim.app.cli.offline;

import dev.brim.app.api.HttpOptions;
import dev.brim.app.api.write.Writer;
import dev.brim.app.api.write.Writers;
import dev.brim.app.cli.base.BrimCommand;
import dev.brim.app.cli.flags.HttpFlags;
import dev.brim.app.documents.Addresses;
import dev.brim.app.host.Ports;
import dev.brim.app.http.Desk;
import dev.brim.app.http.WebServer;
import dev.brim.app.kafka.OrderReader;
import dev.brim.app.kafka.Sender;
import dev.brim.app.kafka.TopicReader;
import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.ClockType;
import dev.brim.engine.DemandHistory;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import dev.brim.engine.Times;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.state.HostInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        header = "See Brim work: local Kafka, the service and made-up demand. Needs no arguments.",
        description =
                "Sends three weeks of two cafes' demand through a throw-away broker, prints the orders, and ends.%n")
public final class DemoCommand extends BrimCommand {
    @Option(
            names = "--watch",
            description = "Serve the desk until stopped, with a shop to run and two cafes on sped-up demand.")
    boolean watch;

    @Option(names = "--http-port", paramLabel = "PORT", description = "For the desk, on loopback. Default: 8080.")
    int httpPort = 8080;

    @Override
    public void run() throws IOException {
        if (watch) {
            watch();
        } else {
            replay();
        }
    }

    private void watch() throws IOException {
        HttpOptions http = new HttpOptions(
                Ports.LOOPBACK,
                true,
                new HostInfo(Ports.LOOPBACK, Ports.claim(Ports.LOOPBACK, httpPort, "--http-port")),
                null);
        String token = UUID.randomUUID().toString();
        String notice = "This is a demo. " + CornerShop.NAME
                + " runs in real time, and waits for you. In the two cafes a day takes "
                + Times.describeSpan(CafeDemand.FAST_DAY_MILLIS) + ".";
        TermsTable terms = CafeDemand.fastTerms().with(Term.CURRENCY, "EUR").with(CornerShop.terms());
        try (Sandbox sandbox = new Sandbox(terms, ClockType.WALL, http.advertised(), this);
                WebServer server = new WebServer(
                        sandbox.service,
                        http,
                        new Desk(
                                new Writers(Map.of(token, new Writer("demo", null))),
                                HttpFlags.fileCommands(this, sandbox.cluster, http),
                                Addresses.NONE,
                                notice));
                Sender sender = new Sender(sandbox.cluster)) {
            sandbox.start();
            sandbox.command(upload -> CornerShop.open(upload, System.currentTimeMillis()));
            CornerShop.morning(System.currentTimeMillis()).forEach(request -> sender.demand(request, true));
            console().note("Open " + server.url() + "#token=" + token);
            console().note(notice + " Ctrl-C stops.");
            CafeDemand demand = new CafeDemand(CafeDemand.FAST_DAY_MILLIS);
            Deque<Request> coming = new ArrayDeque<>();
            AtomicLong morningMillis = new AtomicLong(System.currentTimeMillis());
            CompletableFuture<Boolean> stop = brim().stop.listen();
            TopicReader.follow(
                    sandbox.cluster,
                    sandbox.cluster.topics().orders(),
                    new OrderReader(
                            sandbox.cluster,
                            order -> OrderFormat.TEXT.print(order, console().out())),
                    () -> {
                        while (coming.isEmpty()) {
                            coming.addAll(demand.day(morningMillis.getAndAdd(CafeDemand.FAST_DAY_MILLIS)));
                        }
                        while (!coming.isEmpty() && coming.element().arrivalMillis() <= System.currentTimeMillis()) {
                            sender.demand(coming.remove(), true);
                        }
                        sandbox.service.throwIfFailed();
                        console().flush();
                        return !stop.isDone() && !console().out().checkError();
                    });
        }
    }

    private void replay() throws IOException {
        List<Request> requests = CafeDemand.threeWeeks();
        try (Sandbox sandbox = new Sandbox(CafeDemand.terms(), ClockType.EVENT, null, this)) {
            console()
                    .note("Sending " + Text.count(requests.size(), "request") + " from two cafes. "
                            + CafeDemand.TERMS_IN_WORDS);
            DemandHistory history = new DemandHistory(requests, List.of(), List.of());
            Plan plan = sandbox.replay(history);
            console().out().println();
            OrderFormat.TEXT.printAll(plan.orders(), console().out());
            console().note(Text.count(requests.size(), "request") + " became " + OrderFormat.summary(plan.orders()));
            PlanNotes.all(plan, history, CafeDemand.terms()).forEach(console()::note);
            console().note("Next: `brim demo --watch` for the desk, or `brim backtest --help` for your own history.");
        }
    }
}
