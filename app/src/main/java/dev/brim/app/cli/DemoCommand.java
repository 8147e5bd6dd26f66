package dev.brim.app.cli;

import dev.brim.app.text.OrderFormat;
import dev.brim.app.text.Text;
import dev.brim.engine.ClockType;
import dev.brim.engine.Plan;
import dev.brim.engine.Request;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "demo",
        header = "See Brim work: local Kafka, the service and made-up demand. Needs no arguments.",
        description = "Sends three weeks of two cafes' demand through a throw-away broker, prints the orders, and ends.%n")
final class DemoCommand extends BrimCommand {
    @Override
    void run() throws IOException {
        List<Request> requests = CafeDemand.threeWeeks();
        try (Sandbox sandbox = new Sandbox(CafeDemand.TERMS, ClockType.EVENT, null, this)) {
            console().note("Sending " + Text.count(requests.size(), "request") + " from two cafes. " + CafeDemand.TERMS_IN_WORDS);
            Plan plan = sandbox.replay(requests);
            console().out().println();
            OrderFormat.TEXT.printAll(plan.orders(), console().out());
            console().note(Text.count(requests.size(), "request") + " became " + OrderFormat.summary(plan.orders()));
            console().note("Next: `brim demo --watch` for the live page, or `brim backtest --help` for your own history.");
        }
    }
}
