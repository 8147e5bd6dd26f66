package dev.brim.topology.store.codec;

import dev.brim.engine.demand.EmptyDays;
import dev.brim.engine.demand.Hours;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.demand.OlderSales;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item's memory of demand, as two values: the one that each sale changes, and the rest. */
public final class MemoryCodec {
    private MemoryCodec() {}

    public static byte[] writeLatest(Memory memory) {
        Packer hours = Packer.key();
        for (int slot = 0; slot < Hours.SLOTS; slot++) {
            if (memory.hours().count(slot) > 0) {
                hours.number(slot).number(memory.hours().count(slot));
            }
        }
        return SalesCodec.append(Packer.value(Fields.of(Field.HOURS, hours)), memory.latest())
                .toArray();
    }

    public static byte[] writeOlder(Memory memory) {
        EmptyDays empty = memory.empty();
        Packer out = Packer.value(Fields.NONE)
                .number(empty.sinceMillis())
                .number(empty.runs().size());
        int[] lastDay = {0};
        for (EmptyDays.Run run : empty.runs()) {
            out.number((long) run.fromDay() - lastDay[0]).number((long) run.untilDay() - run.fromDay());
            lastDay[0] = run.untilDay();
        }
        lastDay[0] = 0;
        memory.older().forEach((day, units) -> {
            out.number((long) day - lastDay[0]).number(units);
            lastDay[0] = day;
        });
        return out.toArray();
    }

    public static Memory read(byte @Nullable [] latest, byte @Nullable [] older) {
        Memory memory = Memory.NONE;
        if (latest != null) {
            Unpacker in = Unpacker.value(latest);
            byte[] counts = new byte[Hours.SLOTS];
            for (Unpacker hours = in.fields().get(Field.HOURS); hours != null && hours.hasMore(); ) {
                counts[hours.count()] = (byte) hours.count();
            }
            memory = new Memory(SalesCodec.read(in), Hours.of(counts), OlderSales.NONE, EmptyDays.NONE);
        }
        return older == null ? memory : withOlder(memory, older);
    }

    public static Memory withOlder(Memory latest, byte[] older) {
        Unpacker in = Unpacker.value(older);
        long sinceMillis = in.number();
        List<EmptyDays.Run> runs = new ArrayList<>();
        for (int left = in.count(), day = 0; left > 0; left--) {
            int fromDay = day + in.count();
            day = fromDay + in.count();
            runs.add(new EmptyDays.Run(fromDay, day));
        }
        OlderSales.Builder sales = new OlderSales.Builder();
        for (int day = 0; in.hasMore(); ) {
            day += in.count();
            sales.add(day, in.number());
        }
        return new Memory(
                latest.latest(), latest.hours(), sales.build(), new EmptyDays(List.copyOf(runs), sinceMillis));
    }
}
