package dev.brim.engine.support;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An integer that never overflows: a {@code long} while it fits, which is nearly always, and a BigInteger after. */
public final class Exact implements Comparable<Exact> {
    public static final Exact ZERO = new Exact(0, null);

    private final long small;
    private final @Nullable BigInteger big;

    private Exact(long small, @Nullable BigInteger big) {
        this.small = small;
        this.big = big;
    }

    public static Exact of(long value) {
        return new Exact(value, null);
    }

    /** From the two halves of a signed 128-bit number. */
    public static Exact of(long high, long low) {
        if (high == low >> 63) {
            return of(low);
        }
        return of(new BigInteger(
                ByteBuffer.allocate(16).putLong(high).putLong(low).array()));
    }

    private static Exact of(BigInteger value) {
        return value.bitLength() < 64 ? of(value.longValue()) : new Exact(0, value);
    }

    public Exact plus(Exact other) {
        long sum = small + other.small;
        if (big == null && other.big == null && ((small ^ sum) & (other.small ^ sum)) >= 0) {
            return of(sum);
        }
        return of(toBigInteger().add(other.toBigInteger()));
    }

    public Exact minus(Exact other) {
        long difference = small - other.small;
        if (big == null && other.big == null && ((small ^ other.small) & (small ^ difference)) >= 0) {
            return of(difference);
        }
        return of(toBigInteger().subtract(other.toBigInteger()));
    }

    public Exact times(long factor) {
        if (big == null) {
            return of(Math.multiplyHigh(small, factor), small * factor);
        }
        return of(big.multiply(BigInteger.valueOf(factor)));
    }

    /** This number must not be negative, and the divisor must be positive. */
    public Exact divideDown(Exact divisor) {
        if (big == null && divisor.big == null) {
            return of(small / divisor.small);
        }
        return of(toBigInteger().divide(divisor.toBigInteger()));
    }

    public Exact divideUp(Exact divisor) {
        return plus(divisor).minus(of(1)).divideDown(divisor);
    }

    public int signum() {
        return big == null ? Long.signum(small) : big.signum();
    }

    /** The smaller of this number, which must not be negative, and the limit. */
    public long atMost(long limit) {
        return big == null ? Math.min(small, limit) : limit;
    }

    public BigInteger toBigInteger() {
        return big == null ? BigInteger.valueOf(small) : big;
    }

    @Override
    public int compareTo(Exact other) {
        if (big == null && other.big == null) {
            return Long.compare(small, other.small);
        }
        return toBigInteger().compareTo(other.toBigInteger());
    }
}
