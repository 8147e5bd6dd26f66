package dev.brim.app.cli;

import dev.brim.app.text.OrderFormat;
import picocli.CommandLine.Option;

/** How to print orders. */
final class FormatFlag {
    @Option(
            names = "--format",
            paramLabel = "csv|text",
            description = "csv (the default) has a row per allocation; text is for reading.")
    OrderFormat format = OrderFormat.CSV;
}
