package dev.brim.topology;

import dev.brim.engine.TermsTable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** One seeded run of the real processor on the wall clock: spells of load, each ended by a fault. */
final class Simulation {
    private static final int SPELLS = 7;
    private static final int INSTANCES = 3;
    private static final long RETENTION_MILLIS = 60_000;
    private static final long MOST_STEPPED_BACK_MILLIS = 15_000;

    /** Kafka would abort the transaction of a task that is frozen for long. */
    private static final long LONGEST_FREEZE_MILLIS = 12_000;

    /** A tick that is lost is sent again after 10 s, and if need be 20 s after that. */
    private static final long REPEATS_MILLIS = 30_000;

    /** The pause between the repeats of a round that an outage has drawn out. */
    private static final long LAST_REPEAT_MILLIS = 4 * 60_000;

    /** Long enough for a life that should have ended to give up on its ticks, and order. */
    private static final long AFTERMATH_MILLIS = 17 * 60_000;

    private final Random random;
    private final SimCluster cluster;
    private final SimAuditor auditor;
    private final SimUsers users;
    private final SimGrocery grocery;
    private final SimDairy dairy;
    private final SimBuyers buyers;

    /** The grocer, the dairy and the buyers stay shut where the service has little room, since they do not send again what is refused. */
    private final boolean hasGrocer;

    private final Map<SimTask, SimTask.Folder> backups = new HashMap<>();
    private long latestMillis;
    private long steppedBackMillis;
    private long calmSinceMillis;

