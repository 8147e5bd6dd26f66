package dev.brim.app.cli;

import dev.brim.app.kafka.Receipts;
import dev.brim.app.kafka.Receipts.Remark;
import dev.brim.app.text.BadInputException;
import dev.brim.app.text.Console;
import dev.brim.app.text.Text;
import dev.brim.topology.output.Receipt.Kind;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells a sender what the service has made of its records. */
final class ReceiptText {
    /** Of what is merely odd. Every refusal is named. */
    private static final int MOST_NAMED = 10;

    private ReceiptText() {}

    static void sumUp(Receipts receipts, long requests, Console console) {
        long refused = receipts.remarks(Kind.REFUSED).stream()
                .filter(ReceiptText::isOfRequest)
                .count();
        long outdated = receipts.remarks(Kind.OUTDATED).size();
        console.note(String.format(
                Locale.ROOT,
                "%,d accepted, %,d repeated, %s%,d refused.",
                requests - receipts.repeats() - outdated - refused,
                receipts.repeats(),
                outdated == 0 ? "" : String.format(Locale.ROOT, "%,d out of date, ", outdated),
                refused));
        note("Ignored ", receipts.remarks(Kind.OUTDATED), console);
        note("Nothing to cancel for ", receipts.remarks(Kind.UNKNOWN), console);
        note("Too late for ", receipts.remarks(Kind.TOO_LATE), console);
    }

    static boolean hasRemarks(Receipts receipts) {
        return Stream.of(Kind.OUTDATED, Kind.UNKNOWN, Kind.TOO_LATE)
                .anyMatch(kind -> !receipts.remarks(kind).isEmpty());
    }

    static void throwIfRefused(Receipts receipts, long requests, Console console) {
        List<Remark> refused = receipts.remarks(Kind.REFUSED);
        // A command for every retailer is refused by each partition.
        refused.stream().map(remark -> "Refused " + describe(remark)).distinct().forEach(console::error);
        if (!refused.isEmpty()) {
            throw new BadInputException("the service refused "
                    + (refused.stream().allMatch(ReceiptText::isOfRequest)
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
                + remark.receipt().detail();
    }
}
