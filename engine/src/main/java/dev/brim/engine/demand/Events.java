package dev.brim.engine.demand;

import dev.brim.engine.Event;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events of one book. */
public final class Events {
    public static final Events NONE = new Events(List.of());

    private static final int BYTES_PER_SPELL = 96;

    /**
     * An event, with its days as numbers.
     *
     * @param lastDay {@link #FOR_GOOD} if it has no end
     */
    public record Spell(
            String name,
            int firstDay,
            int lastDay,
            @Nullable Double factor) {
        public static final int FOR_GOOD = Integer.MAX_VALUE - 1;

        /** An event that lasts longer is the usual trade of its time. */
        public static final int BRIEF_DAYS = 42;

        public boolean isBrief() {
            return lastDay - firstDay < BRIEF_DAYS;
        }

        public boolean stopsSales() {
            return factor != null && factor == 0;
        }
    }

    private final List<Spell> forAll = new ArrayList<>();
    private final Map<String, List<Spell>> byItem = new HashMap<>();
    private final int size;

    public Events(List<Event> events) {
        size = events.size();
        for (Event event : events) {
            LocalDate to = event.to();
            (event.item().isEmpty() ? forAll : byItem.computeIfAbsent(event.item(), item -> new ArrayList<>()))
                    .add(new Spell(
                            event.name(),
                            (int) event.from().toEpochDay(),
                            to == null ? Spell.FOR_GOOD : (int) to.toEpochDay(),
                            event.factor()));
        }
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** An item's own come first. */
    public List<Spell> of(String item) {
        List<Spell> own = byItem.get(item);
        return own == null
                ? forAll
                : forAll.isEmpty()
                        ? own
                        : Stream.concat(own.stream(), forAll.stream()).toList();
    }

    /** The first day after one on which some event begins, or follows an event's end; -1 if there is none. */
    public int nextChangeAfter(int day) {
        return Stream.concat(forAll.stream(), byItem.values().stream().flatMap(List::stream))
                .flatMapToInt(spell -> IntStream.of(spell.firstDay, spell.lastDay + 1))
                .filter(change -> change > day && change < Spell.FOR_GOOD)
                .min()
                .orElse(-1);
    }

    public long heapBytes() {
        return (long) BYTES_PER_SPELL * size;
    }
}
