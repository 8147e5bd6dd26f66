package dev.brim.app.cli.writing;

import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.kafka.Acknowledgements.Remark;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Console;
import dev.brim.app.text.Text;
import dev.brim.engine.orders.Answer;
import dev.brim.topology.output.Acknowledgement.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tells a sender what the service has made of its records. */
public final class AcknowledgementText {
    /** Of what is merely odd. Every refusal is named. */
    private static final int MOST_NAMED = 10;

    private AcknowledgementText() {}

    public static void sumUp(Acknowledgements acknowledgements, long requests, Console console) {
        long refused = acknowledgements.remarks(Kind.REFUSED).stream()
                .filter(AcknowledgementText::isOfRequest)
                .count();
        long outdated = acknowledgements.remarks(Kind.OUTDATED).size();
        console.note(String.format(
                Locale.ROOT,
                "%,d accepted, %,d repeated, %s%,d refused.",
                requests - acknowledgements.repeats() - outdated - refused,
                acknowledgements.repeats(),
                outdated == 0 ? "" : String.format(Locale.ROOT, "%,d out of date, ", outdated),
                refused));
        note("Ignored ", acknowledgements.remarks(Kind.OUTDATED), console);
        note(
                "Nothing to cancel for ",
                acknowledgements.remarks(Kind.UNKNOWN).stream()
                        .filter(AcknowledgementText::isOfRequest)
                        .toList(),
                console);
        note("Too late for ", acknowledgements.remarks(Kind.TOO_LATE), console);
    }

    public static boolean hasRemarks(Acknowledgements acknowledgements) {
        return Stream.of(Kind.OUTDATED, Kind.UNKNOWN, Kind.TOO_LATE)
                .anyMatch(kind -> !acknowledgements.remarks(kind).isEmpty());
    }

    /** Passes on what the service says that some commands have done. Returns whether it has said anything. */
    static boolean relay(Acknowledgements acknowledgements, Console console) {
        Map<String, List<String>> answers = new TreeMap<>();
        acknowledgements.remarks(Kind.DONE, Kind.REPEAT, Kind.UNKNOWN).stream()
                .filter(remark -> !isOfRequest(remark))
                .forEach(remark -> answers.computeIfAbsent(remark.message().retailer(), retailer -> new ArrayList<>())
                        .addAll(remark.acknowledgement().detail().lines().toList()));
        answers.forEach((retailer, lines) -> Answer.sum(lines)
                .forEach(line -> console.note((answers.size() > 1 ? Text.quote(retailer) + ": " : "") + line)));
        return !answers.isEmpty();
    }

    static void throwIfRefused(Acknowledgements acknowledgements, long requests, Console console) {
        List<Remark> refused = acknowledgements.remarks(Kind.REFUSED);
        // A command for every retailer is refused by each partition.
        List<String> reasons =
                refused.stream().map(AcknowledgementText::describe).distinct().toList();
        if (reasons.size() == 1 && !isOfRequest(refused.get(0))) {
            throw new BadInputException("the service refused " + reasons.get(0));
        }
        reasons.forEach(reason -> console.error("Refused " + reason));
        if (!refused.isEmpty()) {
            throw new BadInputException("the service refused "
                    + (refused.stream().allMatch(AcknowledgementText::isOfRequest)
                            ? Text.share(refused.size(), requests, "request")
                            : "what is named above"));
        }
    }

    private static void note(String opening, List<Remark> remarks, Console console) {
        remarks.stream().limit(MOST_NAMED).forEach(remark -> console.note(opening + describe(remark)));
        if (remarks.size() > MOST_NAMED) {
            console.note(opening + Text.count(remarks.size() - MOST_NAMED, "more request"));
        }
    }

    private static boolean isOfRequest(Remark remark) {
        return !remark.message().requestId().isEmpty();
    }

    private static String describe(Remark remark) {
        String retailer = remark.message().retailer();
        return (isOfRequest(remark) ? '"' + remark.message().requestId() + "\" of " : "the command for ")
                + (retailer.isEmpty() ? "every retailer" : Text.quote(retailer)) + ": "
                + remark.acknowledgement().detail();
    }
}
