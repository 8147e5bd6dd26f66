package dev.brim.topology.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.BookId;
import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    private static final BookId BOOK = new BookId("shop", "");

    private final KeyValueStore<Bytes, byte[]> orders = new InMemoryKeyValueStore("orders");
    private final List<Bytes> fullPages = new ArrayList<>();
    private final Journal journal = new Journal(orders, fullPages::add);

    @Test
    void anyNumberOfClaimsIsReadBackInOrder() {
        List<Claim> all = new ArrayList<>();
        for (int count = 0; count < 70; count++) {
            assertThat(Journal.read(orders, BOOK, "x", 0)).isEqualTo(all);
            assertThat(Journal.read(orders, BOOK, "x", count / 2)).isEqualTo(all.subList(count / 2, count));
            all.add(add(count));
            journal.add(BOOK, "xy", Claim.ofChange(1, 0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 70})
    void aPageThatOutlivesALaterOneStillCounts(int count) {
        List<Claim> all =
                new ArrayList<>(IntStream.range(0, count).mapToObj(this::add).toList());

        orders.put(fullPages.get(1), null);
        all.subList(8, 16).clear();

        assertThat(Journal.read(orders, BOOK, "x", 0)).isEqualTo(all);
    }

    private Claim add(int number) {
        Claim claim = new Claim("r" + number, Origin.NONE, 1, number);
        journal.add(BOOK, "x", claim);
        return claim;
    }
}
