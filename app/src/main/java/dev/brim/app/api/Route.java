package dev.brim.app.api;

import io.javalin.http.Handler;
import org.jspecify.annotations.Nullable;

/**
 * One route of the API.
 *
 * @param path what follows {@link #PREFIX}
 * @param body the record that is posted; null for a route that reads
 * @param answer the record that comes back; null for a document
 */
public record Route(
        String path, @Nullable Class<?> body, @Nullable Class<?> answer, Handler handler) {
    public static final String PREFIX = "/api/v1/";
}
