package dev.brim.app.api.answers;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.brim.app.text.Text;
import dev.brim.engine.Times;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How records become JSON. Fields are in snake case, and money is a decimal string, as it is in the orders topic. */
public final class Json {
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .addModule(new SimpleModule()
                    .addSerializer(
                            BigDecimal.class,
                            text(amount -> amount.stripTrailingZeros().toPlainString()))
                    .addSerializer(Instant.class, text(time -> Text.time(time.toEpochMilli())))
                    .addSerializer(LocalDate.class, text(LocalDate::toString))
                    .addDeserializer(
                            Instant.class,
                            parsed(text -> OffsetDateTime.parse(text).toInstant()))
                    .addDeserializer(LocalDate.class, parsed(LocalDate::parse)))
            .build();

    private Json() {}

    public static Instant time(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    /** Null for never. */
    public static @Nullable Instant timeOrNull(long millis) {
        return millis == Times.NEVER ? null : Instant.ofEpochMilli(millis);
    }

    public static @Nullable String nullIfEmpty(String text) {
        return text.isEmpty() ? null : text;
    }

    /** An estimate, to the cent. */
    public static BigDecimal cents(double amount) {
        return BigDecimal.valueOf(amount).setScale(2, RoundingMode.HALF_UP);
    }

    public static double rounded(double number, int places) {
        return BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_UP).doubleValue();
    }

    private static <T> JsonSerializer<T> text(Function<T, String> writer) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(writer.apply(value));
            }
        };
    }

    private static <T> JsonDeserializer<T> parsed(Function<String, T> reader) {
        return new JsonDeserializer<>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return reader.apply(in.getText());
            }
        };
    }
}
