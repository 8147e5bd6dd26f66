package dev.brim.engine.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.engine.stock.Claim;
import dev.brim.engine.stock.Origin;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccountTest {
    @Test
    void surplusThatNeverCameTakesNothingFromTheShelfOnceItsClaimIsForgotten() {
        Origin origin = new Origin("order", 0, 10, true);
        Line line = Line.of("x", 6, origin, false).receiving(4, 10, 10).lacking(2, 10);
        Account account = new Account(List.of(line), List.of(new Claim("", origin, -2, 0)));

        assertThat(account.figures(6, 20)).isEqualTo(new Account.Figures(6, 0, 0));
    }
}
