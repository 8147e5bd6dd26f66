package dev.brim.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.serde.BadRecordException.Fault;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Turns Brim's records into JSON and back, by their Avro schemas. A choice between records, as between commands, is an
 * object with one field, which has the chosen record's name.
 */
final class JsonRecords {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private JsonRecords() {}

    static JsonNode parse(byte[] data) {
        int start = WireFormat.startOfJson(data);
        try {
            String text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(data, start, data.length - start))
                    .toString();
            JsonNode json = JSON.readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
            if (!json.isObject()) {
                throw new BadRecordException(Fault.MALFORMED, "the value is not a JSON object");
            }
            return json;
        } catch (JsonProcessingException e) {
            throw new BadRecordException(Fault.MALFORMED, "the value is not JSON: " + e.getOriginalMessage());
        } catch (CharacterCodingException | NumberFormatException e) {
            throw new BadRecordException(Fault.MALFORMED, "the value is not JSON in UTF-8");
        }
    }

    static Field field(String name, JsonNode value, String type) {
        return new Field(
                name, value.isNumber() ? value.numberValue() : value.isTextual() ? value.asText() : value, type);
    }

    static byte[] write(IndexedRecord record) {
        ObjectNode json = (ObjectNode) toJson(record.getSchema(), record);
        if (record instanceof ReplenishmentControl) {
            // Commands are read strictly, also by a Brim that does not know these fields.
            record.getSchema().getFields().stream()
                    .map(Schema.Field::name)
                    .filter(field -> json.get(field).isNull())
                    .forEach(json::remove);
        }
        return json.toString().getBytes(UTF_8);
    }

    /** If {@code strict}, a field that the schema lacks is refused. */
    static Object read(Schema schema, JsonNode json, boolean strict) {
        return value(schema, schema.getName(), json, strict);
    }

    private static JsonNode toJson(Schema schema, @Nullable Object value) {
        if (value instanceof IndexedRecord record) {
            ObjectNode json = JSON.createObjectNode();
            record.getSchema()
                    .getFields()
                    .forEach(field -> json.set(field.name(), toJson(field.schema(), record.get(field.pos()))));
            return choices(schema).size() > 1
                    ? JSON.createObjectNode().set(record.getSchema().getName(), json)
                    : json;
        }
        if (value instanceof List<?> list) {
            Schema element = choices(schema).get(0).getElementType();
            return JSON.createArrayNode()
                    .addAll(list.stream().map(each -> toJson(element, each)).toList());
        }
        return JSON.valueToTree(value instanceof Temporal ? value.toString() : value);
    }

    private static Object value(Schema declared, String name, JsonNode json, boolean strict) {
        List<Schema> choices = choices(declared);
        if (choices.size() > 1) {
            return chosen(choices, name, json, strict);
        }
        Schema schema = choices.get(0);
        Field field = field(name, json, "");
        return switch (schema.getType()) {
            case RECORD -> record(schema, name, json, strict);
            case ARRAY -> {
                require(json.isArray(), field, "is not an array");
                List<Object> list = new ArrayList<>();
                json.forEach(each -> list.add(value(schema.getElementType(), name, each, strict)));
                yield list;
            }
            case MAP -> {
                require(json.isObject(), field, "is not an object");
                Map<String, Object> map = new LinkedHashMap<>();
                json.forEachEntry((key, each) -> map.put(key, value(schema.getValueType(), key, each, strict)));
                yield map;
            }
            case ENUM ->
                SpecificData.get()
                        .createEnum(
                                schema.hasEnumSymbol(field.text()) ? field.text() : schema.getEnumDefault(), schema);
            case BOOLEAN -> {
                require(json.isBoolean(), field, "is neither true nor false");
                yield json.asBoolean();
            }
            case INT -> schema.getLogicalType() == null ? field.wholeInt() : date(field);
            case DOUBLE -> Double.valueOf(field.amount());
            case LONG -> schema.getLogicalType() == null ? field.whole() : time(field);
            // Amounts are strings in the schemas, and may be written as numbers.
            default -> json.isNumber() ? field.amount() : field.text();
        };
    }

    /** Nothing beside it could show that a number is in seconds. */
    private static Instant time(Field field) {
        require(!field.isBare(), field, "is not an ISO time, such as 2026-03-31T08:00:00Z");
        return field.time();
    }

    private static LocalDate date(Field field) {
        try {
            return LocalDate.parse(field.value().toString());
        } catch (DateTimeParseException e) {
            throw field.refused("is not an ISO date, such as 2026-03-31");
        }
    }

    private static Object record(Schema schema, String name, JsonNode json, boolean strict) {
        require(json.isObject(), field(name, json, ""), "is not an object");
        json.forEachEntry((key, unused) -> {
            if (strict && schema.getField(key) == null) {
                throw BadRecordException.inField(key, schema.getName() + " has no field " + key);
            }
        });
        SpecificData model = SpecificData.getForSchema(schema);
        IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
        for (Schema.Field field : schema.getFields()) {
            if (json.hasNonNull(field.name())) {
                record.put(field.pos(), value(field.schema(), field.name(), json.get(field.name()), strict));
            } else if (field.hasDefaultValue()) {
                record.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
            } else {
                throw BadRecordException.inField(field.name(), schema.getName() + " needs the field " + field.name());
            }
        }
        return record;
    }

    private static Object chosen(List<Schema> choices, String name, JsonNode json, boolean strict) {
        for (Schema choice : choices) {
            for (String tag : List.of(choice.getName(), choice.getFullName())) {
                if (json.size() == 1 && json.has(tag)) {
                    return record(choice, tag, json.get(tag), strict);
                }
            }
        }
        throw field(name, json, "")
                .refused("must have one field, named one of "
                        + choices.stream().map(Schema::getName).toList());
    }

    private static List<Schema> choices(Schema schema) {
        return schema.isUnion()
                ? schema.getTypes().stream().filter(type -> !type.isNullable()).toList()
                : List.of(schema);
    }

    private static void require(boolean holds, Field field, String otherwise) {
        if (!holds) {
            throw field.refused(otherwise);
        }
    }
}