    Simulation(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        long maxOpen = pick(15, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
        SimSuppliers suppliers = new SimSuppliers(random);
        grocery = new SimGrocery(seed);
        hasGrocer = maxOpen == Long.MAX_VALUE;
        buyers = new SimBuyers(seed);
        TermsTable terms = suppliers.terms.with(grocery.grocer.terms()).with(List.of(SimDairy.TERMS, buyers.terms));
        cluster = new SimCluster(
                1 + random.nextInt(3),
                (int) pick(2, 5, 1_000),
                () -> BrimTopology.withTerms(terms)
                        .retention(Duration.ofMillis(RETENTION_MILLIS))
                        .monitor(new Monitor(maxOpen, Runtime.getRuntime().maxMemory(), seed % 2 * 0.75)));
        cluster.lagMillis = pick(0, 0, 500, 2_000);
        cluster.recordsPerStep = (int) pick(4, 1_000);
        grocery.join(cluster, terms);
        dairy = new SimDairy(cluster, seed);
        buyers.join(cluster);
        auditor = new SimAuditor(cluster, suppliers);
        users = new SimUsers(
                cluster, auditor, random, RETENTION_MILLIS - MOST_STEPPED_BACK_MILLIS - 1_000, !suppliers.isPlain);
    }

    /** What went wrong. */
    List<String> run() {
        for (int spell = 0; spell < SPELLS; spell++) {
            load(pick(2_000, 8_000, 25_000));
            fault(cluster.tasks.get(random.nextInt(cluster.tasks.size())));
        }
        load(10_000);
        idle(3 * RETENTION_MILLIS, 500);
        idle(AFTERMATH_MILLIS, 5_000);
        // A budget of two steps forgets only two entries in each of these long steps.
        for (int minutes = 0; minutes < 10 && hasEntriesToForget(); minutes++) {
            idle(60_000, 5_000);
        }
        auditor.checkEnd(steppedBackMillis);
        grocery.grocer.step(cluster.wallMillis, false);
        grocery.grocer.checkEnd();
        return Stream.of(grocery.grocer.findings, dairy.findings(), buyers.findings(), auditor.findings)
                .flatMap(List::stream)
                .toList();
    }

    private void fault(SimTask task) {
        long awayMillis = pick(0, 0, 3_000, 12_000, RETENTION_MILLIS + 5_000);
        boolean wasCalm = latestMillis - calmSinceMillis > 5_000;
        calmSinceMillis = Math.max(calmSinceMillis, latestMillis);
        switch (random.nextInt(12)) {
            case 0 -> task.revive(awayMillis);
            case 1 -> cluster.tasks.forEach(each -> each.revive(awayMillis));
            case 2 -> cluster.restart(task.instance, awayMillis);
            case 3, 4 -> {
                cluster.compact();
                task.moveTo(random.nextInt(INSTANCES), awayMillis);
            }
            case 5 -> restoreOrMakeBackup(task, awayMillis);
            case 6 -> task.freeze(Math.min(awayMillis, LONGEST_FREEZE_MILLIS));
            case 7 -> {
                cluster.ticksLostUntilElapsed = cluster.elapsedMillis + 5_000;
                calmSinceMillis = Math.max(
                        calmSinceMillis, latestMillis + 5_000 + (wasCalm ? REPEATS_MILLIS : LAST_REPEAT_MILLIS));
            }
            case 8 -> {
                cluster.ticksLateUntilElapsed = cluster.elapsedMillis + awayMillis;
                calmSinceMillis = Math.max(calmSinceMillis, latestMillis + awayMillis);
            }
            case 9 -> jump(awayMillis);
            case 10 -> task.replace(awayMillis);
            default -> jump(-Math.min(awayMillis, MOST_STEPPED_BACK_MILLIS - steppedBackMillis));
        }
        // Producers do not notice, and then go quiet, so that a long outage still has revisions waiting behind others.
        long busyMillis = Math.min(awayMillis, 5_000);
        load(busyMillis);
        idle(awayMillis - busyMillis, 500);
    }

    private void restoreOrMakeBackup(SimTask task, long awayMillis) {
        SimTask.Folder backup = backups.remove(task);
        if (backup == null) {
            backups.put(
                    task,
                    task.folders
                            .getOrDefault(task.instance, new SimTask.Folder())
                            .duplicate());
        } else {
            cluster.compact();
            cluster.restart(task.instance, awayMillis);
            task.folders.put(task.instance, backup);
        }
    }

    private void jump(long millis) {
        cluster.wallMillis += millis;
        steppedBackMillis += Math.max(0, -millis);
        // Ticks that were on their way at a jump are repeated by the new time.
        calmSinceMillis = Math.max(calmSinceMillis + Math.max(0, millis), cluster.wallMillis);
    }

    private void load(long millis) {
        for (long end = cluster.elapsedMillis + millis; cluster.elapsedMillis < end; ) {
            latestMillis = Math.max(latestMillis, cluster.wallMillis);
            if (random.nextInt(3) > 0) {
                users.act(latestMillis);
            }
            grocery.step(hasGrocer, latestMillis);
            if (hasGrocer) {
                dairy.step();
                buyers.step();
            }
            step(50 + random.nextInt(100));
        }
    }

    private void idle(long millis, long stepMillis) {
        for (long done = 0; done < millis; done += stepMillis) {
            grocery.step(false, latestMillis);
            buyers.finish();
            step(stepMillis);
        }
    }

    private void step(long millis) {
        cluster.step(millis);
        latestMillis = Math.max(latestMillis, cluster.wallMillis);
        if (cluster.wallMillis < latestMillis
                || cluster.tasks.stream()
                        .anyMatch(task -> !task.isWorking()
                                || task.holdsInput()
                                || task.lagMillis() > cluster.lagMillis + 1_000)) {
            calmSinceMillis = Math.max(calmSinceMillis, latestMillis);
        }
        // A stray takes two hops, the round under way can take two more, and then comes the request's own round.
        auditor.checkWaits(calmSinceMillis, 4 * cluster.lagMillis + 40 * Math.max(100, millis));
    }

    private boolean hasEntriesToForget() {
        return cluster.committed(BrimTopology.ORDERS).keySet().stream().anyMatch(key -> key.get()[0] == 'x');
    }

    private long pick(long... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
