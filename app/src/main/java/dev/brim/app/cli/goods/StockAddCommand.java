package dev.brim.app.cli.goods;

import dev.brim.app.files.lists.StockFile;
import dev.brim.avro.StockMode;
import dev.brim.engine.StockEntry;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "add",
        header = "Add returns or earlier orders to the stock, or take waste from it with a negative quantity.",
        description = "Stock never falls below zero. Safe to repeat: the same rows count once, unless --id differs.%n")
final class StockAddCommand extends StockFileCommand {
    @Override
    public void run() {
        StockFile stock = read(StockFile.Kind.CHANGES);
        List<StockEntry> changes = stock.present();
        send(
                "the change",
                changes,
                stock.incoming(),
                idOf(stock.asStated().incoming(), ""),
                upload -> upload.stock(StockMode.ADJUST, idOf(stock.asStated().present(), ""), changes));
        if (!changes.isEmpty()) {
            console().note("The same rows count once; for a new change with the same figures, give a new --id.");
        }
    }
}
