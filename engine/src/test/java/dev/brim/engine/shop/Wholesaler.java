package dev.brim.engine.shop;

import dev.brim.engine.Times;
import dev.brim.engine.orders.Receipt;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Consumer;

/** A supplier who is punctual, early, late, short or delivers twice, and the clerk who tells Brim the truth of it. */
final class Wholesaler {
    private record Errand(long atMillis, long number, Runnable action) {}

    private final Random random;
    private final Office office;
    private final boolean isConfirmed;
    private final long unitMillis;
    private final Consumer<Runnable> sender;
    private final PriorityQueue<Errand> errands =
            new PriorityQueue<>(Comparator.comparingLong(Errand::atMillis).thenComparingLong(Errand::number));
    private long count;
    private long steppedMillis;

    /** {@code sender} takes each piece of news, which is safe to send again. */
    Wholesaler(Random random, Office office, boolean isConfirmed, long unitMillis, Consumer<Runnable> sender) {
        this.random = random;
        this.office = office;
        this.isConfirmed = isConfirmed;
        this.unitMillis = unitMillis;
        this.sender = sender;
    }

    boolean isIdle() {
        return errands.isEmpty();
    }

    boolean hasNewsBy(long millis) {
        return !errands.isEmpty() && errands.element().atMillis <= millis;
    }

    void step(long nowMillis) {
        steppedMillis = nowMillis;
        while (hasNewsBy(nowMillis)) {
            errands.remove().action.run();
        }
    }

    void take(PhysicalShelf shelf, String item, PhysicalShelf.Van van, long expectedMillis, long nowMillis) {
        // A jump of the clock can hide an order until it is forgotten.
        boolean isLongPast = nowMillis - expectedMillis > 30 * unitMillis;
        if (!isConfirmed && (isLongPast || (expectedMillis > nowMillis && random.nextInt(3) == 0))) {
            at(expectedMillis, () -> van.arrived = van.ordered);
            return;
        }
        long firstMillis = Math.max(nowMillis + 1, expectedMillis + (random.nextBoolean() ? 0 : span(5) - unitMillis));
        if (firstMillis > expectedMillis && (!isConfirmed || random.nextBoolean())) {
            at(nowMillis, () -> sender.accept(() -> office.expect(van.orderId, item, firstMillis)));
        }
        long missing = random.nextInt(4) == 0 ? 1L + random.nextInt((int) van.ordered) : 0;
        long coming = van.ordered - missing;
        long first = coming > 1 && random.nextInt(3) == 0 ? 1L + random.nextInt((int) coming - 1) : coming;
        long lastMillis = first == coming ? firstMillis : firstMillis + 1 + span(3);
        boolean closesAtOnce = missing > 0 && random.nextBoolean();
        if (first < coming) {
            at(firstMillis, () -> deliver(shelf, item, van, first, firstMillis, false));
        }
        long rest = first < coming ? coming - first : coming;
        if (rest > 0 || closesAtOnce) {
            at(lastMillis, () -> deliver(shelf, item, van, rest, lastMillis, closesAtOnce));
        }
        if (missing > 0 && !closesAtOnce) {
            // With no receipt, the line would be assumed to have come.
            long toldMillis = lastMillis + (coming == 0 ? 0 : span(3));
            boolean closes = (coming > 0 || isConfirmed) && random.nextBoolean();
            at(toldMillis, () -> {
                van.missing = missing;

                Receipt closing = new Receipt("", "", van.orderId, item, null, null, Times.NEVER, true);
                sender.accept(() -> {
                    if (closes) {
                        office.receive(closing);
                    } else {
                        office.reopen(van.orderId, item, coming == 0 ? null : missing);
                    }
                });
            });
        } else if (missing == 0 && random.nextInt(8) == 0) {
            at(lastMillis + 1 + span(2), () -> {
                shelf.loose += van.ordered;
                Receipt again = new Receipt(
                        "note" + count++, "", van.orderId, item, van.ordered, steppedMillis, Times.NEVER, false);
                sender.accept(() -> office.receive(again));
            });
        }
    }

    private void deliver(
            PhysicalShelf shelf, String item, PhysicalShelf.Van van, long units, long atMillis, boolean closes) {
        boolean isOnly = shelf.vans.values().stream()
                .allMatch(other -> other.orderId.equals(van.orderId) || other.toCome() == 0);
        boolean namesNoOrder = random.nextBoolean() && isConfirmed && isOnly && units > 0 && office.isSettled();
        van.arrived += units;
        van.missing = closes ? van.ordered - van.arrived : 0;

        Receipt receipt = new Receipt(
                random.nextInt(4) == 0 && !namesNoOrder ? "" : "note" + count++,
                "",
                namesNoOrder ? "" : van.orderId,
                item,
                units,
                atMillis,
                Times.NEVER,
                closes);
        sender.accept(() -> office.receive(receipt));
    }

    private long span(int units) {
        return (long) (random.nextDouble() * (double) (units * unitMillis));
    }

    private void at(long millis, Runnable action) {
        errands.add(new Errand(millis, count++, action));
    }
}
