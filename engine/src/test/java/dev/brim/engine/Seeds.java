package dev.brim.engine;

/** How many seeds a costly property test runs. */
public final class Seeds {
    private Seeds() {}

    /** All of them in the {@code slow} profile, and otherwise the first quarter. */
    public static int of(int all) {
        return Boolean.getBoolean("brim.allSeeds") ? all : (all + 3) / 4;
    }
}
