package dev.brim.serde;

import dev.brim.avro.DemandRequest;
import dev.brim.avro.ReplenishmentControl;
import dev.brim.avro.ReplenishmentOrder;
import dev.brim.avro.ReplenishmentOrderEvent;
import dev.brim.avro.ReplenishmentStock;
import java.util.List;
import org.apache.avro.Schema;

/** What the serdes need to know about the generated classes. */
final class Records {
    static final List<Schema> ALL = List.of(
            DemandRequest.getClassSchema(),
            ReplenishmentOrder.getClassSchema(),
            ReplenishmentControl.getClassSchema(),
            ReplenishmentStock.getClassSchema(),
            ReplenishmentOrderEvent.getClassSchema());

    private Records() {}

    /** The schema as its .avsc file has it, without the hints that the code generator adds for Java strings. */
    static Schema published(Schema generated) {
        return new Schema.Parser()
                .setValidateDefaults(false)
                .parse(generated
                        .toString()
                        .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
                        .replace(",\"avro.java.string\":\"String\"", ""));
    }
}
