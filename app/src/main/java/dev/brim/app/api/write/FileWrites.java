package dev.brim.app.api.write;

import dev.brim.app.api.answers.WriteAnswers.Decided;
import dev.brim.app.text.Text;
import io.javalin.http.HttpResponseException;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.kafka.common.utils.Utils;

/** Sends a file that was posted, or says what sending it would do. */
final class FileWrites {
    /** A file is read whole, in the heap that holds the books. */
    private static final long MAX_UNPACKED_BYTES = 32 << 20;

    private static final Map<String, List<String>> COMMANDS = Map.of(
            "demand",
            List.of("send"),
            "history",
            List.of("send", "--history"),
            "receipts",
            List.of("receive"),
            "count",
            List.of("stock", "set", "--on-shelf"),
            "adjustments",
            List.of("stock", "add"),
            "terms",
            List.of("terms", "set", "--merge"),
            "events",
            List.of("events", "set", "--merge"));

    /** Those that say how to read a file. Any other could name a path or an address. */
    private static final Pattern FLAG = Pattern.compile(
            "--((column|set|across|start-date|notice|unit|where|timezone|date-format|sheet|decimal-mark|encoding|hidden-rows|id)=.+|fill-down|skip-bad-rows)");

    private final FileCommands commands;

    FileWrites(FileCommands commands) {
        this.commands = commands;
    }

    /** One at a time, to bound the heap. */
    synchronized Decided send(Bodies.SendFile body, Dispatch dispatch) {
        List<String> command = COMMANDS.get(body.kind());
        if (command == null) {
            throw new IllegalArgumentException(
                    "kind must be one of " + String.join(", ", new TreeSet<>(COMMANDS.keySet())));
        }
        List<String> flags = Objects.requireNonNullElse(body.flags(), List.of());
        flags.stream().filter(FLAG.asMatchPredicate().negate()).findFirst().ifPresent(flag -> {
            throw new IllegalArgumentException(
                    Text.quote(flag) + " is not a flag that says how to read a file, such as --column=item=SKU");
        });
        boolean isPreview = Boolean.TRUE.equals(body.preview());
        byte[] content = content(body);
        try {
            Path folder = Files.createTempDirectory("brim-upload-");
            try {
                Path file = Files.write(folder.resolve(safeName(body.name())), content);
                // A count takes its id from when its file was saved.
                Files.setLastModifiedTime(
                        file, FileTime.from(Integer.toUnsignedLong(body.id().hashCode()) / 2, TimeUnit.SECONDS));
                FileCommands.Result result = commands.run(
                        Stream.of(command, List.of(file.toString(), "--wait", isPreview ? "--dry-run" : "--yes"), flags)
                                .flatMap(List::stream)
                                .toList(),
                        dispatch.writer());
                return decided(
                        result.status(),
                        result.lines().stream()
                                .map(line -> line.replace(folder + File.separator, ""))
                                .toList(),
                        isPreview);
            } finally {
                Utils.delete(folder.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Decided decided(int status, List<String> lines, boolean isPreview) {
        String error = lines.stream()
                .filter(line -> line.startsWith("brim: "))
                .findFirst()
                .map(line -> line.substring("brim: ".length()))
                .orElse("it has failed");
        if (status == 1) {
            throw new ServiceUnavailableResponse(error);
        }
        List<String> messages =
                lines.stream().filter(line -> !line.startsWith("brim: ")).toList();
        return status == 0
                ? new Decided(isPreview ? "preview" : "done", messages, 0, List.of(), null)
                : new Decided("refused", messages, 0, List.of(), error);
    }

    private static String safeName(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9._-]", "_").replaceFirst("^[.-]*", "");
        return plain.isEmpty() ? "file" : plain.substring(Math.max(0, plain.length() - 100));
    }

    private static byte[] content(Bodies.SendFile body) {
        byte[] content;
        try {
            content = Base64.getDecoder().decode(body.content());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("content is not in base 64", e);
        }
        if (content.length > 1 && content[0] == 0x1f && content[1] == (byte) 0x8b) {
            throw new IllegalArgumentException("a file in gzip cannot be sent here; unpack it, or use the command");
        }
        try (ZipInputStream workbook = new ZipInputStream(new ByteArrayInputStream(content))) {
            long left = MAX_UNPACKED_BYTES;
            while (workbook.getNextEntry() != null) {
                left -= workbook.skip(left + 1);
                if (left < 0) {
                    throw new HttpResponseException(
                            413,
                            "Unpacked, the workbook is larger than the limit of " + (MAX_UNPACKED_BYTES >> 20)
                                    + " MB; use the command");
                }
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "the workbook cannot be unpacked here; save it again, or use the command", e);
        }
        return content;
    }
}
