package dev.brim.app.api.answers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** About writing. */
public final class WriteAnswers {
    /** Whether anybody may write, and who the caller is. No retailers stands for all. */
    public record Permit(
            boolean writing,
            @Nullable String name,
            @Nullable List<String> retailers) {}

    /** What the service has decided. */
    public record Decided(
            String outcome,
            List<String> messages,
            long repeats,
            List<Declined> refused,
            @Nullable String error) {}

    /** One record that it has refused. */
    public record Declined(String retailer, @Nullable String requestId, String detail) {}

    private WriteAnswers() {}
}
