package dev.brim.topology.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.AddIncoming;
import dev.brim.avro.AdvanceTime;
import dev.brim.avro.ApproveProposal;
import dev.brim.avro.ChangeStock;
import dev.brim.avro.CountShelf;
import dev.brim.avro.EventRow;
import dev.brim.avro.ExpectDelivery;
import dev.brim.avro.IncomingRow;
import dev.brim.avro.OrderNow;
import dev.brim.avro.PastSaleRow;
import dev.brim.avro.ReceiptRow;
import dev.brim.avro.RejectProposal;
import dev.brim.avro.ReopenOrder;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.SetEvents;
import dev.brim.avro.SetTerms;
import dev.brim.avro.ShelfRow;
import dev.brim.avro.StockMode;
import dev.brim.avro.StockRow;
import dev.brim.avro.SwitchSupplier;
import dev.brim.serde.RegistrySettings;
import dev.brim.topology.RecordSerdes;
import dev.brim.topology.task.Refusal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;

class ControlKindsTest {
    private static final List<Control> SAMPLES = List.of(
            new Control.Terms(new SetTerms(List.of(), 1, 1)),
            new Control.Events(new SetEvents(List.of(new EventRow("", "x", LocalDate.EPOCH, null, "sale", 1.5)), 1, 1)),
            new Control.Approve(new ApproveProposal("p-1", Map.of("x", 3L), true)),
            new Control.Reject(new RejectProposal("p-1", Instant.EPOCH)),
            new Control.Switch(new SwitchSupplier("x", "mill")),
            new Control.Order(new OrderNow("mill", null)),
            new Control.Advance(new AdvanceTime(Instant.EPOCH)),
            new Control.Stock(new ChangeStock("c", StockMode.COUNT, List.of(new StockRow("", "x", 1L)))),
            new Control.History(List.of(new PastSaleRow("", "x", 1L, Instant.EPOCH, null))),
            new Control.Receipts(List.of(new ReceiptRow("note", "", "o", "x", 2L, Instant.EPOCH, null, true))),
            new Control.Expect(new ExpectDelivery("", "o", "", Instant.EPOCH)),
            new Control.Reopen(new ReopenOrder("", "o", "x", null)),
            new Control.ShelfCount(new CountShelf("c", List.of(new ShelfRow("", "x", 1L, null, List.of())))),
            new Control.Incoming(
                    new AddIncoming("i", List.of(new IncomingRow("", "x", 1L, Instant.EPOCH, "", List.of())))));

    @Test
    void everyKindIsReadBackInBothFormats() throws Refusal {
        assertThat(SAMPLES)
                .<Class<?>>map(Control::getClass)
                .containsExactlyInAnyOrder(Control.class.getPermittedSubclasses());
        for (RecordSerdes serdes :
                List.of(RecordSerdes.json(), new RecordSerdes(Map.of(RegistrySettings.URL, "mock://commands"), null))) {
            Serde<ReplenishmentControl> serde = serdes.control();
            for (Control command : SAMPLES) {
                assertThat(Control.of(serde.deserializer()
                                .deserialize("t", serde.serializer().serialize("t", command.toRecord()))))
                        .isEqualTo(command);
            }
        }
    }
}
