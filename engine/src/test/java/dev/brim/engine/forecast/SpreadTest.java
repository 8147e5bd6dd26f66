package dev.brim.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadTest {
    @ParameterizedTest
    @ValueSource(doubles = {-3, 0, 1, 10, 25, 80})
    void anExponentialHasItsKnownShortage(double stock) {
        assertThat(new Spread(10, 100).shortage(stock))
                .isCloseTo(stock < 0 ? 10 - stock : 10 * Math.exp(-stock / 10), within(0.002));
    }

    @Test
    void aNarrowOneIsNearlyNormalAndNoneIsNone() {
        assertThat(new Spread(1_000, 2_500).shortage(1_000)).isCloseTo(50 / Math.sqrt(2 * Math.PI), within(0.8));
        assertThat(new Spread(0, 0).cost(3, 1, 9)).isEqualTo(3);
        assertThat(new Spread(0, 0).cost(-3, 1, 9)).isEqualTo(27);
    }

    @Test
    void theLogarithmsAreGoodToFivePlaces() {
        new Random(1).doubles(1_000, -30, 0).forEach(x -> {
            assertThat(Logs.exp(x) / Math.exp(x)).isCloseTo(1, within(1e-5));
            assertThat(Logs.log(Math.exp(-x))).isCloseTo(-x, within(1e-5));
        });
        assertThat(Logs.logFactorial(10)).isCloseTo(Math.log(3_628_800), within(1e-3));
    }
}
