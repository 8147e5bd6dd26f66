package dev.brim.topology;

import static dev.brim.engine.Demand.*;
import static dev.brim.topology.TicksTest.HARD;
import static dev.brim.topology.TicksTest.dueIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.avro.SetTerms;
import dev.brim.avro.StockMode;
import dev.brim.avro.TermsEntry;
import dev.brim.engine.BookState;
import dev.brim.engine.OpenRequest;
import dev.brim.engine.Times;
import dev.brim.topology.store.Keys;
import dev.brim.topology.store.codec.Packer;
import dev.brim.topology.store.codec.PageCodec;
import dev.brim.topology.store.codec.StateCodec;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A local copy of the stores, or a heap, that has parted from what Kafka holds. */
class StaleStateTest {
    private final SimCluster cluster = new SimCluster(1, 1_000, () -> BrimTopology.withTerms(HARD));
    private final SimTask task = cluster.tasks.get(0);

    /** Rewrites the books as a Brim that keeps no counts of pages would have saved them. */
    private void dropCounts() {
        SimStore.Changelog log = task.changelogs.get(BrimTopology.BOOKS);
        log.content().forEach((key, value) -> {
            if (key.get()[0] == 'b') {
                log.append(key, StateCodec.pastState(value).read());
            }
        });
    }

