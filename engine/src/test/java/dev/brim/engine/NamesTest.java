package dev.brim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void openingsThatDifferSortAsTheirNamesDo() {
        List<String> names = List.of(
                "", "a", "ab", "abcdefgh", "abcdefghi", "abcdefgi", "a\u007f", "aéz", "aüa", "b", "é", "\uffff", "😀");
        for (String one : names) {
            for (String other : names) {
                assertThat(Long.compare(Names.opening(one), Names.opening(other)))
                        .as("%s and %s", one, other)
                        .isIn(0, Integer.signum(Names.ORDER.compare(one, other)));
            }
        }
        assertThat(Names.opening("abcdefgh")).isLessThan(Names.opening("abcdefgi"));
    }
}
