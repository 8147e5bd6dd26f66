package dev.brim.app.cli.flags;

import dev.brim.app.files.lists.Mismatch;
import dev.brim.app.text.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that lets a file pass although most of its names are not in the demand. */
public final class UnmatchedFlag {
    @Option(names = "--allow-unmatched", description = "Go on when most of a file's names are not in the demand.")
    boolean allowsUnmatched;

    /** A plan that leaves out most of a file would look right, and be wrong. */
    public void refuseIfMostly(Mismatch mismatch, @Nullable Path file, FileKind kind) {
        if (mismatch.isMostly() && !allowsUnmatched) {
            throw new BadInputException(
                    file + " is mostly unmatched: " + mismatch.describe(kind == FileKind.TERMS ? "row" : "item")
                            + (mismatch.hint().isEmpty() ? "." : "") + " The demand has " + mismatch.someAbsent()
                            + ". --column " + kind.prefix()
                            + "FIELD=HEADER reads another column, and --allow-unmatched goes on all the same");
        }
    }
}
