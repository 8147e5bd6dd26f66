package dev.brim.app.files;

import static dev.brim.app.files.Exports.lines;
import static dev.brim.app.files.Exports.offered;
import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a file lacks, and the one round of questions about it. */
class MissingColumnsTest {
    private Exports file;

    @BeforeEach
    void inAFolder(@TempDir Path dir) {
        file = new Exports(dir);
    }

    @Test
    void noticeGivesEitherDateFromTheOther() {
        assertThat(lines(file.plan("SKU,Order Date\nx,2026-03-02\n", "--notice", "8d")))
                .containsExactly("shop 03-10 x 1");
        String due = "SKU,Due\nx,2026-03-10\ny,2026-03-11\n";
        assertThat(lines(file.plan(due))).containsExactly("shop 03-10 x 1", "shop 03-11 y 1");
        assertThat(lines(file.plan(due, "--notice", "8d"))).containsExactly("shop 03-10 x 1", "shop 03-10 y 1");
        assertThat(lines(file.plan("SKU,Order Date,Due\nx,2026-03-02,\ny,2026-04-02,2026-04-03\n", "--notice", "8d")))
                .containsExactly("shop 03-10 x 1", "shop 04-03 y 1");
    }

    @Test
    void aNoticeInDaysKeepsTheLocalHour() {
        assertThat(lines(file.plan("SKU,Date\nx,2026-03-25\n", "--notice", "8d", "--timezone", "Europe/Berlin")))
                .containsExactly("shop 04-01T22:00 x 1");
    }

    @Test
    void aConstantStandsForAColumnOrFillsItsBlanks() {
        String text = "Item,Vendor\nx,tarn\ny,\n";

        assertThat(lines(file.plan(
                        text,
                        "--set",
                        "deadline=2026-03-10",
                        "--set",
                        "retailer=quay",
                        "--set",
                        "quantity=4",
                        "--set",
                        "supplier=fell")))
                .containsExactly("quay/fell 03-10 x 4", "quay/fell 03-10 y 4");
        assertThat(lines(file.plan(
                        text, "--set", "deadline=2026-03-10", "--set", "supplier=fell", "--column", "supplier=Vendor")))
                .containsExactly("shop/fell 03-10 y 1", "shop/tarn 03-10 x 1");
        file.plan(text, "--set", "deadline=soon", "--skip-bad-rows").refused("--set deadline: \"soon\" is not a date");
        file.plan(text, "--set", "request_id=1").refused("not a field that all rows can share");
    }

    @Test
    void oneColumnServesTwoFields() {
        Cli plan = file.plan(
                "Store,SKU,Qty,Order Date\nquay,x,5,2026-03-02\n",
                "--column",
                "deadline=Order Date",
                "--column",
                "supplier=Store",
                "--column",
                "retailer=#1");

        assertThat(lines(plan)).containsExactly("quay/quay 03-02 x 5");
        assertThat(plan.err()).doesNotContain("there is no column");
    }

    @Test
    void sendAsksForAllThatAPlanWouldGuess() {
        Cli send = file.send("date,item\n2026-03-02,x\n");

        send.refused("no column for deadline", "no column for quantity", "no column for retailer", "nothing was sent");
        assertThat(offered(send)).endsWith("--notice", "0d", "--set", "quantity=1", "--set", "retailer=NAME");
    }

    @Test
    void aColumnThatMayBeTheQuantityIsNotPassedOver() {
        assertThat(lines(file.plan("date,item,Pieces wanted\n2026-03-02,x,7\n")))
                .containsExactly("shop 03-02 x 7");
        assertThat(lines(file.plan("date,item,Quantiy\n2026-03-02,x,7\n"))).containsExactly("shop 03-02 x 7");
        assertThat(lines(file.plan("date,item,Qty on hand,Amount\n2026-03-02,x,7,3.50\n")))
                .containsExactly("shop 03-02 x 1");
        file.plan("date,item,Amount\n2026-03-02,x,7\n").refused("unless it is \"Amount\"");
    }

    @Test
    void everyProblemComesAtOnceWithACommandToFillIn() {
        Cli refusal = file.plan("""
                Depot,Thing,Amount,Until,Booked,Depot
                quay,hinge,5,10/03/2026,02/03/2026,hill
                quay,latch,3,10/03/2026,02/03/2026,moor
                """);

        refusal.refused(
                "could each be retailer",
                "no column for item",
                "no column for quantity",
                "no column for arrival or deadline",
                "--date-format");
        assertThat(offered(refusal))
                .as("what it cannot tell is left to fill in")
                .contains("retailer=HEADER", "dmy|mdy");
        assertThat(lines(Cli.run(offered(refusal).stream()
                        .map(word ->
                                word.replace("retailer=HEADER", "retailer=#1").replace("dmy|mdy", "dmy"))
                        .toList())))
                .containsExactly("quay 03-10 hinge 5", "quay 03-10 latch 3");
    }

    @Test
    void aMistypedColumnIsOfferedAgainWithTheOthers() {
        Cli refusal = file.plan(
                "Where,Thing,Qty,Due\nquay,hinge,5,2026-03-10\n",
                "--column",
                "item=Thinq",
                "--column",
                "retailer=Wher");

        refusal.refused("no column \"Thinq\"", "no column \"Wher\"");
        assertThat(lines(Cli.run(offered(refusal)))).containsExactly("quay 03-10 hinge 5");
    }

    @Test
    void aFileWithNoHeaderLosesNoRow() {
        String text = "shop,hinge,5,2026-03-10\nshop,latch,3,2026-03-10\n";
        Cli refusal = file.plan(text);

        refusal.refused("has no header");
        assertThat(lines(Cli.run(offered(refusal)))).containsExactly("shop 03-10 hinge 5", "shop 03-10 latch 3");
    }

    @Test
    void theOfferedCommandShowsNoPassword() {
        assertThat(file.send("date,item\n2026-03-02,x\n", "--schema-registry", "http://ann:opensesame@127.0.0.1:1")
                        .err())
                .contains("  brim send")
                .doesNotContain("opensesame");
    }
}
