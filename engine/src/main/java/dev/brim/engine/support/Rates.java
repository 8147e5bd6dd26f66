package dev.brim.engine.support;

import dev.brim.engine.Times;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link dev.brim.engine.Curve}, with exact costs for the rules and rough ones for the planner. */
public final class Rates {
    private static final int MAX_STEPS = 16;
    private static final double LEVELS_PER_MONEY = 1e6 * Times.DAY_MILLIS;

    private static final Pattern AT = Pattern.compile("\\s*@\\s*");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    public static final Rates FREE = parse("0");

    private final long[] startMillis;
    private final long[] rateMicros;

    private Rates(long[] startMillis, long[] rateMicros) {
        this.startMillis = startMillis;
        this.rateMicros = rateMicros;
    }

    public static Rates plain(long rateMicros) {
        return new Rates(new long[] {0}, new long[] {rateMicros});
    }

    public static Rates parse(String text) {
        String[] steps = SPACES.split(AT.matcher(text.strip()).replaceAll("@"), -1);
        if (steps[0].contains("@")) {
            throw new IllegalArgumentException("must begin with the first rate alone, as in \"0 1@2d 5@7d\"");
        }
        if (steps.length > MAX_STEPS) {
            throw new IllegalArgumentException("has " + steps.length + " rates; the limit is " + MAX_STEPS);
        }
        long[] starts = new long[steps.length];
        long[] rates = new long[steps.length];
        rates[0] = Money.parseMicros(steps[0]);
        for (int i = 1; i < steps.length; i++) {
            int at = steps[i].indexOf('@');
            if (at < 0) {
                throw new IllegalArgumentException("is neither a number nor a curve such as \"0 1@2d 5@7d\"");
            }
            rates[i] = Money.parseMicros(steps[i].substring(0, at));
            starts[i] = Times.parseSpanMillis(steps[i].substring(at + 1));
            if (starts[i] <= starts[i - 1]) {
                throw new IllegalArgumentException("must start each rate later than the one before");
            }
        }
        return new Rates(starts, rates);
    }

    /** One unit's cost over a span, in money and in floating point: for estimates, never for the exact rules. */
    public double estimate(double spanMillis) {
        return roughLevel(spanMillis) / LEVELS_PER_MONEY;
    }

    public double roughLevel(double spanMillis) {
        double level = rateMicros[0] * spanMillis;
        for (int i = 1; i < steps() && startMillis[i] < spanMillis; i++) {
            level += rateChangeMicros(i) * (spanMillis - startMillis[i]);
        }
        return level;
    }

    /** The number of rates; a plain daily rate has one. */
    public int steps() {
        return startMillis.length;
    }

    /** The span after which a rate takes over. */
    public long startMillis(int step) {
        return startMillis[step];
    }

    public long rateMicros(int step) {
        return rateMicros[step];
    }

    public long rateChangeMicros(int step) {
        return rateMicros[step] - (step == 0 ? 0 : rateMicros[step - 1]);
    }

    public Exact level(long spanMillis) {
        Exact level = Exact.of(rateMicros[0]).times(spanMillis);
        for (int i = 1; i < steps() && startMillis[i] < spanMillis; i++) {
            level = level.plus(Exact.of(rateChangeMicros(i)).times(spanMillis - startMillis[i]));
        }
        return level;
    }

    /** The step during which the curve first reaches a level above zero. The last rate must be above zero. */
    public int stepReaching(Exact level) {
        int step = 0;
        while (step + 1 < steps() && level(startMillis[step + 1]).compareTo(level) < 0) {
            step++;
        }
        return step;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Rates curve
                        && Arrays.equals(rateMicros, curve.rateMicros)
                        && Arrays.equals(startMillis, curve.startMillis));
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(rateMicros) + Arrays.hashCode(startMillis);
    }
}
