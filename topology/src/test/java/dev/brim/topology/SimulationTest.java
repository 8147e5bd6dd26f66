package dev.brim.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code -Dbrim.seeds=N} runs so many seeds, and {@code -Dbrim.firstSeed=S} says where they begin. */
class SimulationTest {
    private static final int QUICK_SEEDS = 30;

    @Test
    void nothingIsLostDoubledOvertakenOrKeptWaiting() {
        long first = Long.getLong("brim.firstSeed", 0);
        assertSound(LongStream.range(first, first + Long.getLong("brim.seeds", QUICK_SEEDS)));
    }

    @Test
    @Tag("slow")
    void norWithFurtherSeeds() {
        assertSound(LongStream.range(QUICK_SEEDS, 100));
    }

    @Test
    void norWithSeedsThatHaveFoundFaults() {
        assertSound(LongStream.of(1_025, 2_390, 2_603, 2_651, 2_655, 7_950));
    }

    private static void assertSound(LongStream seeds) {
        List<String> failures = seeds.parallel()
                .mapToObj(SimulationTest::firstFinding)
                .filter(Objects::nonNull)
                .toList();

        assertThat(failures.stream().limit(5))
                .as(
                        "failed: %s",
                        failures.stream()
                                .map(failure -> failure.substring(0, failure.indexOf(':')))
                                .toList())
                .isEmpty();
    }

    private static String firstFinding(long seed) {
        try {
            List<String> findings = new Simulation(seed).run();
            return findings.isEmpty() ? null : "seed " + seed + ": " + findings.get(0);
        } catch (RuntimeException e) {
            // Throwing would end the run, and hide what the other seeds have found.
            return "seed " + seed + ": " + Utils.stackTrace(e);
        }
    }
}
