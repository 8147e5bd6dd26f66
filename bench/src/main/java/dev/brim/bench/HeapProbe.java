package dev.brim.bench;

import dev.brim.engine.ClockType;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Request;
import java.lang.ref.Reference;

/** The heap that an engine takes for each of a million open requests, names and books included. */
public final class HeapProbe {
    private static final int OPEN = 1_000_000;

    private HeapProbe() {}

    public static void main(String[] args) {
        Workload workload = new Workload(Site.of(args).variant(), 7);
        Engine engine = new Engine(Workload.TERMS, ClockType.WALL, new NullLedger(), Limits.NONE);
        long before = Jvm.usedHeapBytes();
        for (int i = 0; i < OPEN; i++) {
            Request next = workload.next();
            // A decoded record has its own copy of each name.
            engine.accept(
                    new Request(
                            next.book(),
                            next.id(),
                            String.valueOf(next.item().toCharArray()),
                            next.quantity(),
                            next.arrivalMillis(),
                            next.deadlineMillis(),
                            0),
                    0);
        }
        try {
            Site.finish((double) (Jvm.usedHeapBytes() - before) / engine.load().requests());
        } finally {
            Reference.reachabilityFence(workload);
        }
    }
}
