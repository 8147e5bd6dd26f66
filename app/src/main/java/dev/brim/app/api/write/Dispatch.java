package dev.brim.app.api.write;

import dev.brim.app.api.answers.Json;
import dev.brim.app.api.answers.WriteAnswers;
import dev.brim.app.api.answers.WriteAnswers.Decided;
import dev.brim.app.kafka.Acknowledgements;
import dev.brim.app.kafka.Cluster;
import dev.brim.app.kafka.Messages;
import dev.brim.app.kafka.Upload;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import dev.brim.engine.orders.Answer;
import dev.brim.topology.output.Acknowledgement;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** One write on its way: it goes to the topics under its writer's name, and comes back as what the service decided. */
record Dispatch(Cluster cluster, Writer writer, Bodies.Body body) {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** For records that the service knows again by their own ids. */
    Decided send(Consumer<Messages> content) {
        return send(new Upload(cluster, writer.name()), content);
    }

    /** For a command that would undo later ones if a retry were carried out. */
    Decided sendOnce(Consumer<Messages> content) {
        Upload upload = new Upload(cluster, writer.name());
        upload.onlyOnce(Names.hash(writer.name() + '\0' + body));
        return send(upload, content);
    }

    private Decided send(Upload upload, Consumer<Messages> content) {
        content.accept(upload);
        upload.retailers().forEach(writer::require);
        try (Acknowledgements heard = new Acknowledgements(upload)) {
            upload.send(true, Upload.Watcher.NONE);
            return heard.await(PATIENCE, () -> true)
                    ? decided(heard, upload.size())
                    : new Decided(
                            "pending",
                            List.of(
                                    "Kafka has it, and the service has not answered yet. To hear the answer, send it again with the same id."),
                            0,
                            List.of(),
                            null);
        }
    }

    private static Decided decided(Acknowledgements heard, int records) {
        List<WriteAnswers.Declined> refused =
                heard.remarks(Acknowledgement.Kind.REFUSED, Acknowledgement.Kind.OUTDATED).stream()
                        .map(remark -> new WriteAnswers.Declined(
                                remark.message().retailer(),
                                Json.nullIfEmpty(remark.message().requestId()),
                                remark.acknowledgement().detail()))
                        .toList();
        List<String> messages = Answer.sum(heard
                .remarks(
                        Acknowledgement.Kind.DONE,
                        Acknowledgement.Kind.REPEAT,
                        Acknowledgement.Kind.UNKNOWN,
                        Acknowledgement.Kind.TOO_LATE,
                        Acknowledgement.Kind.NOTHING_OPEN)
                .stream()
                .flatMap(remark -> words(remark.acknowledgement()).lines())
                .toList());
        return new Decided(
                !refused.isEmpty() ? "refused" : heard.repeats() == records ? "repeat" : "done",
                messages,
                heard.repeats(),
                refused,
                refused.isEmpty()
                        ? null
                        : (records > 1 ? "Refused " + Text.share(refused.size(), records, "record") + ": " : "")
                                + refused.get(0).detail());
    }

    private static String words(Acknowledgement said) {
        return switch (said.kind()) {
            case TOO_LATE -> "Warning: " + said.detail() + ". They still come, unless the supplier takes them back.";
            case NOTHING_OPEN -> "There was nothing to order.";
            case UNKNOWN ->
                said.detail().isEmpty() ? "Warning: the service has never had demand for these names." : said.detail();
            default -> said.detail();
        };
    }
}
