package dev.brim.topology.intake;

import dev.brim.avro.SetTerms;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.Engine;
import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.TermsRows;
import dev.brim.topology.DeadLetters.Cause;
import dev.brim.topology.store.Census;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.Leftovers;
import dev.brim.topology.store.TaskState;
import dev.brim.topology.store.codec.TermsCodec;
import dev.brim.topology.task.Meter;
import dev.brim.topology.task.Refusal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The live terms in the store. The parts of a long list are staged there until the last has come, so that no order is
 * placed under half a list, and only one part at a time is unpacked.
 */
public final class LiveTerms {
    /** Bounds the heap that one retailer's terms can take. */
    public static final int MAX_PARTS = 200;

    /** What the source of a live row begins with. */
    public static final String SOURCE = "live:";

    /** A record that the changelog refuses would stop the service at every start. */
    private static final int MAX_STORED_BYTES = 900_000;

    private final KeyValueStore<Bytes, byte[]> books;
    private final TaskState task;
    private final Engine engine;
    private final Meter meter;

    public LiveTerms(KeyValueStore<Bytes, byte[]> books, TaskState task, Engine engine, Meter meter) {
        this.task = task;
        this.books = books;
        this.engine = engine;
        this.meter = meter;
    }

    /** Returns a part as it would be stored. */
    byte[] check(String retailer, SetTerms command) throws Refusal {
        int part = command.getPart();
        if (part < 1 || part > command.getParts() || command.getParts() > MAX_PARTS) {
            throw new Refusal(
                    Cause.INVALID_FIELD,
                    "part " + part + " of " + command.getParts() + " is outside 1 to " + MAX_PARTS);
        }
        byte[] value;
        try {
            value = TermsCodec.write(rows(retailer, command));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Cause.INVALID_FIELD, e.getMessage());
        }
        if (value.length > MAX_STORED_BYTES) {
            throw new Refusal(
                    Cause.TOO_LARGE,
                    "the terms would take " + value.length + " bytes in the store; the limit for one part is "
                            + MAX_STORED_BYTES);
        }
        if (part > 1 && (staged(retailer, part - 1) == null || staged(retailer, part) != null)) {
            throw outOfTurn(part);
        }
        return value;
    }

    void stage(String retailer, int part, byte[] value) {
        if (part == 1) {
            dropStaged(retailer);
        }
        books.put(key(retailer, true, part), task.admit(value));
    }

    /** The list that a last part completes, if it allows orders and there is room for it. */
    TermsRows whole(String retailer, int parts, byte[] last) throws Refusal {
        TermsRows.Builder rows = new TermsRows.Builder();
        long mostBytes =
                Math.max(meter.maxTermsListBytes(), engine.liveTerms(retailer).heapBytes());
        for (int part = 1; part <= parts; part++) {
            byte[] value = part == parts ? last : staged(retailer, part);
            if (value == null) {
                throw outOfTurn(parts);
            }
            TermsCodec.read(retailer, value).forEach(rows::add);
            if (rows.heapBytes() > mostBytes) {
                throw new Refusal(
                        Cause.OVER_LIMIT,
                        "these terms would take over an eighth of the heap, which is the limit for one list: "
                                + (meter.maxTermsListBytes() >> 20) + " MB");
            }
        }
        TermsRows whole = rows.build();
        Optional<String> objection = engine.objectionTo(retailer, whole);
        if (objection.isPresent()) {
            throw new Refusal(
                    Cause.CONFLICT,
                    objection.get()
                            + (retailer.isEmpty()
                                    ? ". Other partitions may have taken these terms; mend them and send them again"
                                    : ""));
        }
        String shortage = meter.termsShortage(engine.heapGrowthBytes(retailer, whole));
        if (shortage != null) {
            throw new Refusal(Cause.OVER_LIMIT, shortage);
        }
        return whole;
    }

    /** Puts the staged parts and the last one in place of the retailer's list. */
    void store(String retailer, int parts, byte[] last) {
        boolean hadList = books.get(key(retailer, false, 1)) != null;
        if (hadList || !engine.liveTerms(retailer).isEmpty()) {
            Keys.deleteAll(books, Keys.terms(retailer, false).toKey());
            for (int part = 1; part <= parts; part++) {
                books.put(key(retailer, false, part), part == parts ? task.admit(last) : staged(retailer, part));
            }
            Census.seal(books, retailer);
        }
        dropStaged(retailer);
    }

    private void dropStaged(String retailer) {
        Leftovers.delete(books, Keys.terms(retailer, true).toKey());
    }

    private byte @Nullable [] staged(String retailer, int part) {
        return books.get(key(retailer, true, part));
    }

    private static Bytes key(String retailer, boolean staged, int part) {
        return Keys.terms(retailer, staged).position(part).toKey();
    }

    private static Refusal outOfTurn(int part) {
        return new Refusal(
                Cause.CONFLICT,
                "part " + part + " of the terms does not follow parts 1 to " + (part - 1) + "; send them all again");
    }

    /** Throws {@link IllegalArgumentException} for an unknown term or a bad value. */
    public static List<TermsRow> rows(String retailer, SetTerms command) {
        List<TermsRow> rows = new ArrayList<>();
        for (TermsEntry entry : command.getRows()) {
            Map<Term, String> values = new EnumMap<>(Term.class);
            entry.getValues().forEach((label, value) -> values.put(Term.parse(label), value));
            rows.add(new TermsRow(
                    retailer,
                    entry.getSupplier(),
                    entry.getItem(),
                    values,
                    (SOURCE + " " + entry.getSource()).strip()));
        }
        return rows;
    }
}
