package dev.brim.topology.store.codec;

import dev.brim.engine.Costs;
import java.math.BigDecimal;

/** The four costs, as a part of other values. */
public final class CostsCodec {
    private CostsCodec() {}

    static Packer append(Packer out, Costs costs) {
        return out.text(costs.joint().toPlainString())
                .text(costs.item().toPlainString())
                .text(costs.holding().toPlainString())
                .text(costs.backlog().toPlainString());
    }

    static Costs read(Unpacker in) {
        return new Costs(
                new BigDecimal(in.text()),
                new BigDecimal(in.text()),
                new BigDecimal(in.text()),
                new BigDecimal(in.text()));
    }
}
