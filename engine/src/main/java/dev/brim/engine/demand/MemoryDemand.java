package dev.brim.engine.demand;

import dev.brim.engine.BookId;
import dev.brim.engine.Event;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A {@link DemandLedger} in the heap, for one run. */
public final class MemoryDemand implements DemandLedger {
    private final Map<BookId, Map<String, Memory>> memories = new HashMap<>();
    private final Map<String, List<Event>> events = new HashMap<>();

    /** An engine that is running must be told with {@code Engine.takeEvents}. */
    public void setEvents(List<Event> all) {
        events.clear();
        events.putAll(all.stream().collect(Collectors.groupingBy(Event::retailer)));
    }

    @Override
    public Map<String, Memory> memories(BookId book) {
        return memories.getOrDefault(book, Map.of());
    }

    @Override
    public Memory memory(BookId book, String item) {
        return memories(book).getOrDefault(item, Memory.NONE);
    }

    @Override
    public void remember(BookId book, String item, Memory before, Memory after) {
        memories.computeIfAbsent(book, unused -> new HashMap<>())
                .compute(item, (name, old) -> after.hasSales() ? after : null);
    }

    @Override
    public List<Event> events(String retailer) {
        return events.getOrDefault(retailer, List.of());
    }
}
