package dev.brim.topology.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaVersionTest {
    @ParameterizedTest
    @ValueSource(strings = {"3.9.1", "7.9.2-ccs"})
    void oneThatCannotRunBrimIsNamed(String version) {
        assertThatThrownBy(() -> KafkaVersion.warning(version)).hasMessageContainingAll("4.4 or newer", version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.0.0", "4.3.1", "8.1.0-ce"})
    void oneWhoseStoresCannotBeGuardedGivesAWarning(String version) {
        assertThat(KafkaVersion.warning(version)).get().asString().contains(version, "can lose an order");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.4.0", "4.10.2", "5.0.0", "8.4.0-ccs", "", "unknown"})
    void anyOtherGivesNone(String version) {
        assertThat(KafkaVersion.warning(version)).isEmpty();
    }
}
