package dev.brim.engine;

/** How many seeds a costly property test runs. */
public final class Seeds {
    private Seeds() {}

    /** The first quarter of them, or as many quarters as {@code brim.quarters} says. */
    public static int of(int all) {
        return (all * Integer.getInteger("brim.quarters", 1) + 3) / 4;
    }
}
