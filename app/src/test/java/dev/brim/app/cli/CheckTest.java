package dev.brim.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.files.lists.TermsFile;
import dev.brim.app.files.table.ReadOptions;
import dev.brim.engine.BookId;
import dev.brim.engine.Term;
import dev.brim.engine.TermsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a shop's own files to settings that every other command takes. */
class CheckTest {
    private static final String SHOP = "../examples/shop/";

    @TempDir
    Path dir;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(dir.resolve(name), content);
    }

    private Cli example(Object... more) {
        return Cli.run(
                "check",
                SHOP + "sales.csv --stock-list",
                SHOP + "stock.csv --price-list",
                SHOP + "prices.csv --into",
                dir,
                Cli.arguments(more));
    }

    private TermsTable written() {
        return TermsTable.of(TermsFile.read(dir.resolve("brim-terms.csv"), ReadOptions.quiet(false)));
    }

    private String term(String supplier, String item, Term term) {
        return written().find(new BookId("shop", supplier), item, term).value();
    }

    @Test
    void theTermsHaveThePriceListTheMarginsAndMarkedGuesses() {
        assertThat(example("--joint-cost 12").ok().out())
                .contains("read 548 rows", "A purchase price for 1 of 7 items: \"H-400\"", "lead_time 2d")
                .doesNotContain("joint_cost 12");

        assertThat(term("Roastery", "C-100", Term.PRICE_BREAKS)).isEqualTo("60:5.9");
        assertThat(term("Roastery", "C-100", Term.LOST_SALE_COST))
                .as("sold at 9.90, bought at 6.40")
                .isEqualTo("3.5");
        assertThat(term("", "M-300", Term.SOURCE)).isEqualTo("Dairy");
        assertThat(term("", "", Term.JOINT_COST)).isEqualTo("12");
        assertThat(Cli.run("backtest", SHOP + "sales.csv --config", dir.resolve("brim-settings.properties"))
                        .ok()
                        .err())
                .contains(
                        "marked as guesses",
                        ": holding_cost, backlog_cost, lead_time, lost_sale_cost;",
                        "The sales before Mon 2026-02-16 only teach");
    }

    @Test
    void aUsersChangesAreNotOverwritten() throws IOException {
        Path terms = file("brim-terms.csv", "mine");

        assertThat(example().ok().out()).contains("Nothing is written");
        assertThat(terms).hasContent("mine");
        example("--replace").ok();
        assertThat(term("", "", Term.STOCK)).isEqualTo("ahead");
    }

    @Test
    void theFaultsOfBothListsComeAtOnceAndNothingIsWritten() throws IOException {
        Cli check = Cli.run(
                "check",
                SHOP + "sales.csv --into",
                dir,
                "--stock-list",
                file("s.csv", "SKU,Left\nC-100,4\n"),
                "--price-list",
                file("p.csv", "SKU,MOQ\nc-100,6\nc-110,6\n"));

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err())
                .contains("did you mean \"C-100\"?", "no column for quantity", "--column stock:quantity=HEADER");
        assertThat(dir.resolve("brim-terms.csv")).doesNotExist();
    }

    @Test
    void theSettingsKeepEachGuessAndFlagSoThatSendNeedNotAsk() throws IOException {
        Path sales = file("sales.csv", "Date,oats,rye\n2026-03-02,3,1\n2026-03-03,2,4\n");
        Cli.run(
                        "check",
                        sales,
                        "--into",
                        dir,
                        "--set unit=kg --set retailer=pier --stock-list",
                        file("s.csv", "Good,Vendor,Left,Unit\noats,mill,4000,g\n"),
                        "--column stock:quantity=Left")
                .ok();
        Path settings = dir.resolve("brim-settings.properties");

        assertThat(Files.readAllLines(settings))
                .contains(
                        "across=demand:item=oats..rye",
                        "set=stock:retailer=pier",
                        "column=stock:item=Good",
                        "column=stock:quantity=Left",
                        "column=stock:supplier=",
                        "unit=kg=1");
        Path future = file("future.csv", "Date,oats,rye\n2999-03-02,3,1\n");
        Cli.run("send --history", future, "--config", settings).refused("a past sale cannot be dated 2999");
    }

    @Test
    void demandWithNoticeIsNotBoughtAhead() {
        Cli.run("check ../examples/demand.csv --into", dir).ok();

        assertThat(term("", "", Term.POLICY)).isEqualTo("lookahead");
        assertThat(written().sets(Term.STOCK) || written().sets(Term.LOST_SALE_COST))
                .isFalse();
        assertThat(Cli.run("plan ../examples/demand.csv --config", dir.resolve("brim-settings.properties"))
                        .rows())
                .isNotEmpty();
    }

    @Test
    void aSavedGuessHidesNoColumnOfALaterFile() throws IOException {
        Cli.run("check", file("till.csv", "Date,Item\n2026-03-02,tea\n"), "--into", dir)
                .ok();

        Cli.run(
                        "plan",
                        file("orders.csv", "Date,Item,Qty\n2026-03-02,tea,50\n"),
                        "--config",
                        dir.resolve("brim-settings.properties"))
                .refused("the settings give every row one quantity", "--column quantity=Qty");
    }
}
