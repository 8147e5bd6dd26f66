package dev.brim.app.http;

import dev.brim.app.api.write.FileCommands;
import dev.brim.app.api.write.Writers;
import dev.brim.app.documents.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * What the page and the API need beyond the service.
 *
 * @param notice a sentence for the top of the page, if there is one
 */
public record Desk(
        Writers writers,
        FileCommands files,
        Addresses addresses,
        @Nullable String notice) {
    public static final Desk READ_ONLY = new Desk(
            Writers.NONE,
            (arguments, writer) -> {
                throw new IllegalStateException("nobody may write");
            },
            Addresses.NONE,
            null);
}
