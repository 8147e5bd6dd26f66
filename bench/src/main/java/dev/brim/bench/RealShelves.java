package dev.brim.bench;

import dev.brim.engine.BookId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** What is on the shops' shelves, kept apart from Brim. The oldest goods leave first. */
final class RealShelves {
    private record Lot(long units, long expiresMillis) {}

    private final Map<Map.Entry<BookId, String>, Deque<Lot>> lots = new HashMap<>();

    void put(BookId book, String item, long units, long expiresMillis) {
        lotsAt(book, item, 0).add(new Lot(units, expiresMillis));
    }

    /** Returns how many of the units were there. */
    long take(BookId book, String item, long units, long millis) {
        Deque<Lot> shelf = lotsAt(book, item, millis);
        long left = units;
        while (left > 0 && !shelf.isEmpty()) {
            Lot first = shelf.remove();
            if (first.units > left) {
                shelf.addFirst(new Lot(first.units - left, first.expiresMillis));
            }
            left -= Math.min(left, first.units);
        }
        return units - left;
    }

    long units(BookId book, String item, long millis) {
        return lotsAt(book, item, millis).stream().mapToLong(Lot::units).sum();
    }

    private Deque<Lot> lotsAt(BookId book, String item, long millis) {
        Deque<Lot> shelf = lots.computeIfAbsent(Map.entry(book, item), unused -> new ArrayDeque<>(2));
        shelf.removeIf(lot -> lot.expiresMillis <= millis);
        return shelf;
    }
}