    private void moveTo(int instance) {
        cluster.compact();
        task.moveTo(instance, 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFolderThatMissedATombstoneOrdersNothingAgain(boolean withoutCounts) {
        cluster.send(dueIn(cluster, 5_000, "shop", "a", 5, 0), dueIn(cluster, 15_000, "other", "b", 1, 0));
        cluster.run(1_000, 100);
        moveTo(1);
        cluster.run(9_000, 100);
        if (withoutCounts) {
            dropCounts();
        }
        moveTo(0);
        cluster.run(10_000, 100);

        assertThat(rows(cluster.orders())).hasSize(2);
        // The first rebuild gives another copy, which only a second can confirm if it has no counts.
        assertThat(task.rebuilds).isEqualTo(withoutCounts ? 2 : 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFolderThatKeptTheHighestPagesOfABookOrdersNothingAgain(boolean countsWereDropped) {
        cluster.send(dueIn(cluster, 900 * Times.DAY_MILLIS, "shop", "stays", 1_000, 0));
        IntStream.range(1, 100).forEach(i -> cluster.send(dueIn(cluster, 5_000, "shop", "r" + i, 1, 0)));
        cluster.run(1_000, 100);
        moveTo(1);
        cluster.run(9_000, 100);
        if (countsWereDropped) {
            dropCounts();
        }
        // This life has never seen those pages, and saves the book.
        moveTo(2);
        cluster.send(dueIn(cluster, 900 * Times.DAY_MILLIS, "shop", "stays", 999, 1));
        cluster.run(2_000, 100);
        moveTo(0);
        cluster.run(10_000, 100);

        assertThat(rows(cluster.orders())).hasSize(99);
    }

    @Test
    void aStaleFolderThatIsLeftBeforeItsWipeIsNotTakenForARebuiltOne() {
        cluster.send(dueIn(cluster, 5_000, "shop", "a", 5, 0));
        cluster.run(1_000, 100);
        moveTo(1);
        cluster.run(9_000, 100);
        for (int instance : List.of(0, 1, 0)) {
            moveTo(instance);
            cluster.step(1);
        }
        cluster.run(10_000, 100);

        assertThat(cluster.orders()).hasSize(1);
    }

    @Test
    void aTaskThatTakesOverAConsumerWhichWasNotRewoundLosesNoInput() {
        cluster.run(1_000, 100);
        cluster.send(dueIn(cluster, 0, "shop", "aborted", 5, 0), dueIn(cluster, 0, "shop", "only-fetched", 1, 0));
        cluster.recordsPerStep = 1;
        cluster.step(100);
        task.replace(0);
        cluster.run(3_000, 100);
        assertThat(rows(cluster.orders())).hasSize(2);

        task.replace(0);
        cluster.run(3_000, 100);
        assertThat(task.rejoins)
                .as("with everything committed, there is no need")
                .isOne();
    }

    @Test
    void aFolderThatMissedTheRemovalOfTermsDoesNotUseThem() {
        cluster.command("shop", new SetTerms(List.of(), 1, 2));
        cluster.command("shop", new SetTerms(List.of(new TermsEntry("", "", Map.of("joint_cost", "99"), "")), 2, 2));
        cluster.run(1_000, 100);
        moveTo(1);
        cluster.command("shop", new SetTerms(List.of(), 1, 1));
        cluster.run(1_000, 100);
        moveTo(0);
        cluster.send(dueIn(cluster, 0, "shop", "a", 5, 0));
        cluster.run(2_000, 100);

        assertThat(cluster.orders().get(0).costs().joint()).isEqualByComparingTo("8");
    }

    @Test
    void aStateWithoutCountsIsRebuiltOnceAndASoundOneNever() {
        cluster.send(dueIn(cluster, 60_000, "shop", "a", 5, 0));
        cluster.command("shop", new SetTerms(List.of(new TermsEntry("", "", Map.of("joint_cost", "9"), "")), 1, 1));
        cluster.run(1_000, 100);
        dropCounts();
        task.changelogs.get(BrimTopology.BOOKS).append(Keys.seal("shop"), null);
        for (int restart = 0; restart < 3; restart++) {
            cluster.restart(0, 0);
            cluster.run(1_000, 100);
        }
        for (int i = 0; i < 100; i++) {
            cluster.send(dueIn(cluster, 60_000, "shop", "r" + i, 1, 0), dueIn(cluster, 0, "shop", "r" + i / 2, 0, 1));
            cluster.run(400, 100);
            cluster.restart(0, 0);
        }

        assertThat(task.rebuilds).isOne();
    }

    @ParameterizedTest
    @CsvSource({"gone,a,x,5", "slot,b,x,5", "slot,a,y,5", "slot,a,x,4", "number,a,x,5"})
    void anOrderThatTheStoresDoNotBearOutIsNotWrittenAndTheTaskIsRebuilt(
            String damage, String id, String item, long units) {
        cluster.send(dueIn(cluster, 2_000, "shop", "a", 5, 0));
        cluster.run(1_000, 100);
        SimStore books = task.stores.get(BrimTopology.BOOKS);
        BookState state = StateCodec.read(books.get(Keys.state(SHOP)));
        if (damage.equals("number")) {
            books.damage(
                    Keys.state(SHOP),
                    StateCodec.write(new BookState(START, 1, state.costs(), state.pace()))
                            .toArray());
        } else {
            OpenRequest other = new OpenRequest(0, id, item, 0, units, START, START + 2_000);
            task.stores
                    .get(BrimTopology.CUPS)
                    .damage(
                            Keys.cupsPage(SHOP, 0),
                            damage.equals("gone")
                                    ? null
                                    : PageCodec.append(Packer.value(), other).toArray());
        }
        cluster.run(5_000, 100);

        assertThat(task.mismatches).hasSize(1);
        assertThat(task.rebuilds).isOne();
        assertThat(brief(cluster.orders())).singleElement().asString().endsWith(": a 5 MATURE");
    }

    @Test
    void aDrawThatTheStoresDoNotBearOutIsNotWrittenEither() {
        cluster.command("shop", Rig.stock(StockMode.COUNT, "c", "", "x", 9));
        cluster.send(dueIn(cluster, 2_000, "shop", "a", 5, 0));
        cluster.run(1_000, 100);
        task.stores
                .get(BrimTopology.CUPS)
                .damage(
                        Keys.cupsPage(SHOP, 0),
                        PageCodec.append(Packer.value(), new OpenRequest(0, "a", "x", 0, 4, START, START + 2_000))
                                .toArray());
        cluster.run(5_000, 100);

        assertThat(task.mismatches).hasSize(1);
        assertThat(cluster.moved)
                .extracting(moved -> moved.movement().balance())
                .containsExactly(9L, 4L);
    }
}
