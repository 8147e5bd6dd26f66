package dev.brim.engine;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.START;
import static dev.brim.engine.Demand.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatherTest {
    /** Overdue requests, at these seconds. */
    private static List<Request> at(int... seconds) {
        return Arrays.stream(seconds)
                .mapToObj(second -> new Request(SHOP, "r" + second, "x", 1, START + second * 1_000L, START, 0))
                .toList();
    }

    private static List<String> orders(List<Request> requests, String... settings) {
        return Plan.of(requests, terms(settings)).orders().stream()
                .map(order -> (order.placedAtMillis() - START) / 1_000 + "s: " + order.allocationCount())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cups", "single-item", "lookahead"})
    void aBurstBecomesOneOrderOnceItIsOver(String policy) {
        assertThat(orders(at(0, 3, 8, 20), "policy=" + policy)).hasSize(4);
        assertThat(orders(at(0, 3, 8, 20), "policy=" + policy, "gather=5s")).containsExactly("13s: 3", "25s: 1");
    }

    @Test
    void requestsThatNeverStopHoldAnOrderForTenTimesTheSpan() {
        assertThat(orders(at(IntStream.range(0, 50).toArray()), "gather=2s"))
                .containsExactly("20s: 21", "41s: 21", "51s: 8");
    }

    @Test
    void noOrderTimeIsMissed() {
        assertThat(orders(at(55, 58, 61), "gather=5s", "order_times=daily 00:01"))
                .containsExactly("60s: 2", "86460s: 1");
    }

    @Test
    void anOrderThatIsDueAfterTheBurstKeepsItsTime() {
        assertThat(orders(List.of(Demand.request("a", "x", 1, 0, 1)), "gather=5s"))
                .containsExactly("86400s: 1");
    }

    @Test
    void itIsShort() {
        assertThatThrownBy(() -> Term.GATHER.check("61m")).hasMessageContaining("limit of 1h");
    }
}
