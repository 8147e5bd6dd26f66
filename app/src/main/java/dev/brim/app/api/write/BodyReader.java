package dev.brim.app.api.write;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.brim.app.api.answers.Json;
import dev.brim.app.text.Text;
import dev.brim.engine.Names;
import dev.brim.engine.Times;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what was posted, strictly: a mistyped field must not pass for one that was left out. */
final class BodyReader {
    private BodyReader() {}

    static <T extends Bodies.Body> T read(Context http, Class<T> type, int maxBytes) throws IOException {
        if (!Objects.requireNonNullElse(http.header("Content-Type"), "").matches("(?i)application/json *(;.*)?")) {
            throw new HttpResponseException(415, "Send JSON, with Content-Type: application/json");
        }
        byte[] bytes = http.bodyInputStream().readNBytes(maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw new HttpResponseException(
                    413, "The body is larger than the limit of " + (maxBytes >> 20) + " MB; send it in parts");
        }
        T body;
        try {
            body = Json.MAPPER
                    .readerFor(type)
                    .with(
                            DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                            DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .readValue(bytes);
        } catch (JsonMappingException e) {
            throw new BadRequestResponse(faultOf(e));
        } catch (IOException e) {
            throw new BadRequestResponse("The body is not one JSON object, with each field once");
        }
        requireFields(body, "");
        Names.require("id", body.id());
        return body;
    }

    private static String faultOf(JsonMappingException e) {
        String path = e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "There is no field " + Text.quote(path)
                    + Text.didYouMean(
                            unknown.getPropertyName(),
                            unknown.getKnownPropertyIds().stream()
                                    .map(String::valueOf)
                                    .toList());
        }
        return path.isEmpty()
                ? "The body is not one JSON object"
                : "The field " + Text.quote(path)
                        + (e.getCause() instanceof DateTimeException
                                ? " is not a time such as 2026-03-09T08:00:00Z or, where a day is meant, 2026-03-09"
                                : " has a value of the wrong kind");
    }

    private static void requireFields(@Nullable Object value, String path) {
        if (value == null || (value instanceof List<?> list && list.isEmpty() && !path.equals("flags"))) {
            throw new BadRequestResponse(
                    path.isEmpty()
                            ? "The body is not one JSON object"
                            : "The field " + Text.quote(path) + (value == null ? " is required" : " is empty"));
        }
        if (value instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(at -> requireFields(list.get(at), path + "[" + at + "]"));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, own) -> requireFields(own, path + "." + key));
        } else if (value instanceof Instant time
                && (time.getEpochSecond() < 0 || time.getEpochSecond() > Times.MAX_MILLIS / 1_000)) {
            throw new BadRequestResponse("The field " + Text.quote(path) + " is outside the years 1970 to 9999");
        } else if (value.getClass().isRecord()) {
            for (RecordComponent field : value.getClass().getRecordComponents()) {
                Object own = valueOf(field, value);
                if (own != null || !field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    requireFields(
                            own,
                            (path.isEmpty() ? "" : path + ".")
                                    + new PropertyNamingStrategies.SnakeCaseStrategy().translate(field.getName()));
                }
            }
        }
    }

    private static @Nullable Object valueOf(RecordComponent field, Object record) {
        try {
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a body's accessors are its own", e);
        }
    }
}
