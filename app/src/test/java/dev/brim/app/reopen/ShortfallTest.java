package dev.brim.app.reopen;

import static dev.brim.engine.Demand.SHOP;
import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.brim.engine.Costs;
import dev.brim.engine.Names;
import dev.brim.engine.Order;
import dev.brim.engine.PolicyName;
import dev.brim.engine.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShortfallTest {
    @Test
    void aShortDeliveryLacksTheSpareUnitsFirstAndThenTheLeastUrgent() {
        Order.Line line = new Order.Line(
                "x",
                List.of(
                        new Order.Allocation("soon", 3, day(1), Reason.MATURE),
                        new Order.Allocation("later", 4, day(2), Reason.TOP_UP),
                        new Order.Allocation("", 5, day(1), Reason.SURPLUS)));
        Order order = new Order("o", SHOP, day(1), PolicyName.CUPS, List.of(line), Costs.ZERO);

        assertThat(Shortfall.of(order, line, 10))
                .extracting(Shortfall::requestId, Shortfall::units)
                .containsExactly(tuple("", 5L), tuple("later", 4L), tuple("soon", 1L));
    }

    @Test
    void theLongestIdCanBeReopened() {
        assertThat(new Shortfall("o", SHOP, "x", "y".repeat(Names.MAX_BYTES), 1).id())
                .hasSizeLessThan(100);
    }
}
