package dev.brim.app.cli.flags;

import dev.brim.app.text.OrderFormat;
import picocli.CommandLine.Option;

/** How to print orders. */
public final class FormatFlag {
    public static final String HELP =
            "csv (the default) has a row for each request in an order, and lines one for each item; text is for reading; json has an order a line.";

    @Option(names = "--format", paramLabel = "csv|lines|text|json", description = HELP)
    public OrderFormat format = OrderFormat.CSV;
}
