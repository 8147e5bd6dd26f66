package dev.brim.topology;

import dev.brim.avro.AdvanceTime;
import dev.brim.avro.OrderNow;
import dev.brim.avro.SetTerms;
import dev.brim.engine.Engine;
import dev.brim.engine.TermsRow;
import dev.brim.engine.Times;
import dev.brim.topology.DeadLetters.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** Carries out the records on the control topic. */
final class Commands {
    private static final int MAX_STORED_BYTES = 900_000;

    private final KeyValueStore<Bytes, byte[]> books;
    private final Engine engine;
    private final Timekeeper time;

    Commands(KeyValueStore<Bytes, byte[]> books, Engine engine, Timekeeper time) {
        this.books = books;
        this.engine = engine;
        this.time = time;
    }

    void run(String retailer, Object command) throws Refusal {
        if (command instanceof AdvanceTime advance) {
            time.advance(advance.getTo().toEpochMilli());
        } else if (command instanceof SetTerms terms) {
            setTerms(retailer, terms);
        } else if (command instanceof OrderNow order) {
            if (retailer.isEmpty()) {
                throw new Refusal(Cause.BAD_KEY, "OrderNow needs a retailer in its key");
            }
            long untilMillis =
                    order.getUntil() == null ? Times.NEVER : order.getUntil().toEpochMilli();
            engine.orderNow(retailer, order.getSupplier(), untilMillis, nowMillis());
        } else {
            throw new Refusal(Cause.WRONG_TYPE, "the command is none of SetTerms, OrderNow and AdvanceTime");
        }
    }

    /** Parts wait in the store until the last has come, so that no order is placed under half a list of terms. */
    private void setTerms(String retailer, SetTerms command) throws Refusal {
        int part = command.getPart();
        if (part < 1 || part > command.getParts() || command.getParts() > TermsParts.MAX_PARTS) {
            throw new Refusal(
                    Cause.INVALID_FIELD,
                    "part " + part + " of " + command.getParts() + " is outside 1 to " + TermsParts.MAX_PARTS);
        }
        byte[] value = Values.terms(rows(retailer, command));
        // A record that the changelog refuses would stop the service at every start.
        if (value.length > MAX_STORED_BYTES) {
            throw new Refusal(
                    Cause.TOO_LARGE,
                    "the terms would take " + value.length + " bytes in the store; the limit for one part is "
                            + MAX_STORED_BYTES);
        }
        Map<Bytes, byte[]> staged = entries(Keys.terms(retailer, true));
        if (part > 1 && staged.size() != part - 1) {
            throw new Refusal(
                    Cause.CONFLICT,
                    "part " + part + " of the terms follows " + staged.size() + " others; send them all again");
        }
        List<byte[]> parts = new ArrayList<>(part == 1 ? List.of() : staged.values());
        parts.add(value);
        if (part == 1 || part == command.getParts()) {
            staged.keySet().forEach(key -> books.put(key, null));
        }
        if (part < command.getParts()) {
            books.put(Keys.terms(retailer, true).position(part).toKey(), value);
            return;
        }
        entries(Keys.terms(retailer, false)).keySet().forEach(key -> books.put(key, null));
        List<TermsRow> rows = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            books.put(Keys.terms(retailer, false).position(i + 1L).toKey(), parts.get(i));
            rows.addAll(Values.terms(retailer, parts.get(i)));
        }
        engine.setTerms(retailer, rows, nowMillis());
    }

    private static List<TermsRow> rows(String retailer, SetTerms command) throws Refusal {
        try {
            return TermsParts.rows(retailer, command);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Cause.INVALID_FIELD, e.getMessage());
        }
    }

    private Map<Bytes, byte[]> entries(Packer prefix) {
        Map<Bytes, byte[]> entries = new TreeMap<>();
        Keys.scan(books, prefix.toKey(), entries::put);
        return entries;
    }

    private long nowMillis() {
        return Math.min(time.nowMillis(), Times.MAX_MILLIS);
    }
}
