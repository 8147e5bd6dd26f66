package dev.brim.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.brim.avro.DemandRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Avro as Kafka Connect, Debezium and ksqlDB write it. Schemas and values are in Avro's JSON, with single quotes. */
class OtherProducersTest {
    private static final Instant NOW = Instant.parse("2026-03-01T00:00:00Z");
    private static final Instant DEADLINE = Instant.parse("2026-03-31T00:00:00Z");
    private static final String MILLIS = "{'type':'long','logicalType':'timestamp-millis'}";

    static Object datum(Schema schema, String json) throws IOException {
        return new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
    }

    private static DemandRequest read(String schemaText, String json) throws IOException {
        Schema schema = new Schema.Parser().parse(schemaText.replace('\'', '"'));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema)
                .write(datum(schema, json), EncoderFactory.get().directBinaryEncoder(out, null));
        return ((TimedDeserializer<DemandRequest>)
                        AvroSerde.of(DemandRequest.class, SerdeTest.URL).deserializer())
                .deserialize("t", null, SerdeTest.framed(schema, out.toByteArray()), NOW.toEpochMilli());
    }

    private static DemandRequest with(String quantityType, String quantity, String deadlineType, String deadline)
            throws IOException {
        return read(
                "{'type':'record','name':'Value','fields':[{'name':'request_id','type':'long'},"
                        + "{'name':'item','type':'string'},{'name':'quantity','type':" + quantityType
                        + "},{'name':'deadline','type':" + deadlineType + "}]}",
                "{'request_id':17,'item':'flour','quantity':" + quantity + ",'deadline':" + deadline + "}");
    }

    @Test
    void anOptionalRecordOfOptionalUpperCaseFieldsTakesTheDefaults() throws IOException {
        String schema = "['null',{'type':'record','name':'KsqlDataSourceSchema','fields':["
                + "{'name':'REQUEST_ID','type':['null','string']},{'name':'ITEM','type':['null','string']},"
                + "{'name':'QUANTITY','type':['null','int']},{'name':'DEADLINE','type':['null'," + MILLIS + "]},"
                + "{'name':'SUPPLIER','type':['null','string']},{'name':'REVISION','type':['null','int']}]}]";
        String value = "{'KsqlDataSourceSchema':{'REQUEST_ID':{'string':'a'},'ITEM':{'string':'flour'},"
                + "'QUANTITY':{'int':5},'DEADLINE':{'long':1000},'SUPPLIER':null,'REVISION':null}}";

        assertThat(read(schema, value)).isEqualTo(SerdeTest.FLOUR);
        assertThatThrownBy(() -> read(schema, value.replace("{'long':1000}", "null")))
                .hasMessageContaining("deadline is null");
        assertThatThrownBy(() -> read(schema, "null")).hasMessageContaining("quantity 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type':'int','logicalType':'date'} | 20543",
                "{'type':'long','logicalType':'timestamp-micros'} | 1774915200000999",
                "{'type':'long','logicalType':'local-timestamp-millis'} | 1774915200000",
                "{'type':'long','logicalType':'local-timestamp-nanos'} | 1774915200000000000",
                "{'type':'int','connect.name':'io.debezium.time.Date'} | 20543",
                "{'type':'int','connect.name':'org.apache.kafka.connect.data.Date'} | 20543",
                "['null',{'type':'long','connect.name':'io.debezium.time.MicroTimestamp'}] | {'long':1774915200000000}",
                "{'type':'long','connect.name':'io.debezium.time.NanoTimestamp'} | 1774915200000000000",
                "{'type':'string','connect.name':'io.debezium.time.ZonedTimestamp'} | '2026-03-31T00:00:00.000000Z'",
                "{'type':'string','connect.name':'io.debezium.time.IsoDate'} | '2026-03-31Z'",
                "'string' | '2026-03-31'",
                "'string' | '2026-03-31T02:00:00+02:00'",
                "'string' | '2026-03-31T05:30+0530'",
                "'string' | '2026-03-31 02:00:00+02'",
                "'string' | '2026-03-31T02:00+02:00[Europe/Berlin]'",
                "'string' | '2026-03-31T00:00'",
                "'long' | 1774915200000"
            })
    void aTimeIsConvertedByWhatItDeclares(String type, String value) throws IOException {
        assertThat(with("'int'", "5", type, value))
                .isEqualTo(new DemandRequest("17", "flour", 5L, DEADLINE, null, "", 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'long' | 1774915200 | has no unit",
                "'int' | 20543 | has no unit",
                "'int' | 20260331 | has no unit",
                "'long' | 1774915200000000 | has no unit",
                "{'type':'long','connect.name':'io.debezium.time.MicroTime'} | 5 | no date or timestamp",
                "{'type':'int','logicalType':'time-millis'} | 5 | no date or timestamp",
                "'string' | '31/03/2026' | not an ISO time",
                "'string' | '2026-02-30' | not an ISO time",
                "'boolean' | true | not a time"
            })
    void aTimeThatCouldBeMisreadIsRefusedByName(String type, String value, String words) {
        assertThatThrownBy(() -> with("'int'", "5", type, value))
                .isInstanceOfSatisfying(
                        BadRecordException.class, e -> assertThat(e.field()).hasValue("deadline"))
                .hasMessageContaining(words);
    }

    @Test
    void anArrivalInSecondsIsRefusedAndOneFromLongAgoIsNot() throws IOException {
        String schema = "{'type':'record','name':'V','fields':[{'name':'requestId','type':'string'},"
                + "{'name':'item','type':'string'},{'name':'quantity','type':'int'},"
                + "{'name':'deadline','type':'long'},{'name':'arrival','type':'long'}]}";
        String value = "{'requestId':'a','item':'x','quantity':1,'deadline':836438400000,'arrival':836352000000}";

        assertThat(read(schema, value).getArrival()).isEqualTo("1996-07-03T00:00:00Z");
        assertThatThrownBy(() -> read(schema, value.replace("000,", ",").replace("000}", "}")))
                .hasMessageContaining("arrival 836352000 has no unit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type':'bytes','logicalType':'decimal','precision':9,'scale':2} | '\\u0004\\u00b0' | '\\u0004\\u00b1'",
                "{'type':'record','name':'D','fields':[{'name':'scale','type':'int'},{'name':'value','type':'bytes'}]}"
                        + " | {'scale':1,'value':'x'} | {'scale':2,'value':'x'}",
                "'double' | 12.0 | 12.5",
                "'string' | '12.00' | '12.01'"
            })
    void aDecimalIsAQuantityIfItIsWhole(String type, String twelve, String fraction) throws IOException {
        assertThat(with(type, twelve, MILLIS, "0").getQuantity()).isEqualTo(12);
        assertThatThrownBy(() -> with(type, fraction, MILLIS, "0")).hasMessageContaining("is not a whole number");
    }

    @Test
    void aNameMayBeBytesAsAvroPromotesThem() throws IOException {
        assertThat(read(
                        "{'type':'record','name':'V','fields':[{'name':'request_id','type':'bytes'},"
                                + "{'name':'item','type':'string'},{'name':'quantity','type':'int'},"
                                + "{'name':'deadline','type':" + MILLIS + "}]}",
                        "{'request_id':'a','item':'flour','quantity':5,'deadline':1000}"))
                .isEqualTo(SerdeTest.FLOUR);
    }

    @Test
    void anEventThatWasNotUnwrappedSaysHow() {
        assertThatThrownBy(() -> read(
                        "{'type':'record','name':'Envelope','fields':[{'name':'after','type':'null'},"
                                + "{'name':'op','type':'string'}]}",
                        "{'after':null,'op':'c'}"))
                .hasMessageContaining("request_id, item, quantity, deadline", "ExtractNewRecordState");
    }

    @Test
    void aRowThatDebeziumMarksAsDeletedIsACancellationThatNoRevisionOutranks() throws IOException {
        String schema =
                "{'type':'record','name':'V','fields':[{'name':'request_id','type':'string'},{'name':'item','type':'string'},"
                        + "{'name':'quantity','type':'int'},{'name':'deadline','type':" + MILLIS
                        + "},{'name':'__deleted','type':['null','string']}]}";
        String row = "{'request_id':'a','item':'flour','quantity':5,'deadline':1000,'__deleted':{'string':'false'}}";

        assertThat(read(schema, row)).isEqualTo(SerdeTest.FLOUR);
        assertThat(read(schema, row.replace("false", "true")))
                .extracting(DemandRequest::getRequestId, DemandRequest::getQuantity, DemandRequest::getRevision)
                .containsExactly("a", 0L, Integer.MAX_VALUE);
    }
}
