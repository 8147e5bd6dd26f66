package dev.brim.app.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brim.app.cli.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that were written for Brim, with its own headers. */
class OwnFilesTest {
    @TempDir
    Path dir;

    @Test
    void smallItemCodesBesideRemarksAreItems() {
        assertThat(Exports.lines(new Exports(dir).plan("""
        retailer,item,quantity,arrival,deadline,description
        q,1,4,2026-03-02,2026-03-10,for Anna
        q,1,4,2026-03-02,2026-03-10,for Bob
        q,2,4,2026-03-02,2026-03-10,for Carl
        """))).containsExactly("q 03-10 1 8", "q 03-10 2 4");
    }

    @Test
    void aCancellationNeedNotNameItsSupplier() {
        Cli plan = new Exports(dir).plan("""
        request_id,revision,retailer,supplier,item,quantity,arrival,deadline
        a,0,q,mill,flour,4,2026-03-02,2026-03-10
        b,0,q,mill,salt,5,2026-03-02,2026-03-10
        a,1,q,,flour,0,2026-03-03,2026-03-10
        b,1,q,,salt,0,2026-03-03,2026-03-10
        b,2,q,mill,salt,3,2026-03-04,2026-03-10
        """);

        assertThat(Exports.lines(plan)).containsExactly("q/mill 03-10 salt 3");
        assertThat(plan.err()).doesNotContain("no supplier");
    }
}
