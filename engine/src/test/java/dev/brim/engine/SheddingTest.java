package dev.brim.engine;

import static dev.brim.engine.Demand.day;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.book.MemoryLedger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SheddingTest {
    private static List<Order> orders(boolean sheds) {
        MemoryLedger ledger = new MemoryLedger();
        Engine engine = new Engine(Aisle.terms(), ClockType.EVENT, ledger, Limits.NONE);
        engine.shedWhile(() -> sheds);
        engine.accept(Demand.request("early", "x", 5, 0, 20), day(0));
        engine.teach(
                IntStream.range(-40, 0)
                        .mapToObj(day -> new PastSale(Demand.SHOP, "x", 9, day(day), day(day)))
                        .toList(),
                day(1));
        while (engine.nextWakeMillis() < day(30)) {
            engine.wakeNext();
        }
        return ledger.orders;
    }

    @Test
    void pastSalesReachTheOpenRequestsOfAnItemWhoseCopyWasDropped() {
        assertThat(orders(true)).isNotEmpty().isEqualTo(orders(false));
    }
}
