package dev.brim.app.api.write;

import dev.brim.app.text.Text;
import io.javalin.http.ForbiddenResponse;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who may write over HTTP.
 *
 * @param name for the events
 * @param retailers null for all of them
 */
public record Writer(String name, @Nullable Set<String> retailers) {
    public boolean mayWrite(String retailer) {
        return retailers == null || retailers.contains(retailer);
    }

    /** The empty name stands for every retailer. */
    public void require(String retailer) {
        if (!mayWrite(retailer)) {
            throw new ForbiddenResponse(name + " may not write for "
                    + (retailer.isEmpty() ? "every retailer" : Text.quote(retailer)) + "; nothing was sent");
        }
    }
}
