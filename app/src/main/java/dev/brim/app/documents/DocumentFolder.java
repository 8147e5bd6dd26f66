package dev.brim.app.documents;

import dev.brim.app.text.BadInputException;
import dev.brim.app.text.FailureException;
import dev.brim.app.text.Text;
import dev.brim.engine.BookId;
import dev.brim.engine.Order;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** A folder with one document for each order. A file appears whole or not at all, since a mailer may be watching for it. */
public final class DocumentFolder {
    private final Path folder;
    private final Document kind;
    private final Addresses addresses;
    private final ZoneId zone;
    private final Consumer<String> warnings;
    private final Set<String> warned = new HashSet<>();

    /** Creates the folder if need be. Each warning is given once. */
    public DocumentFolder(Path folder, Document kind, Addresses addresses, ZoneId zone, Consumer<String> warnings) {
        this.folder = folder;
        this.kind = kind;
        this.addresses = addresses;
        this.zone = zone;
        this.warnings = warnings;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file, and the documents need a folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException("the folder " + folder + " cannot be made: " + e);
        }
    }

    /** Replaces any earlier document of the order, and returns the file. */
    public Path write(Order order) {
        String name = kind.fileName(order);
        Path unfinished = folder.resolve("." + name + "." + UUID.randomUUID());
        PurchaseOrder document = PurchaseOrder.of(order, addresses, zone);
        noteGaps(order.book(), document);
        try {
            try (OutputStream out =
                    new BufferedOutputStream(Files.newOutputStream(unfinished, StandardOpenOption.CREATE_NEW))) {
                if (!kind.write(document, out)) {
                    warn(name + " has a question mark for each character that its font lacks");
                }
            }
            return Files.move(unfinished, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            unfinished.toFile().deleteOnExit();
            throw new FailureException(folder.resolve(name) + " cannot be written: " + e, e);
        }
    }

    private void noteGaps(BookId book, PurchaseOrder document) {
        if (document.supplier().name().isEmpty()) {
            warn("some orders of " + Text.quote(book.retailer()) + " name no supplier; give their items a source");
        } else if (!addresses.rows().isEmpty() && !document.supplier().hasAddress()) {
            warn("there is no address for supplier " + Text.quote(book.supplier()));
        }
        if (!addresses.rows().isEmpty() && !document.buyer().hasAddress()) {
            warn("there is no address for retailer " + Text.quote(book.retailer()));
        }
        if (document.currency().isEmpty() && document.rows().stream().anyMatch(row -> row.price() != null)) {
            warn("some orders have prices and no currency; set the term currency for later ones");
        }
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            warnings.accept(warning);
        }
    }
}
