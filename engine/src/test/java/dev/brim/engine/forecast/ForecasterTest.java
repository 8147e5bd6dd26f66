package dev.brim.engine.forecast;

import static dev.brim.engine.Demand.SHOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.brim.engine.Aisle;
import dev.brim.engine.ClockType;
import dev.brim.engine.Demand;
import dev.brim.engine.Engine;
import dev.brim.engine.Limits;
import dev.brim.engine.Times;
import dev.brim.engine.book.MemoryLedger;
import dev.brim.engine.demand.Days;
import dev.brim.engine.demand.Events;
import dev.brim.engine.demand.Memory;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecasterTest {
    private static final int TODAY = (int) (Demand.START / Times.DAY_MILLIS);

    private record Sold(String name, Memory memory, long filledMillis, int leadDays) implements Forecaster.Item {}

    /** As seen in the last moment before day 0. */
    private static Forecast forecast(Aisle aisle, String item) {
        MemoryLedger ledger = new MemoryLedger();
        new Engine(Aisle.terms(), ClockType.EVENT, ledger, Limits.NONE).teach(aisle.past);
        List<Sold> items = new TreeMap<>(ledger.demand().memories(SHOP))
                .entrySet().stream()
                        .map(own -> new Sold(own.getKey(), own.getValue(), 0, 2))
                        .toList();
        return new Forecaster(new Days(ZoneOffset.UTC), new Events(aisle.events))
                .forecast(items, Demand.START - 1)
                .items()
                .get(items.stream().map(Sold::name).toList().indexOf(item));
    }

    private static double mean(Forecast forecast, int fromDay, int untilDay) {
        return IntStream.range(fromDay, untilDay)
                .mapToDouble(day -> forecast.on(TODAY + day).units())
                .average()
                .orElseThrow();
    }

    private static double busyIn(int day, int fromDay, int untilDay) {
        int ofYear = Math.floorMod(day, 364);
        return ofYear >= fromDay && ofYear < untilDay ? 2 : 1;
    }

    @Test
    void aSteadySellerIsForecastAtItsMean() {
        Forecast tea = forecast(new Aisle().sells("tea", -200, 0, day -> 20), "tea");

        assertThat(mean(tea, 0, 7)).isCloseTo(20, withinPercentage(6));
        assertThat(tea.rate().lumpiness()).isBetween(0.7, 1.4);
        assertThat(tea.within(7)).isCloseTo(7 * mean(tea, 0, 7), withinPercentage(1));
    }

    @Test
    void weekdaysAreLearnt() {
        Forecast bread =
                forecast(new Aisle().sells("bread", -140, 0, day -> Math.floorMod(day, 7) == 5 ? 90 : 30), "bread");

        assertThat(mean(bread, 5, 6)).isCloseTo(90, withinPercentage(10));
        assertThat(mean(bread, 0, 5)).isCloseTo(30, withinPercentage(10));
    }

    @Test
    void weeklySumsDoNotPassForAWeekdayOnceDailySalesCome() {
        Forecast rice =
                forecast(new Aisle().sells("rice", -378, 0, day -> day >= -14 ? 20 : day % 7 == 0 ? 140 : 0), "rice");

        assertThat(IntStream.range(0, 7).mapToObj(day -> mean(rice, day, day + 1)))
                .allMatch(units -> units > 15 && units < 25);
    }

    @Test
    void aSeasonIsSeenComingAndANewItemBorrowsItFromItsBook() {
        Aisle aisle = new Aisle().sells("new", -60, 0, day -> 10);
        IntStream.range(0, 6).forEach(item -> aisle.sells("old" + item, -740, 0, day -> 15 * busyIn(day, 28, 84)));

        assertThat(mean(forecast(aisle, "old0"), 0, 7)).isCloseTo(15, withinPercentage(15));
        assertThat(mean(forecast(aisle, "old0"), 49, 63)).isCloseTo(30, withinPercentage(15));
        assertThat(mean(forecast(aisle, "new"), 49, 63)).isCloseTo(20, withinPercentage(20));
    }

    @Test
    void chanceIsNoSeason() {
        Forecast salt = forecast(new Aisle().sells("salt", -740, 0, day -> 2), "salt");

        assertThat(IntStream.range(0, 180).mapToObj(day -> salt.on(TODAY + day).season()))
                .allMatch(factor -> factor > 0.9 && factor < 1.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 7, 14})
    void anEmptyShelfIsNoFallInDemand(int days) {
        Aisle aisle = new Aisle()
                .sells("milk", -90, 0, day -> 20)
                .sells("tea", -90, 0, day -> 20)
                .wasEmpty("milk", -days, 0);

        assertThat(mean(forecast(aisle, "milk"), 0, 7)).isCloseTo(20, withinPercentage(12));
    }

    @Test
    void aFullShelfThatSellsNothingIs() {
        Aisle aisle = new Aisle().sells("milk", -90, -14, day -> 20).sells("tea", -90, 0, day -> 20);

        assertThat(mean(forecast(aisle, "milk"), 0, 7)).isLessThan(8);
    }

    @Test
    void aStatedFactorCountsOnItsDaysAndBothDatesAreAmongThem() {
        Forecast tea = forecast(new Aisle().sells("tea", -90, 0, day -> 20).event("offer", "tea", 3, 5, 4.0), "tea");

        assertThat(IntStream.range(2, 7).mapToObj(day -> tea.on(TODAY + day).event()))
                .containsExactly(1.0, 4.0, 4.0, 4.0, 1.0);
    }

    @Test
    void aLiftIsLearntFromItsNameAlsoForAnItemThatHasNeverHadIt() {
        Aisle aisle = new Aisle()
                .sells("tea", -200, 0, day -> Math.floorMod(day, 40) < 5 ? 60 : 20)
                .sells("rum", -200, 0, day -> Math.floorMod(day, 40) < 5 ? 30 : 10)
                .sells("jam", -200, 0, day -> 10)
                .event("offer", "", 7, 11, null);
        List.of("tea", "rum")
                .forEach(item -> IntStream.range(-5, 0)
                        .forEach(round -> aisle.event("offer", item, 40 * round, 40 * round + 4, null)));

        assertThat(mean(forecast(aisle, "tea"), 0, 7)).isCloseTo(20, withinPercentage(10));
        assertThat(mean(forecast(aisle, "tea"), 7, 12)).isCloseTo(60, withinPercentage(15));
        assertThat(mean(forecast(aisle, "jam"), 7, 12)).isCloseTo(30, withinPercentage(25));
    }

    @Test
    void anEventWithNoFactorAndNoPastIsKeptOutOfTheUsualRate() {
        Aisle aisle = new Aisle()
                .sells("tea", -90, 0, day -> day >= -10 ? 50 : 20)
                .event("fair", "", -10, -1, null)
                .event("parade", "", 2, 3, null);

        assertThat(mean(forecast(aisle, "tea"), 0, 7)).isCloseTo(20, withinPercentage(12));
    }

    @Test
    void anEventThatIsUnderWayFollowsItsSalesButNotOneRush() {
        Aisle flop = new Aisle().sells("tea", -90, 0, day -> 20).event("offer", "tea", -6, 20, 4.0);
        Aisle rush =
                new Aisle().sells("tea", -90, 0, day -> day == -1 ? 400 : 20).event("offer", "tea", -1, 20, 2.0);

        assertThat(mean(forecast(flop, "tea"), 0, 7)).isBetween(18.0, 36.0);
        assertThat(mean(forecast(rush, "tea"), 0, 1)).isGreaterThan(60);
        assertThat(mean(forecast(rush, "tea"), 14, 20)).isLessThan(55);
    }

    @Test
    void oneSaleInAnOldBookIsNoRate() {
        Forecast cake = forecast(new Aisle().sells("tea", -90, 0, day -> 20).sells("cake", -1, 0, day -> 25), "cake");

        assertThat(cake.isProven()).isFalse();
        assertThat(cake.rate().perDay()).isLessThan(2);
    }
}
