package dev.brim.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.Demand;
import dev.brim.engine.PastSale;
import dev.brim.engine.Times;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Memory;
import dev.brim.engine.stock.Sales;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TeachingTest {
    @Test
    void pastSalesInAnyOrderReplaceTheirDaysAndTwoYearsAreKept() {
        Days days = new Days(ZoneOffset.UTC);
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int span = List.of(20, 200, 780).get(seed % 3);
            Memory memory = Memory.NONE;
            Map<Integer, Long> expected = new TreeMap<>();
            for (int lesson = 0; lesson < 4; lesson++) {
                List<PastSale> past = new ArrayList<>();
                for (int row = random.nextInt(300); row > 0; row--) {
                    long millis = (10_000L + random.nextInt(span)) * Times.DAY_MILLIS;
                    past.add(new PastSale(
                            Demand.SHOP,
                            "x",
                            random.nextInt(5),
                            millis,
                            millis + random.nextInt(3) * Times.DAY_MILLIS));
                }
                past.forEach(sale -> expected.remove(days.dayOf(sale.arrivalMillis())));
                past.forEach(sale -> expected.merge(days.dayOf(sale.arrivalMillis()), sale.quantity(), Long::sum));
                expected.values().removeIf(units -> units == 0);
                memory = memory.taught(past, days);

                assertThat(byDay(memory)).as("seed %d", seed).isEqualTo(expected);
                assertThat(memory.latest().outdated()).isZero();
            }
        }
    }

    @Test
    void whatIsOlderIsDropped() {
        List<PastSale> past = IntStream.range(0, 1_000)
                .mapToObj(day -> new PastSale(Demand.SHOP, "x", 1, day * Times.DAY_MILLIS, day * Times.DAY_MILLIS))
                .toList();

        Memory memory = Memory.NONE.taught(past, new Days(ZoneOffset.UTC));

        assertThat(byDay(memory)).hasSize(Sales.DAYS + Memory.DAYS).containsKey(999);
    }

    private static Map<Integer, Long> byDay(Memory memory) {
        Map<Integer, Long> units = new TreeMap<>();
        memory.forEachSince(0, (day, some) -> units.merge(day, some, Long::sum));
        return units;
    }
}
