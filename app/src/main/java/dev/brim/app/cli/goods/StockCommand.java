package dev.brim.app.cli.goods;

import picocli.CommandLine.Command;

@Command(
        name = "stock",
        header = "Tell a running service of stock, or list what it has.",
        description = "Stock is what is on the shelf and on its way, less what is promised to requests.%n",
        subcommands = {StockSetCommand.class, StockAddCommand.class, StockListCommand.class})
public final class StockCommand {
    private StockCommand() {}
}
