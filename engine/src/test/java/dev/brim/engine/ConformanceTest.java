package dev.brim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
    @ParameterizedTest
    @MethodSource("dev.brim.engine.ConformanceCase#all")
    void matchesRowForRow(ConformanceCase expected) {
        Plan plan = Plan.of(expected.requests(), expected.terms());

        assertThat(Demand.rows(plan.orders())).isEqualTo(expected.expectedRows());
        assertThat(plan.costs().total().setScale(2, RoundingMode.HALF_UP)).isEqualTo(expected.total());
    }
}
