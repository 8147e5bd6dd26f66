package dev.brim.app.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.protocol.Errors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
    @ParameterizedTest
    @CsvSource({
        "INVALID_PRODUCER_EPOCH, none of it has gone in",
        "PRODUCER_FENCED, none of it has gone in",
        "INVALID_TXN_STATE, none of it has gone in",
        "TRANSACTION_ABORTABLE, none of it has gone in",
        "INVALID_TIMESTAMP, this machine's clock",
        "INVALID_TRANSACTION_TIMEOUT, transaction.max.timeout.ms"
    })
    void aFailedTransactionIsExplained(Errors error, String words) {
        assertThat(Diagnosis.of(new KafkaException("a record was not sent", error.exception()), "here"))
                .hasMessageContaining(words);
    }
}
