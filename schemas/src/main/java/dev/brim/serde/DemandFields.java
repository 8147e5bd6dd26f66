package dev.brim.serde;

import dev.brim.avro.DemandRequest;
import dev.brim.serde.BadRecordException.Fault;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Makes a request of any record that has its fields, in any letter case, as Kafka Connect and ksqlDB write them. */
final class DemandFields {
    // As milliseconds, a count of days or seconds is in 1970, and one of microseconds is thousands of years away.
    private static final Instant EARLIEST_ARRIVAL = Instant.parse("1980-01-01T00:00:00Z");
    private static final Duration MOST_BEFORE = Duration.ofDays(3_653);
    private static final Duration MOST_AFTER = Duration.ofDays(36_525);

    /** What Debezium's ExtractNewRecordState adds in rewrite mode. A table's own column "deleted" is not it. */
    private static final String DELETED = "__deleted";

    /** The writer's name for each of ours that it has. */
    private final Map<String, String> theirs = new HashMap<>();

    /**
     * Matches the writer's field names to ours.
     *
     * @param what names the record in a refusal
     */
    DemandFields(String what, Collection<String> names) {
        List<Schema.Field> ours = DemandRequest.getClassSchema().getFields();
        for (Schema.Field field : ours) {
            String found = match(field.name(), names);
            if (found != null) {
                theirs.put(field.name(), found);
            }
        }
        names.stream().filter(DELETED::equalsIgnoreCase).forEach(name -> theirs.put(DELETED, name));
        List<String> missing = ours.stream()
                .filter(field -> !field.hasDefaultValue() && !theirs.containsKey(field.name()))
                .map(Schema.Field::name)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadRecordException(
                    Fault.WRONG_TYPE,
                    what + " has no field " + String.join(", ", missing)
                            + (names.containsAll(List.of("after", "op"))
                                    ? "; unwrap Debezium's events with its ExtractNewRecordState transform"
                                    : ""));
        }
    }

    /** The name among these that is ours, exactly or but for case and underscores. */
    static @Nullable String match(String ours, Collection<String> names) {
        if (names.contains(ours)) {
            return ours;
        }
        List<String> alike =
                names.stream().filter(name -> plain(name).equals(plain(ours))).toList();
        if (alike.size() > 1) {
            throw new BadRecordException(Fault.WRONG_TYPE, "the fields " + alike + " could each be " + ours);
        }
        return alike.isEmpty() ? null : alike.get(0);
    }

    /** {@code fields} gives the value under one of the writer's names, or null. */
    DemandRequest read(Function<String, @Nullable Field> fields, long timestampMillis) {
        if (isDeleted(optional(fields, DELETED))) {
            return cancellation(fields);
        }
        Field deadline = required(fields, "deadline");
        Field arrival = optional(fields, "arrival");
        Field supplier = optional(fields, "supplier");
        Field revision = optional(fields, "revision");
        checkUnits(deadline, arrival, timestampMillis);
        return new DemandRequest(
                required(fields, "request_id").text(),
                required(fields, "item").text(),
                required(fields, "quantity").whole(),
                deadline.time(),
                arrival == null ? null : arrival.time(),
                supplier == null ? "" : supplier.text(),
                revision == null ? 0 : revision.wholeInt());
    }

    /** Refuses a number without a unit whose date, read as milliseconds, is implausible. */
    static void checkUnits(Field deadline, @Nullable Field arrival, long timestampMillis) {
        Instant written = timestampMillis < 0 ? null : Instant.ofEpochMilli(timestampMillis);
        if (arrival != null && arrival.isBare() && written != null && !isBeside(arrival.time(), written)) {
            // History can be replayed, so any year is plausible in which there were records to keep.
            if (arrival.time().isBefore(EARLIEST_ARRIVAL) || arrival.time().isAfter(written)) {
                throw implausible(arrival, "the record's timestamp", written);
            }
        }
        Instant arrived = arrival == null ? written : arrival.time();
        if (deadline.isBare() && arrived != null && !isBeside(deadline.time(), arrived)) {
            throw implausible(deadline, "its arrival", arrived);
        }
    }

    private static boolean isDeleted(@Nullable Field mark) {
        String word = mark == null ? "false" : mark.value().toString().toLowerCase(Locale.ROOT);
        if (mark != null && !word.equals("true") && !word.equals("false")) {
            throw mark.refused("is neither true nor false");
        }
        return word.equals("true");
    }

    /**
     * A deleted row has its last revision, or none at all, so its cancellation takes the highest that there can be. Its
     * other values may be blank.
     */
    private DemandRequest cancellation(Function<String, @Nullable Field> fields) {
        Field item = optional(fields, "item");
        if (item == null || item.text().isBlank()) {
            throw BadRecordException.inField(
                    "item",
                    "the deleted row has no item, so it cancels nothing; have the database log whole rows, as with REPLICA IDENTITY FULL");
        }
        return new DemandRequest(
                required(fields, "request_id").text(), item.text(), 0L, Instant.EPOCH, null, "", Integer.MAX_VALUE);
    }

    private static boolean isBeside(Instant time, Instant reference) {
        return time.isAfter(reference.minus(MOST_BEFORE)) && time.isBefore(reference.plus(MOST_AFTER));
    }

    private static BadRecordException implausible(Field field, String what, Instant reference) {
        return field.refused("has no unit, and as milliseconds it is " + field.time() + ", far from " + what + ", "
                + reference + "; send milliseconds or an ISO time, or declare the unit in the schema");
    }

    private Field required(Function<String, @Nullable Field> fields, String name) {
        Field field = optional(fields, name);
        if (field == null) {
            throw BadRecordException.inField(
                    name, "the record does not follow Brim's schema: " + name + " is null, and has no default");
        }
        return field;
    }

    private @Nullable Field optional(Function<String, @Nullable Field> fields, String name) {
        String written = theirs.get(name);
        return written == null ? null : fields.apply(written);
    }

    private static String plain(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
