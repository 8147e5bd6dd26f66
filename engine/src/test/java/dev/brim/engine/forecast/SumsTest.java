package dev.brim.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SumsTest {
    @Test
    void aSumIsThatOfAStreamToTheLastBit() {
        Random random = new Random(1);
        for (int round = 0; round < 1_000; round++) {
            double[] values = random.doubles(2 + random.nextInt(800))
                    .map(share -> share * share * 50)
                    .toArray();

            assertThat(Sums.of(values, 1, values.length))
                    .isEqualTo(Arrays.stream(values, 1, values.length).sum());
        }
    }
}
