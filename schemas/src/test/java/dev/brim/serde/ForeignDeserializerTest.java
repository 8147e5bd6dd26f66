package dev.brim.serde;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.JsonParseException;
import dev.brim.avro.DemandRequest;
import dev.brim.avro.OrderNow;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.serde.BadRecordException.Fault;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stand-ins that return and throw what Confluent's deserializers do. */
class ForeignDeserializerTest {
    private static final byte[] FRAMED = {0, 0, 0, 0, 7};
    private static final long NOW = Instant.parse("2026-03-01T00:00:00Z").toEpochMilli();

    /** Has the name and the method by which Confluent's exception is known. */
    public static final class RestClientException extends Exception {
        private static final long serialVersionUID = 1;
        private final int errorCode;

        RestClientException(int errorCode) {
            super("s3cret");
            this.errorCode = errorCode;
        }

        public int getErrorCode() {
            return errorCode;
        }
    }

    /** A program that uses Avro and the generated classes, and nothing else of Brim's. */
    public static final class AvroAlone {
        public static void main(String[] args) {
            Schema schema = Schema.createRecord("DemandRequest", null, "dev.brim.avro", false);
            System.out.print(SpecificData.get().getClass(schema).getSimpleName());
        }
    }

    private static Throwable failure(RuntimeException thrown, byte[] data) {
        return catchThrowable(() -> new ForeignDeserializer<>(
                        (topic, bytes) -> {
                            throw thrown;
                        },
                        DemandRequest.class)
                .deserialize("t", data));
    }

    private static RuntimeException wrapped(Throwable cause) {
        return new SerializationException("Error retrieving Avro value schema for id 7", cause);
    }

    static Stream<RuntimeException> outages() {
        return Stream.of(
                wrapped(new ConnectException()),
                wrapped(new RestClientException(50003)),
                wrapped(new RestClientException(404)),
                wrapped(new RestClientException(50005)),
                wrapped(new JsonParseException("Unexpected character ('<'): s3cret")),
                wrapped(new EOFException()),
                wrapped(new KafkaException("token endpoint: s3cret", new IOException("503"))),
                new IllegalStateException("anything else"));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void whatIsNotProvablyTheRecordsFaultIsAnOutage(RuntimeException thrown) {
        assertThat(failure(thrown, FRAMED))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void whatIsKeepsItsCause() {
        Throwable cutShort = catchThrowable(
                () -> DecoderFactory.get().binaryDecoder(new byte[0], null).readLong());

        assertThat(Stream.of(
                                failure(new SerializationException("Unknown magic byte!"), "text".getBytes(UTF_8)),
                                failure(wrapped(cutShort), FRAMED),
                                failure(wrapped(new RestClientException(40403)), FRAMED),
                                failure(new InvalidConfigurationException("Not found; error code: 40403"), FRAMED),
                                failure(
                                        new SerializationException(
                                                "Could not find class a.B specified in writer's schema whilst"),
                                        FRAMED))
                        .map(thrown -> ((BadRecordException) thrown).fault()))
                .containsExactly(
                        Fault.MALFORMED, Fault.MALFORMED, Fault.UNKNOWN_SCHEMA, Fault.UNKNOWN_SCHEMA, Fault.WRONG_TYPE);
    }

    @Test
    void aSerializerWaitsThroughAnOutageButNotForASchemaThatIsRefused() {
        assertThat(Stream.of(503, 404, 409, 40401)
                        .map(code -> ForeignFailures.isOutage(wrapped(new RestClientException(code)))))
                .containsExactly(true, true, false, false);
    }

    @Test
    void aGenericRecordIsReadByFieldNameOrResolved() throws IOException {
        Object row = OtherProducersTest.datum(
                new Schema.Parser().parse("""
                        {"type": "record", "name": "Value", "fields": [{"name": "request_id", "type": "string"},
                          {"name": "item", "type": "string"}, {"name": "quantity", "type": "int"},
                          {"name": "deadline", "type": {"type": "int", "connect.name": "io.debezium.time.Date"}}]}"""), "{'request_id':'a','item':'x','quantity':1,'deadline':20543}");
        Object command = OtherProducersTest.datum(
                Records.published(ReplenishmentControl.getClassSchema()),
                "{'stock': null, 'history': null, 'receipts': null, 'expect': null, 'reopen': null, 'shelf': null, 'incoming': null, 'events': null, 'switch_supplier': null, 'approve': null, 'reject': null, 'command':{'dev.brim.avro.OrderNow':{'supplier':{'string':'mill'},'until':{'long':5}}}}");

        assertThat(new ForeignDeserializer<>((topic, bytes) -> row, DemandRequest.class)
                        .deserialize("t", FRAMED)
                        .getDeadline())
                .isEqualTo("2026-03-31T00:00:00Z");
        assertThat(new ForeignDeserializer<>((topic, bytes) -> command, ReplenishmentControl.class)
                        .deserialize("t", FRAMED)
                        .getCommand())
                .isEqualTo(new OrderNow("mill", Instant.ofEpochMilli(5)));
    }

    @Test
    void aSpecificReaderThatTookDaysForMillisecondsIsFoundOut() {
        DemandRequest misread = new DemandRequest("a", "x", 1L, Instant.ofEpochMilli(20_543), null, "", 0);

        assertThatThrownBy(() -> new ForeignDeserializer<>((topic, bytes) -> misread, DemandRequest.class)
                        .deserialize("t", null, FRAMED, NOW))
                .hasMessageContaining("deadline 20543");

        misread.setDeadline(Instant.parse("9999-01-01T00:00:00Z"));
        assertThat(new ForeignDeserializer<>((topic, bytes) -> misread, DemandRequest.class)
                        .deserialize("t", null, FRAMED, NOW))
                .isSameAs(misread);
    }

    @Test
    void aPayloadThatOverflowsTheStackIsABadRecord() {
        assertThatThrownBy(() -> new ForeignDeserializer<>(
                                (topic, bytes) -> {
                                    throw new StackOverflowError();
                                },
                                DemandRequest.class)
                        .deserialize("t", FRAMED))
                .isInstanceOf(BadRecordException.class);
    }

    @Test
    void avroTrustsTheGeneratedClassesInAProgramThatNeverLoadsBrimsSerde() throws IOException {
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        AvroAlone.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(program.getInputStream().readAllBytes(), UTF_8)).isEqualTo("DemandRequest");
    }
}
