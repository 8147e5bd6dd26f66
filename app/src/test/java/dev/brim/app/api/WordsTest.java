package dev.brim.app.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({
        "'whole  milk', true",
        "wholemilk, true",
        "MILK cafe, true",
        "'1l\u00a0harbour', true",
        "milk station, false",
        "'', true"
    })
    void caseAccentsAndSpacingDoNotCount(String typed, boolean isFound) {
        assertThat(Words.of(typed).areIn("Harbour Café", "whole milk, 1 l")).isEqualTo(isFound);
    }

    @Test
    void theExactNameComesBeforeOneThatOnlyHoldsIt() {
        Words words = Words.of("shop 1");
        assertThat(Stream.of("Shop1", "shop 12", "shop 21", "shop 2").map(name -> words.rank(name, words.each())))
                .containsExactly(0, 2, 3, -1);
    }
}
